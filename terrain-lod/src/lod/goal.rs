use scene_core::{Aabb, Frustum, View, Viewpoint};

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
}

impl Goal {
    /// What `view` sees, with morphing.
    pub fn new(view: &View, tolerance: Tolerance) -> Self {
        Self { viewpoint: view.viewpoint(), frustum: view.frustum(), tolerance, morph: true }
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

    /// An error of `metres` somewhere in `bounds`, in tolerances: above 1 it must be mended.
    #[inline]
    pub(crate) fn urgency(&self, metres: f32, bounds: &Aabb) -> f32 {
        let (error, tolerance) = match self.tolerance {
            Tolerance::Metres(tolerance) => (metres, tolerance),
            Tolerance::Pixels(tolerance) => (
                metres * self.viewpoint.pixels_per_metre(bounds.distance(self.viewpoint.eye)),
                tolerance,
            ),
        };
        error / tolerance.max(1e-12)
    }
}

/// A mesh with no detail at all, which is how each algorithm starts.
impl Default for Goal {
    fn default() -> Self {
        Self::everywhere(f32::INFINITY)
    }
}
