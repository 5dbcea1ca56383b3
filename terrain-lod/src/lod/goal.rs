use scene_core::{Aabb, Frustum, View, Viewpoint};

/// Stands in for a tolerance of zero, so that errors can still be told apart.
const LEAST_TOLERANCE: f32 = 1e-12;

/// How far above or below the mesh a sample may be.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Tolerance {
    /// Pixels: the error in metres times the pixels that a metre covers at the sample's distance.
    Pixels(f32),
    /// Metres, at any distance.
    Metres(f32),
}

/// What a mesh is refined for.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Goal {
    /// The eye.
    pub viewpoint: Viewpoint,
    /// Where the tolerance must hold.
    pub frustum: Frustum,
    /// The bound on the error.
    pub tolerance: Tolerance,
    /// Whether detail comes and goes gradually. Off, every vertex is at its sample's height.
    pub morph: bool,
    /// The most triangles in view. Where the tolerance needs more, the worst errors are mended
    /// first. No mesh is coarser than its root: a few triangles, or one tile.
    pub budget: Option<u32>,
    /// Seconds, for morphs that take time.
    pub time: f32,
}

impl Goal {
    /// What `view` sees, with morphing.
    pub fn new(view: &View, tolerance: Tolerance) -> Self {
        let (viewpoint, frustum) = (view.viewpoint(), view.frustum());
        Self { viewpoint, frustum, tolerance, morph: true, budget: None, time: view.time }
    }

    /// The whole terrain within `metres`.
    pub fn everywhere(metres: f32) -> Self {
        Self::new(&View::look_at([0.0, 0.0, 1.0], [0.0; 3], [1, 1]), Tolerance::Metres(metres))
            .whole()
    }

    /// The same for a mesh that is kept: the whole terrain, seen or not, with no morphing.
    #[must_use]
    pub fn whole(self) -> Self {
        Self { frustum: Frustum::EVERYTHING, morph: false, ..self }
    }

    /// The same with at most this many triangles.
    #[must_use]
    pub fn with_budget(self, triangles: u32) -> Self {
        Self { budget: Some(triangles), ..self }
    }

    /// An error of `metres` somewhere in `bounds`, in tolerances: above 1 it must be mended.
    #[inline]
    pub(crate) fn urgency(&self, metres: f32, bounds: &Aabb) -> f32 {
        self.urgency_at(metres, bounds.distance(self.viewpoint.eye))
    }

    #[inline]
    pub(crate) fn urgency_at(&self, metres: f32, distance: f32) -> f32 {
        let (error, tolerance) = match self.tolerance {
            Tolerance::Metres(tolerance) => (metres, tolerance),
            Tolerance::Pixels(tolerance) => {
                (metres * self.viewpoint.pixels_per_metre(distance), tolerance)
            }
        };
        error / tolerance.max(LEAST_TOLERANCE)
    }

    /// How far `distance` can change while the urgency of an error of `metres` stays between two values.
    #[inline]
    pub(crate) fn slack(&self, metres: f32, distance: f32, least: f32, most: f32) -> f32 {
        let Viewpoint { focal_length, parallel_scale, .. } = self.viewpoint;
        match self.tolerance {
            Tolerance::Pixels(tolerance) if focal_length > 0.0 => {
                let scale = tolerance.max(LEAST_TOLERANCE) / metres;
                let at = |urgency: f32| focal_length / (urgency * scale - parallel_scale).max(0.0);
                let nearer = if most.is_finite() { distance - at(most) } else { f32::INFINITY };
                nearer.min(at(least) - distance)
            }
            _ => f32::INFINITY,
        }
    }
}

/// A mesh with no detail at all, which is how each algorithm starts.
impl Default for Goal {
    fn default() -> Self {
        Self::everywhere(f32::INFINITY)
    }
}
