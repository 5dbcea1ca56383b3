//! The model against the paper's formulas.

use crate::{built_in, grow, points_at, spans, species};
use glam::{Vec3, Vec3Swizzles};
use proptest::prelude::*;
use spline_trees::*;
use std::f32::consts::PI;

fn of_level(tree: &Tree, level: u8) -> impl Iterator<Item = &Stem> {
    tree.stems().iter().filter(move |stem| stem.level == level)
}

fn tip(tree: &Tree, stem: &Stem) -> Vec3 {
    points_at(tree, stem, 1.0)[0]
}

#[test]
fn limbs_follow_each_of_the_nine_shapes() {
    let flame = |r: f32| if r < 0.7 { r / 0.7 } else { (1.0 - r) / 0.3 };
    let shapes: [&dyn Fn(f32) -> f32; 9] = [
        &|r| 0.2 + 0.8 * r,
        &|r| 0.2 + 0.8 * (PI * r).sin(),
        &|r| 0.2 + 0.8 * (PI * r / 2.0).sin(),
        &|_| 1.0,
        &|r| 0.5 + 0.5 * r,
        &flame,
        &|r| 1.0 - 0.8 * r,
        &|r| 0.5 + 0.5 * flame(r),
        &|r| if r < 0.75 { (r / 0.75).powi(2) } else { ((1.0 - r) / 0.25).sqrt() },
    ];
    for (number, shape) in shapes.iter().enumerate() {
        let tree = grow(&format!(
            "Shape={number} Levels=2 BaseSize=0.2 1Branches=12 1Length=0.4 RatioPower=1.5 0Taper=0 PruneWidthPeak=0.25 PrunePowerHigh=2"
        ));
        assert_eq!(tree.counts(), [(1, 0), (12, 0)]);
        for limb in of_level(&tree, 1) {
            assert!(
                limb.base.y > 2.0
                    && (limb.length - 4.0 * shape((10.0 - limb.base.y) / 8.0)).abs() < 1e-3,
                "shape {number}"
            );
            assert!((limb.radius - 0.2 * (limb.length / 10.0).powf(1.5)).abs() < 1e-4);
        }
    }
}

#[test]
fn children_lean_and_turn_as_they_are_told() {
    let headings = |rotate: i32| {
        let tree =
            grow(&format!("Levels=2 1Branches=6 1DownAngle=60 1Rotate={rotate} 1CurveRes=1"));
        let ways: Vec<Vec3> = of_level(&tree, 1).map(|limb| tip(&tree, limb) - limb.base).collect();
        assert!(
            ways.iter().all(|way| (way.angle_between(Vec3::Y).to_degrees() - 60.0).abs() < 0.01)
        );
        ways.windows(2)
            .map(|pair| pair[1].xz().angle_to(pair[0].xz()).to_degrees().round() as i32)
            .collect::<Vec<_>>()
    };
    assert_eq!(headings(140), [140; 5]);
    assert_eq!(headings(-120), [120, -120, 120, -120, 120]);
}

#[test]
fn a_curved_stem_is_an_arc_in_few_spans_and_an_s_curve_comes_back() {
    let tree = grow("Levels=1 Flare=0 0CurveRes=60 0Curve=90");
    let (trunk, radius) = (&tree.stems()[0], 20.0 / PI);
    for along in [0.3, 0.5, 0.8, 1.0] {
        let point = points_at(&tree, trunk, along)[0];
        let (sin, cos) = (along * PI / 2.0).sin_cos();
        assert!(
            glam::Vec2::new(point.xz().length(), point.y)
                .distance([radius * (1.0 - cos), radius * sin].into())
                < 0.2
        );
    }
    assert!(tree.spans().len() <= 3);
    let tree = grow("Levels=1 0CurveRes=60 0Curve=50 0CurveBack=-50");
    assert!(
        tree.spans().last().unwrap().tangents[1].angle_between(Vec3::Y) < 0.12
            && tip(&tree, &tree.stems()[0]).xz().length() > 3.5
    );
}

#[test]
fn with_no_segments_a_stem_is_one_span_that_leaves_its_parent_smoothly() {
    let tree = grow("Levels=2 1Branches=3 1DownAngle=40 1Curve=20 1CurveBack=-40");
    for limb in of_level(&tree, 1) {
        let [span] = spans(&tree, limb) else { panic!() };
        let angles = [span.tangents[0], span.ends[1] - span.ends[0], span.tangents[1]].map(|way| {
            assert!((way.length() - limb.length).abs() < 1e-4);
            way.angle_between(Vec3::Y).to_degrees().round()
        });
        assert_eq!(angles, [0.0, 60.0, 30.0]);
    }
}

