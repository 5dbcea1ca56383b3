use super::smoothstep;
use crate::{Material, Noise, Random, Texture};
use glam::{Vec2, Vec3, Vec4};
use std::f32::consts::PI;
use std::sync::{Arc, OnceLock};

const SIZE: u16 = 256;

/// A cut-out that fills its texture, with its stalk at the middle of the bottom edge.
/// It is pale and nearly grey, so the material's colour decides its hue.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Leaf {
    /// An egg shape with a point.
    Ovate,
    /// Nearly round, on a long stalk, as an aspen's.
    Round,
    /// A toothed triangle, as a birch's.
    Toothed,
    /// Lobed, as an oak's.
    Lobed,
    /// A narrow blade, as a willow's or a palm's leaflet.
    Lance,
    /// A twig with seven small leaves.
    Sprig,
    /// A flat spray of short needles, as a spruce's.
    Spray,
    /// A brush of long needles, as a pine's.
    Needles,
    /// A side leaf of a fern.
    Pinna,
    /// Five petals, seen from above.
    Blossom,
    /// A sheaf of grass.
    Blades,
    /// A branching twig with some thirty small leaves, for the crown of a large tree.
    Bough,
    /// A long twig with narrow leaves, as hangs from a willow.
    Strand,
}

impl Leaf {
    /// Every kind.
    pub const ALL: &[Self] = &[
        Self::Ovate,
        Self::Round,
        Self::Toothed,
        Self::Lobed,
        Self::Lance,
        Self::Sprig,
        Self::Spray,
        Self::Needles,
        Self::Pinna,
        Self::Blossom,
        Self::Blades,
        Self::Bough,
        Self::Strand,
    ];

    /// The name by which files ask for it.
    pub fn name(self) -> &'static str {
        [
            "ovate", "round", "toothed", "lobed", "lance", "sprig", "spray", "needles", "pinna",
            "blossom", "blades", "bough", "strand",
        ][self as usize]
    }

    /// A foliage material with this outline, in a linear colour.
    pub fn material(self, color: Vec3) -> Material {
        static PAINTED: [OnceLock<Arc<Texture>>; Leaf::ALL.len()] = [const { OnceLock::new() }; _];
        let texture = PAINTED[self as usize].get_or_init(|| Arc::new(self.paint()));
        Material::foliage(self.name(), color).with_texture(texture.clone())
    }

    fn paint(self) -> Texture {
        let noise = Noise::new(self as u64);
        let strokes = self.strokes();
        Texture::from_fn([SIZE; 2], |uv| {
            let point = Vec2::new(uv.x - 0.5, 1.0 - uv.y);
            let mut texel = Vec4::new(0.85, 0.88, 0.82, 0.0);
            for (color, alpha) in strokes.iter().filter_map(|stroke| stroke.at(point)) {
                let over = if texel.w > 0.0 { alpha } else { 1.0 };
                texel = texel.truncate().lerp(color, over).extend(texel.w.max(alpha));
            }
            (texel.truncate() * (1.0 + 0.12 * noise.tiled(uv, [5, 5], 3))).extend(texel.w)
        })
    }

    /// What is painted, back to front, with x from −0.5 to 0.5 and y up from the stalk.
    fn strokes(self) -> Vec<Stroke> {
        let mut random = Random::new(self as u64);
        let up = |y: f32| Vec2::new(0.0, y);
        let ray = |degrees: f32| Vec2::from_angle((90.0 - degrees).to_radians());
        let twig = |from: Vec2, reach: Vec2| Stroke {
            color: Vec3::new(0.85, 0.62, 0.55),
            ..Stroke::new(from, reach, 0.012, |_| 1.0)
        };
        let single = |stalk: f32, outline: fn(f32) -> f32| {
            vec![twig(up(0.0), up(0.3)), Stroke::new(up(stalk), up(0.99 - stalk), 0.48, outline)]
        };
        let mut strokes = vec![twig(up(0.0), up(0.8))];
        let mut add = |from: Vec2, reach: Vec2, half_width: f32, outline: fn(f32) -> f32| {
            let color = Vec3::splat(random.between(0.76, 0.98)) + Vec3::X * random.signed() * 0.04;
            let reach = Vec2::from_angle(random.signed() * 0.12).rotate(reach);
            strokes.push(Stroke { color, ..Stroke::new(from, reach, half_width, outline) });
        };
        let side = |i: u32| if i.is_multiple_of(2) { 1.0 } else { -1.0 };
        match self {
            Self::Ovate => return single(0.08, ovate),
            Self::Round => return single(0.2, |t| (PI * t.powf(0.75)).sin().powf(0.6)),
            Self::Toothed => {
                return single(0.12, |t| {
                    (PI * t.powf(0.55)).sin() * (1.0 - 0.1 * (t * 14.0).fract())
                });
            }
            Self::Lobed => {
                return single(0.06, |t| {
                    (PI * t.powf(1.25)).sin().powf(0.7) * (0.5 + 0.5 * (t * 4.6 * PI).sin().abs())
                });
            }
            Self::Lance => return single(0.0, lance),
            Self::Sprig => {
                for i in 0..6 {
                    let angle = side(i) * (66.0 - 5.0 * i as f32);
                    add(up(0.05 + 0.115 * i as f32), ray(angle) * 0.4, 0.085, ovate);
                }
                add(up(0.68), up(0.31), 0.08, ovate);
            }
            Self::Spray => {
                let shoots = (0..8).map(|i| {
                    let y = 0.04 + 0.085 * i as f32;
                    (up(y), ray(side(i) * 47.0) * (0.6 - 0.5 * y))
                });
                for (from, reach) in shoots.chain([(up(0.0), up(0.92))]) {
                    let count = (reach.length() * 85.0) as u32;
                    add(from, reach, 0.012, |_| 1.0);
                    for i in 0..count {
                        let needle = Vec2::from_angle(side(i) * 0.8).rotate(reach.normalize());
                        add(from + reach * i as f32 / count as f32, needle * 0.07, 0.008, lance);
                    }
                }
            }
            Self::Needles => {
                for i in 0..56 {
                    let along = i as f32 / 56.0;
                    let angle =
                        side(i) * (62.0 - 58.0 * along * along) * (1.0 - 0.2 * (i % 3) as f32);
                    add(up(0.04 + 0.52 * along), ray(angle) * (0.52 - 0.1 * along), 0.012, lance);
                }
            }
            Self::Pinna => {
                for i in 0..26 {
                    let y = 0.02 + 0.036 * i as f32;
                    add(up(y), ray(side(i) * 80.0) * (0.5 - 0.46 * y * y), 0.036, lance);
                }
                add(up(0.0), up(0.99), 0.035, |t| 1.0 - t * t);
            }
            Self::Blades => {
                let blades = (0..22).map(|_| {
                    let foot = random.signed();
                    let reach =
                        Vec2::new(foot * 0.2 + random.signed() * 0.14, random.between(0.5, 0.98));
                    let color =
                        Vec3::splat(random.between(0.7, 1.0)) + Vec3::X * random.signed() * 0.06;
                    Stroke {
                        color,
                        ..Stroke::new(Vec2::X * foot * 0.14, reach, 0.013, |t| 1.0 - t * t * t)
                    }
                });
                return blades.collect();
            }
            Self::Bough => {
                let shoots = (0..5).map(|i| {
                    (
                        up(0.05 + 0.11 * i as f32),
                        ray(side(i) * (54.0 - 4.0 * i as f32)) * (0.42 - 0.02 * i as f32),
                    )
                });
                for (from, reach) in shoots.chain([(up(0.48), up(0.34))]) {
                    add(from, reach, 0.004, |_| 1.0);
                    for i in 1..=6 {
                        let leaf = Vec2::from_angle(if i == 6 { 0.0 } else { side(i) * 0.95 })
                            .rotate(reach.normalize());
                        add(from + reach * (0.16 + 0.14 * i as f32), leaf * 0.13, 0.035, ovate);
                    }
                }
            }
            Self::Strand => {
                for i in 0..22 {
                    add(
                        up(0.036 * i as f32),
                        Vec2::new(side(i) * (0.42 - 0.1 * (i % 3) as f32), 0.17),
                        0.026,
                        lance,
                    );
                }
            }
            Self::Blossom => {
                let petal = |t: f32| (PI * t.powf(1.5)).sin().powf(0.6);
                let petals = (0..5).map(|i| Stroke {
                    color: Vec3::ONE,
                    ..Stroke::new(up(0.5), ray(72.0 * i as f32) * 0.48, 0.2, petal)
                });
                let heart = Stroke {
                    color: Vec3::new(1.0, 0.85, 0.25),
                    ..Stroke::new(up(0.41), up(0.18), 0.09, |t| (PI * t).sin().sqrt())
                };
                return petals.chain([heart]).collect();
            }
        }
        strokes
    }
}

