use scene_core::Model;

/// How a model is turned into textured quads.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Kind {
    /// Views over the upper hemisphere, this many along each side of a square, from 2 to 16.
    /// The nearest are blended and reprojected. Only the views that are looked from get baked.
    Octahedral(u8),
    /// Two crossed quads for each section, merged with distance.
    Sections(Sections),
    /// One board that turns about the vertical to face the eye.
    Turning,
    /// One board that stays parallel to the screen.
    Facing,
    /// This many fixed upright boards, from 1 to 16; usually 2, 4 or 6.
    Cross(u8),
}

/// Octahedral with 16 × 16 views, which is closest to the mesh from the side and from above.
impl Default for Kind {
    fn default() -> Self {
        Self::Octahedral(16)
    }
}

/// How the level of a section impostor follows from distance.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Bands {
    /// Every band is as long as the first.
    Linear,
    /// Each band ends twice as far away as the one before.
    #[default]
    Logarithmic,
}

/// How the depth of the deepest sections drawn follows from the level.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum DepthRule {
    /// It falls evenly from the model's depth at level 1 to the root at level 5.
    #[default]
    Linear,
    /// It falls with the square of the level, so detail lasts longer.
    Quadratic,
}

/// The settings of section impostors (Vagtborg, 2005).
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Sections {
    /// The length of the first band, in metres.
    pub band: f32,
    /// How long the others are.
    pub bands: Bands,
    /// Which sections each level keeps apart.
    pub rule: DepthRule,
    /// A level to use at every distance, in place of the bands.
    pub level: Option<u8>,
    /// Branches of at least this radius, in metres, stay as triangles.
    pub solid_radius: Option<f32>,
}

impl Sections {
    /// The number of levels. Level 1 is the finest.
    pub const LEVELS: u8 = 5;

    /// The defaults, with a first band of `band` metres.
    pub fn new(band: f32) -> Self {
        Self {
            band,
            bands: Bands::default(),
            rule: DepthRule::default(),
            level: None,
            solid_radius: None,
        }
    }

    /// The level at `distance` metres.
    pub fn level_at(&self, distance: f32) -> u8 {
        let level = self.level.unwrap_or_else(|| self.position(distance).ceil() as u8);
        level.clamp(1, Self::LEVELS)
    }

    /// A level that is not rounded: band `i` runs from `i − 1` to `i`.
    pub(crate) fn position(&self, distance: f32) -> f32 {
        match self.bands {
            Bands::Linear => distance / self.band,
            Bands::Logarithmic => (distance / self.band).log2() + 1.0,
        }
    }

    /// The depth into which deeper sections are merged at `level`, in a model `height` deep.
    pub fn depth(&self, level: u8, height: usize) -> usize {
        let (i, h) = (usize::from(level.clamp(1, Self::LEVELS)), height.max(1));
        let (fallen, whole) = match self.rule {
            DepthRule::Linear => (i - 1, 4),
            DepthRule::Quadratic => (i * i - 1, 24),
        };
        // In whole numbers, so that halves round up exactly.
        (h * whole - (h - 1) * fallen + whole / 2) / whole
    }

    /// The number of quads at levels 1 to 5. Sections with nothing in them count, but are not drawn.
    pub fn quads(&self, model: &Model) -> [usize; 5] {
        let counts = model.sections_by_depth();
        [1, 2, 3, 4, 5]
            .map(|level| 2 * counts.iter().take(self.depth(level, counts.len())).sum::<usize>())
    }
}