#[test]
fn a_helix_winds_once_in_each_segment() {
    let tree = grow("Levels=1 0CurveRes=4 0CurveV=-45");
    let aside = |along: f32| points_at(&tree, &tree.stems()[0], along)[0].xz().length();
    // At 45°, a turn is as long round as it is high.
    assert!((aside(0.375) - 2.5 / PI).abs() < 0.09 && aside(0.5) < 0.09);
}

#[test]
fn forks_are_counted_with_their_remainders_carried() {
    let forks = |settings: &str| {
        grow(&format!("Levels=1 0SplitAngle=20 0CurveRes=5 {settings}")).counts()[0].1
    };
    assert_eq!([forks("0BaseSplits=2"), forks("0SegSplits=1 Convention=arbaro")], [2, 15]);
    assert!((3..8).contains(&forks("0SegSplits=1")));
    assert_eq!(grow("Levels=2 1Branches=40 1CurveRes=2 1SegSplits=0.25").counts()[1], (40, 10));
}

#[test]
fn pruning_keeps_tips_inside_the_envelope() {
    let widest = |ratio: f32| {
        let tree = grow(&format!(
            "Levels=2 Shape=3 1Branches=40 1Length=0.8 1DownAngle=80 1CurveRes=4 PruneWidth=0.3 PruneRatio={ratio}"
        ));
        of_level(&tree, 1).map(|limb| tip(&tree, limb).xz().length()).fold(0.0, f32::max)
    };
    assert!(
        widest(0.0) > 7.8 && (2.5..3.0).contains(&widest(1.0)) && (widest(0.5) - 5.4).abs() < 0.2
    );
}

#[test]
fn attraction_lifts_or_drops_twigs() {
    for (convention, pull) in [("paper", 1.0), ("paper", -0.5), ("arbaro", 1.0), ("arbaro", -2.0)] {
        let tree = grow(&format!(
            "Convention={convention} 1DownAngle=0 1CurveRes=1 2DownAngle=90 2CurveRes=8 AttractionUp={pull}"
        ));
        // For a twig whose upper side is uppermost, the two agree.
        let declinations =
            std::iter::successors(Some(PI / 2.0), |&d| Some(d - pull * d * d.sin() / 8.0));
        let rise: f32 = declinations.take(8).map(|declination| declination.cos() / 8.0).sum();
        assert!(rise * pull > 0.1 && tree.counts()[2].0 > 0);
        assert!(
            of_level(&tree, 2)
                .all(|twig| ((tip(&tree, twig) - twig.base).y / twig.length - rise).abs() < 1e-3)
        );
    }
}

#[test]
fn the_radius_is_taper_times_flare_times_lobe() {
    let radius = |settings: &str, along: f32, angle: f32| {
        let tree = grow(&format!("Levels=1 Ratio=0.05 Flare=0 {settings}"));
        tree.radius_at(&tree.stems()[0], along, angle) / 0.5
    };
    for (settings, along, expected) in [
        ("0Taper=0", 0.9, 1.0),
        ("0Taper=1", 0.25, 0.75),
        ("0Taper=2", 0.5, 1.0),
        ("0Taper=2", 0.975, 0.75f32.sqrt()),
        ("0Taper=3", 0.5, 0.0),
        ("0Taper=3", 0.55, 1.0),
        ("0Taper=2.5", 0.5, 0.5),
        ("0Taper=0 Flare=1", 0.0, 1.99),
        ("0Taper=0 Flare=1", 0.0625, 1.09),
        ("0Taper=0 Lobes=3 LobeDepth=0.2", 0.5, 0.8),
    ] {
        assert!(
            (radius(settings, along, PI / 2.0) - expected).abs() < 2e-3,
            "{settings} at {along}"
        );
    }
}

#[test]
fn a_trunk_leaves_a_slope_along_its_normal_and_then_stands_upright() {
    for segments in [0, 6] {
        let mut options = Options::seeded(1);
        options.ground_normal = Vec3::new(0.6, 0.8, 0.0);
        let tree = species(&format!("Levels=1 0CurveRes={segments}")).grow(&options).unwrap();
        assert!(tree.spans()[0].tangents[0].angle_between(options.ground_normal) < 1e-3);
        assert!(tip(&tree, &tree.stems()[0]).distance(Vec3::Y * 10.0) < 1e-3);
    }
}

