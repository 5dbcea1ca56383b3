use crate::{linear_from_srgb, srgb_from_linear};
use glam::{Vec2, Vec3, Vec4};
use std::sync::LazyLock;

/// An image of 8-bit RGBA texels, top row first. It is never empty.
#[derive(Clone, PartialEq, Eq)]
pub struct Texture {
    width: u32,
    height: u32,
    texels: Vec<[u8; 4]>,
}

static LINEAR: LazyLock<[f32; 256]> =
    LazyLock::new(|| std::array::from_fn(|i| linear_from_srgb(Vec3::splat(i as f32 / 255.0)).x));

impl Texture {
    /// `None` unless there are `width` × `height` texels, and at least one.
    pub fn new(width: u32, height: u32, texels: Vec<[u8; 4]>) -> Option<Self> {
        let fits =
            !texels.is_empty() && texels.len() as u64 == u64::from(width) * u64::from(height);
        fits.then_some(Self { width, height, texels })
    }

    /// Asks `texel` for each texel's channels, from 0 to 1, given the coordinates of its centre.
    pub fn from_fn(size: [u16; 2], mut texel: impl FnMut(Vec2) -> Vec4) -> Self {
        let [width, height] = size.map(|side| u32::from(side.max(1)));
        let size = Vec2::new(width as f32, height as f32);
        let centre = |i: u32| (Vec2::new((i % width) as f32, (i / width) as f32) + 0.5) / size;
        let texels = (0..width * height).map(|i| unorm8(texel(centre(i)))).collect();
        Self { width, height, texels }
    }

    /// Texels across.
    pub fn width(&self) -> u32 {
        self.width
    }

    /// Texels down.
    pub fn height(&self) -> u32 {
        self.height
    }

    /// All texels, row by row.
    pub fn texels(&self) -> &[[u8; 4]] {
        &self.texels
    }

    /// The texel in column `x` and row `y`, clamped to the edge.
    #[inline]
    pub fn texel(&self, x: u32, y: u32) -> [u8; 4] {
        let row = y.min(self.height - 1) as usize * self.width as usize;
        self.texels[row + x.min(self.width - 1) as usize]
    }

    /// The same colours with nothing cut away.
    #[must_use]
    pub fn opaque(mut self) -> Self {
        self.texels.iter_mut().for_each(|texel| texel[3] = 255);
        self
    }

    /// The share of texels whose alpha is at least one half.
    pub fn coverage(&self) -> f32 {
        self.texels.iter().filter(|texel| texel[3] >= 128).count() as f32 / self.texels.len() as f32
    }

    /// The mean linear colour of an sRGB texture, weighted by alpha.
    pub fn mean_color(&self) -> Vec3 {
        mean(self.texels.iter().copied(), true).truncate()
    }

    /// A copy of another size, with each texel the mean of those that it covers, weighted by
    /// alpha. `srgb` says that colours are averaged as light, not as numbers.
    #[must_use]
    pub fn resized(&self, size: [u16; 2], srgb: bool) -> Self {
        let own = Vec2::new(self.width as f32, self.height as f32);
        let reach = (own / Vec2::from(size.map(f32::from)) * 0.5).max(Vec2::splat(0.5));
        Self::from_fn(size, |uv| {
            let from = (uv * own - reach).round().as_uvec2();
            let to = (uv * own + reach).round().as_uvec2().max(from + 1);
            let texels = (from.y..to.y).flat_map(|y| (from.x..to.x).map(move |x| self.texel(x, y)));
            let mean = mean(texels, srgb);
            if srgb { srgb_from_linear(mean.truncate()).extend(mean.w) } else { mean }
        })
    }

    /// This texture and each halving of it, down to one texel. Each keeps the
    /// [`coverage`](Self::coverage) of the first, so cut-outs do not dissolve with distance.
    pub fn mips(&self, srgb: bool) -> Vec<Self> {
        let mut mips = vec![self.clone()];
        while let Some(last) = mips.last().filter(|last| last.texels.len() > 1) {
            let half = [last.width, last.height].map(|side| (side / 2).min(65_535) as u16);
            mips.push(last.resized(half, srgb));
        }
        let coverage = self.coverage();
        if coverage < 1.0 {
            // In the largest, edges are too small a part to matter.
            mips[1..]
                .iter_mut()
                .filter(|mip| mip.texels.len() <= 1 << 16)
                .for_each(|mip| mip.cover(coverage));
        }
        mips
    }

    /// Scales alpha so that `share` of the texture passes the alpha test under a bilinear filter.
    fn cover(&mut self, share: f32) {
        let (width, height) = (self.width, self.height);
        let filtered =
            (0..height).flat_map(|y| (0..width).map(move |x| (x, y))).flat_map(|(x, y)| {
                let [a, b, c, d] = [(x, y), (x + 1, y), (x, y + 1), (x + 1, y + 1)]
                    .map(|(x, y)| f32::from(self.texel(x % width, y % height)[3]));
                // A Fibonacci lattice, so that each point has a row and a column of its own.
                (0..8u8)
                    .map(|i| (f32::from(i) / 8.0 + 0.0625, f32::from(i * 5 % 8) / 8.0 + 0.0625))
                    .map(move |(x, y)| {
                        ((a + (b - a) * x) * (1.0 - y) + (c + (d - c) * x) * y).round() as u8
                    })
            });
        let mut alphas: Vec<u8> = filtered.collect();
        let passing = ((alphas.len() as f32 * share).round() as usize).clamp(1, alphas.len());
        let failing = alphas.len() - passing;
        let least = u32::from(*alphas.select_nth_unstable(failing).1).max(1);
        for texel in &mut self.texels {
            texel[3] = (u32::from(texel[3]) * 128 / least).min(255) as u8;
        }
    }
}

/// Channels from 0 to 1 as bytes.
#[inline]
pub fn unorm8(value: Vec4) -> [u8; 4] {
    (value * 255.0 + 0.5).to_array().map(|channel| channel as u8)
}

fn mean(texels: impl Iterator<Item = [u8; 4]>, srgb: bool) -> Vec4 {
    let linear = &*LINEAR;
    let (mut sum, mut count) = (glam::DVec4::ZERO, 0.0);
    for [r, g, b, a] in texels {
        let color = [r, g, b].map(|c| if srgb { linear[c as usize] } else { f32::from(c) / 255.0 });
        // Clear texels count a little, so that they keep a colour for filtering to blend with.
        sum += Vec3::from(color).extend(1.0).as_dvec4() * (f64::from(a) / 255.0 + 1e-5);
        count += 1.0;
    }
    (sum.truncate() / sum.w).extend(sum.w / count).as_vec4()
}

impl std::fmt::Debug for Texture {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "Texture({}×{})", self.width, self.height)
    }
}
