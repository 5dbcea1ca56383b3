use super::stroke::{Stroke, paint};
use crate::{Material, Random, Texture};
use glam::{Vec2, Vec3};
use std::f32::consts::PI;
use std::sync::{Arc, OnceLock};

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
    /// A branching twig with some fifty small leaves, for the crown of a large tree.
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
        let texture =
            PAINTED[self as usize].get_or_init(|| paint(&self.strokes(), 256, self as u64));
        Material::foliage(self.name(), color).with_texture(texture.clone())
    }

    /// The same for a branching twig that bears dozens of them, so that a crown needs few cards.
    pub fn twig_material(self, color: Vec3) -> Material {
        static PAINTED: [OnceLock<Arc<Texture>>; Leaf::ALL.len()] = [const { OnceLock::new() }; _];
        let texture =
            PAINTED[self as usize].get_or_init(|| paint(&self.on_twigs(), 512, self as u64));
        Material::foliage(format!("{}-twigs", self.name()), color).with_texture(texture.clone())
    }

    fn on_twigs(self) -> Vec<Stroke> {
        let (mut random, one) = (Random::new(self as u64), self.strokes());
        // The width of one against its length, its length, its angle to the shoot, and how many a shoot has.
        let (width, length, angle, count) = match self {
            Self::Round => (0.85, 0.15, 1.0, 7),
            Self::Toothed => (0.62, 0.13, 0.9, 8),
            Self::Lobed => (0.6, 0.19, 0.8, 6),
            Self::Ovate => (0.5, 0.15, 0.85, 8),
            Self::Lance => (0.18, 0.2, 0.6, 10),
            _ => (1.0, 0.24, 0.4, 4),
        };
        let shoots = (0..5u8).map(|i| {
            let step = f32::from(i);
            (
                Vec2::Y * (0.06 + 0.11 * step),
                ray(side(i.into()) * (52.0 - 4.0 * step)) * (0.53 - length - 0.012 * step),
            )
        });
        let mut strokes = vec![Stroke::twig(Vec2::ZERO, Vec2::Y * 0.6, 0.005)];
        for (from, reach) in shoots.chain([(Vec2::Y * 0.5, Vec2::Y * (0.48 - length))]) {
            strokes.push(Stroke::twig(from, reach, 0.003));
            for i in 1..=count {
                let turn = if i == count { 0.0 } else { side(i) * angle } + random.signed() * 0.3;
                let ahead = Vec2::from_angle(turn).rotate(reach.normalize())
                    * length
                    * random.between(0.75, 1.05);
                // Some are seen from aside.
                let narrow = width * random.between(0.7, 1.0);
                let carry = |v: Vec2| ahead * v.y - ahead.perp() * v.x * narrow;
                let base = from + reach * (0.15 + 0.85 * i as f32 / count as f32);
                let tint =
                    Vec3::splat(random.between(0.78, 1.08)) + Vec3::X * random.signed() * 0.06;
                strokes.extend(one.iter().map(|stroke| Stroke {
                    from: base + carry(stroke.from),
                    reach: carry(stroke.reach),
                    half_width: (stroke.half_width * ahead.length() * narrow).max(0.002),
                    color: stroke.color * tint,
                    ..*stroke
                }));
            }
        }
        strokes
    }

    /// What is painted, back to front, with x from −0.5 to 0.5 and y up from the stalk.
    fn strokes(self) -> Vec<Stroke> {
        let mut random = Random::new(self as u64);
        let up = |y: f32| Vec2::new(0.0, y);
        let twig = |from: Vec2, reach: Vec2| Stroke::twig(from, reach, 0.012);
        let single = |stalk: f32, outline: fn(f32) -> f32| {
            vec![twig(up(0.0), up(0.3)), Stroke::new(up(stalk), up(0.99 - stalk), 0.48, outline)]
        };
        let mut strokes = vec![twig(up(0.0), up(0.8))];
        let mut add = |from: Vec2, reach: Vec2, half_width: f32, outline: fn(f32) -> f32| {
            let color = Vec3::splat(random.between(0.76, 0.98)) + Vec3::X * random.signed() * 0.04;
            let reach = Vec2::from_angle(random.signed() * 0.12).rotate(reach);
            strokes.push(Stroke { color, ..Stroke::new(from, reach, half_width, outline) });
        };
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
            Self::Bough => return Self::Ovate.on_twigs(),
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

/// The unit vector so many degrees to the right of up.
fn ray(degrees: f32) -> Vec2 {
    Vec2::from_angle((90.0 - degrees).to_radians())
}

/// Right and left in turn.
fn side(index: u32) -> f32 {
    if index.is_multiple_of(2) { 1.0 } else { -1.0 }
}