#[test]
fn leaves_line_a_twig_or_fan_from_its_tip_and_bend_to_the_light() {
    let leafy = |settings: &str| {
        grow(&format!("Levels=2 1Branches=10 1CurveRes=3 LeafDistrib=3 {settings}"))
    };
    let (lined, fanned) = (leafy("Leaves=20 LeafBend=0"), leafy("Leaves=-7"));
    assert_eq!([lined.leaves().len(), fanned.leaves().len()], [200, 70]);
    assert!(fanned.leaves().iter().all(|leaf| leaf.along == 1.0));
    let upward = |tree: &Tree| {
        tree.leaves().iter().map(|leaf| (leaf.rotation * Vec3::Y).y).sum::<f32>() / 200.0
    };
    assert!(upward(&lined) < 0.5 && upward(&leafy("Leaves=20 LeafBend=1")) > 0.78);
}

#[test]
fn a_species_past_a_limit_is_refused_before_it_grows() {
    for (settings, what) in [
        ("Levels=4 1Branches=1000 2Branches=1000 3Branches=1000", "stems"),
        ("0CurveRes=100 0SegSplits=1 Convention=arbaro", "stems"),
        ("1Branches=1000 2Branches=1000 2CurveRes=1000", "segments"),
        ("Leaves=1000000", "leaves"),
    ] {
        let message = species(settings).grow(&Options::seeded(1)).unwrap_err().to_string();
        assert!(message.contains(&format!("{what}, and the limit is")), "{message}");
    }
}

#[test]
fn another_detail_seed_keeps_the_trunk_and_limbs() {
    let (oak, mut options) = (Species::built_in("oak").unwrap(), Options::seeded(1));
    options.detail_seed = Some(2);
    let (first, second) = (built_in("oak"), oak.grow(&options).unwrap());
    let tips = |tree: &Tree, level: u8| {
        of_level(tree, level).map(|stem| tip(tree, stem)).collect::<Vec<_>>()
    };
    assert!(
        first == built_in("oak")
            && tips(&first, 1) == tips(&second, 1)
            && tips(&first, 2) != tips(&second, 2)
    );
}

#[test]
fn a_model_has_a_section_for_each_limb_and_a_tube_has_a_cylinder_s_volume() {
    let tree = built_in("aspen");
    let model = tree.to_model(&Meshing::whole(&tree)).unwrap();
    assert_eq!(model.sections_by_depth(), [1, tree.counts()[1].0 as usize]);
    assert_eq!(
        model.sections().iter().map(|section| section.instances.len()).sum::<usize>(),
        tree.leaves().len()
    );
    let post = grow("Levels=1 Flare=0 0Taper=0 Ratio=0.05");
    let (_, mesh) = post.to_model(&Meshing::whole(&post)).unwrap().flattened().next().unwrap();
    let volume: f32 =
        mesh.faces().map(|[a, b, c]| a.position.dot(b.position.cross(c.position)) / 6.0).sum();
    assert!((volume / (PI * 0.25 * 10.0) - 0.99).abs() < 0.01, "{volume}");
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: proptest::test_runner::RngSeed::Fixed(5), failure_persistence: None, ..ProptestConfig::with_cases(400) })]

    #[test]
    fn any_values_in_range_give_a_sound_tree_or_an_error(
        name in prop::sample::select(BUILT_IN),
        changes in prop::collection::vec((any::<prop::sample::Index>(), prop_oneof![Just(0f32), Just(1f32), 0f32..1.0]), 0..8),
        seed: u64,
    ) {
        let (mut species, mut options) = (name.1.parse::<Species>().unwrap(), Options::seeded(seed));
        for (index, share) in changes {
            let Parameter { name, range, whole, .. } = index.get(&species.parameters()).clone();
            let value = (range.start() + (range.end() - range.start()) * share).min(*range.end());
            species.set(&name, if whole { value.round() } else { value }).unwrap();
        }
        prop_assert_eq!(&species.to_string().parse::<Species>().unwrap(), &species);
        (options.stem_limit, options.leaf_limit) = (5000, 30_000);
        let Ok(tree) = species.grow(&options) else { return Ok(()) };
        prop_assert!(tree.counts().iter().map(|count| count.0 + count.1).sum::<u64>() <= 6000);
        prop_assert!(tree.leaves().iter().all(|leaf| leaf.position.is_finite() && leaf.rotation.is_normalized()));
        for span in tree.spans() {
            let [tangent, normal, binormal] = span.frame(0.4);
            prop_assert!(span.point(0.4).is_finite() && tangent.cross(normal).dot(binormal) > 0.99);
        }
        tree.to_model(&Meshing::seen_at(20.0 / tree.scale())).unwrap();
    }
}
