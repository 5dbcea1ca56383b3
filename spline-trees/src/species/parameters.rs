//! Weber and Penn's numbers, with their names, defaults and ranges. Angles are degrees.

/// The name, the least and the greatest value, and whether it is a whole number.
pub(super) type Entry = (&'static str, f32, f32, bool);

macro_rules! parameters {
    ($(#[$doc:meta])* $group:ident { $($field:ident $name:literal $default:literal [$low:literal, $high:literal] $whole:literal,)* }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq)]
        pub(crate) struct $group {
            $(pub $field: f32,)*
        }

        impl $group {
            pub(super) const DEFAULT: Self = Self { $($field: $default,)* };
            pub(super) const ENTRIES: &[Entry] = &[$(($name, $low, $high, $whole),)*];

            /// In the order of the entries.
            pub(super) fn values(&mut self) -> Vec<&mut f32> {
                vec![$(&mut self.$field,)*]
            }
        }
    };
}

parameters! {
    /// Those of the whole tree.
    General {
        shape "Shape" 0.0 [0.0, 8.0] true,
        levels "Levels" 3.0 [1.0, 9.0] true,
        scale "Scale" 10.0 [0.0001, 10000.0] false,
        scale_v "ScaleV" 0.0 [0.0, 10000.0] false,
        base_size "BaseSize" 0.25 [0.0, 1.0] false,
        ratio "Ratio" 0.02 [0.000001, 10.0] false,
        ratio_power "RatioPower" 1.0 [-10.0, 10.0] false,
        flare "Flare" 0.5 [-1.0, 100.0] false,
        lobes "Lobes" 0.0 [0.0, 100.0] true,
        lobe_depth "LobeDepth" 0.0 [0.0, 1.0] false,
        trunk_scale "0Scale" 1.0 [0.000001, 100.0] false,
        trunk_scale_v "0ScaleV" 0.0 [0.0, 100.0] false,
        base_splits "0BaseSplits" 0.0 [0.0, 100.0] true,
        attraction_up "AttractionUp" 0.0 [-100.0, 100.0] false,
        prune_ratio "PruneRatio" 0.0 [0.0, 1.0] false,
        prune_width "PruneWidth" 0.5 [0.0, 10.0] false,
        prune_width_peak "PruneWidthPeak" 0.5 [0.0, 1.0] false,
        prune_power_low "PrunePowerLow" 0.5 [0.0, 100.0] false,
        prune_power_high "PrunePowerHigh" 0.5 [0.0, 100.0] false,
        leaves "Leaves" 0.0 [-1000000.0, 1000000.0] true,
        leaf_scale "LeafScale" 0.2 [0.0, 1000.0] false,
        leaf_scale_x "LeafScaleX" 1.0 [0.0, 100.0] false,
        leaf_bend "LeafBend" 0.3 [0.0, 1.0] false,
        leaf_distrib "LeafDistrib" 4.0 [0.0, 8.0] true,
        leaf_stem_len "LeafStemLen" 0.0 [-100.0, 100.0] false,
        leaf_quality "LeafQuality" 1.0 [0.000001, 1.0] false,
    }
}

parameters! {
    /// Those of one level. Files put its digit in front of each name.
    Level {
        branches "Branches" 1.0 [0.0, 1000000000.0] false,
        branches_v "BranchesV" 0.0 [0.0, 1000000000.0] false,
        branch_dist "BranchDist" 1.0 [0.0, 1000.0] false,
        down_angle "DownAngle" 30.0 [-360.0, 360.0] false,
        down_angle_v "DownAngleV" 0.0 [-360.0, 360.0] false,
        rotate "Rotate" 140.0 [-720.0, 720.0] false,
        rotate_v "RotateV" 0.0 [-720.0, 720.0] false,
        length "Length" 0.5 [0.0, 100.0] false,
        length_v "LengthV" 0.0 [0.0, 100.0] false,
        taper "Taper" 1.0 [0.0, 3.0] false,
        curve_res "CurveRes" 0.0 [0.0, 1000.0] true,
        curve "Curve" 0.0 [-3600.0, 3600.0] false,
        curve_back "CurveBack" 0.0 [-3600.0, 3600.0] false,
        curve_v "CurveV" 0.0 [-89.0, 3600.0] false,
        seg_splits "SegSplits" 0.0 [0.0, 100.0] false,
        split_angle "SplitAngle" 0.0 [-180.0, 180.0] false,
        split_angle_v "SplitAngleV" 0.0 [-180.0, 180.0] false,
    }
}

impl Level {
    pub(super) const TRUNK: Self =
        Self { length: 1.0, down_angle: 0.0, rotate: 0.0, branch_dist: 0.0, ..Self::DEFAULT };

    /// The number of segments. A stem with no `CurveRes` is one curved span.
    pub(crate) fn segments(&self) -> usize {
        self.curve_res.max(1.0) as usize
    }
}
