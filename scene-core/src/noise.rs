use crate::Random;
use glam::{DVec2, IVec2, Vec2};

/// Seeded noise in the plane, with features about one unit across.
#[derive(Clone, Debug)]
pub struct Noise {
    salt: u32,
    gradients: [Vec2; 64],
}

impl Noise {
    /// The noise for `seed`.
    pub fn new(seed: u64) -> Self {
        let mut random = Random::new(seed);
        let turn = random.unit();
        let angle = |i: usize| (i as f32 + turn) * std::f32::consts::TAU / 64.0;
        Self { salt: random.bits(), gradients: std::array::from_fn(|i| Vec2::from_angle(angle(i))) }
    }

    #[inline]
    fn hash(&self, cell: IVec2) -> u32 {
        let x = (cell.x as u32).wrapping_mul(0x9e37_79b1);
        let mut h =
            (x ^ x >> 15 ^ self.salt).wrapping_add((cell.y as u32).wrapping_mul(0x85eb_ca77));
        h = (h ^ h >> 16).wrapping_mul(0x7feb_352d);
        (h ^ h >> 15).wrapping_mul(0x846c_a68b)
    }

    #[inline]
    fn gradient_noise(&self, point: DVec2, wrap: impl Fn(IVec2) -> IVec2) -> f32 {
        let floor = point.floor();
        let (cell, f) = (floor.as_ivec2(), (point - floor).as_vec2());
        let ramp = |corner: IVec2| {
            let gradient =
                self.gradients[(self.hash(wrap(cell.wrapping_add(corner))) >> 26) as usize];
            gradient.dot(f - corner.as_vec2())
        };
        let w = f * f * f * (f * (f * 6.0 - 15.0) + 10.0);
        let top = ramp(IVec2::ZERO) * (1.0 - w.x) + ramp(IVec2::X) * w.x;
        let bottom = ramp(IVec2::Y) * (1.0 - w.x) + ramp(IVec2::ONE) * w.x;
        (top + (bottom - top) * w.y) * std::f32::consts::SQRT_2
    }

    /// Perlin's gradient noise, from −1 to 1. It does not repeat.
    #[inline]
    pub fn perlin(&self, point: DVec2) -> f32 {
        self.gradient_noise(point, |cell| cell)
    }

    /// `octaves` of gradient noise that repeat when `uv` grows by 1, with `cells` features
    /// across in the first. From −1 to 1.
    pub fn tiled(&self, uv: Vec2, cells: [u16; 2], octaves: u32) -> f32 {
        let (mut sum, mut total) = (0.0, 0.0);
        for octave in 0..octaves.clamp(1, 12) {
            let period = period(cells) << octave;
            let point = uv.as_dvec2() * period.as_dvec2() + f64::from(octave) * 0.37;
            let weight = 0.6f32.powi(octave as i32);
            sum += weight * self.gradient_noise(point, |cell| cell.rem_euclid(period));
            total += weight;
        }
        sum / total
    }

    /// Worley's cells, `cells` across, repeating when `uv` grows by 1. Gives how much nearer
    /// the nearest centre is than the next (0 on a border), and a value from 0 to 1 for the cell.
    pub fn cellular(&self, uv: Vec2, cells: [u16; 2]) -> (f32, f32) {
        let period = period(cells);
        let point = uv.rem_euclid(Vec2::ONE) * period.as_vec2();
        let (mut first, mut second, mut value) = (f32::MAX, f32::MAX, 0.0);
        for i in 0..9 {
            let cell = point.as_ivec2() + IVec2::new(i % 3 - 1, i / 3 - 1);
            let [_, x, y, z] = self.hash(cell.rem_euclid(period)).to_le_bytes().map(f32::from);
            let distance = point.distance(cell.as_vec2() + Vec2::new(x, y) / 255.0);
            second = second.min(first.max(distance));
            if distance < first {
                (first, value) = (distance, z / 255.0);
            }
        }
        (second - first, value)
    }
}

fn period(cells: [u16; 2]) -> IVec2 {
    IVec2::from(cells.map(i32::from)).max(IVec2::ONE)
}