fn ovate(t: f32) -> f32 {
    (PI * t.powf(0.8)).sin().powf(0.9)
}

fn lance(t: f32) -> f32 {
    (PI * t.powf(0.7)).sin().powf(0.55)
}

/// A blade from `from` to `from + reach`, whose half-width is scaled by `outline` along it.
struct Stroke {
    from: Vec2,
    reach: Vec2,
    half_width: f32,
    outline: fn(f32) -> f32,
    color: Vec3,
}

impl Stroke {
    fn new(from: Vec2, reach: Vec2, half_width: f32, outline: fn(f32) -> f32) -> Self {
        Self { from, reach, half_width, outline, color: Vec3::splat(0.9) }
    }

    /// The colour and coverage at `point`, if the blade reaches it.
    fn at(&self, point: Vec2) -> Option<(Vec3, f32)> {
        let texel = 1.0 / f32::from(SIZE);
        let along = (point - self.from).dot(self.reach) / self.reach.length_squared();
        let across = (point - self.from).perp_dot(self.reach) / self.reach.length();
        if !(0.0..0.999).contains(&along) || across.abs() > self.half_width + texel {
            return None;
        }
        let inside = (self.outline)(along) * self.half_width - across.abs();
        let alpha = smoothstep(-texel, texel, inside);
        let out = across.abs() / self.half_width;
        let rib = smoothstep(0.06, 0.0, out);
        let veins = smoothstep(0.12, 0.0, ((along - out * 0.25) * 7.0).rem_euclid(1.0));
        let fold = 0.03 * across.signum() - 0.06 * out;
        (alpha > 0.0).then(|| (self.color * (1.0 + fold + 0.1 * rib.max(veins * 0.6)), alpha))
    }
}
