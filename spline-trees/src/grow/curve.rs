//! Turns an arm's segments into the spans that are drawn.

use super::skeleton::Segment;
use super::{Bud, Grower};
use crate::span::{Span, span_at};
use crate::surface::Profile;
use glam::{Quat, Vec3};
use std::f32::consts::TAU;

/// Points for each turn of a helix.
pub(super) const HELIX_STEPS: usize = 8;
/// The most spans that a string of beads is cut into.
pub(super) const BEAD_SPANS: usize = 16;

impl Grower<'_> {
    /// Adds the spans of an arm of the last stem, which starts at `start` with segment `first`.
    pub(super) fn draw_arm(&mut self, bud: &Bud, segments: &[Segment], first: usize, start: Vec3) {
        let index = self.tree.stems.len() - 1;
        let profile = Profile::new(self.species, &self.tree.stems[index]);
        let (level, length, before) =
            (self.species.level(bud.level), profile.length, self.tree.spans.len());
        let (safe, step) = (segments[0].frame * Vec3::X, length / level.segments() as f32);
        if level.curve_res == 0.0 {
            // Kjær's single span, which leaves its parent smoothly.
            let ahead = segments[0].frame * Vec3::Z;
            let back = bud.frame * Quat::from_rotation_x(level.curve_back.to_radians()) * Vec3::Z;
            let tangents = [bud.leaving * length, (ahead + back).normalize_or(ahead) * length];
            self.tree.spans.push(Span::new(
                [start, start + ahead * length],
                tangents,
                safe,
                [0.0, 1.0],
                index as u32,
            ));
        } else {
            let mut tolerance = (self.tree.scale * 0.002).clamp(length * 0.008, length * 0.03);
            let coil = (-level.curve_v).to_radians().tan() * step / TAU;
            let points = &mut self.fitter.points;
            points.clear();
            points.push(start);
            if level.curve_v < 0.0 {
                tolerance = tolerance.min(coil * 0.2);
                points.extend(segments.iter().flat_map(|segment| {
                    (1..=HELIX_STEPS).map(|i| {
                        let t = i as f32 / HELIX_STEPS as f32;
                        let (sin, cos) = (TAU * t).sin_cos();
                        segment.start
                            + segment.frame * Vec3::new(coil * (cos - 1.0), coil * sin, step * t)
                    })
                }));
            } else {
                points.extend(
                    segments.iter().map(|segment| segment.start + segment.frame * Vec3::Z * step),
                );
            }
            let along = [first as f32 / level.segments() as f32, 1.0];
            self.fitter.fit(tolerance, safe, along, index as u32, &mut self.tree.spans);
        }

        // Rings are evenly spaced in a span, so where the radius changes quickly it is cut short.
        if bud.level == 0 && first == 0 {
            self.cut(before, (8.0 * profile.radius / length).min(0.125));
            if level.curve_res > 0.0 && bud.leaving != Vec3::Y {
                self.tree.spans[before] = self.tree.spans[before].leaving_along(bud.leaving);
            }
        }
        if profile.taper > 2.0 {
            let parts = ((length / (8.0 * profile.radius)) as usize).min(BEAD_SPANS);
            (1..parts).for_each(|part| self.cut(before, part as f32 / parts as f32));
        }
        if profile.taper > 1.5 {
            self.cut(before, 1.0 - profile.radius * (profile.taper - 1.0).min(1.0) / length);
        }
    }

    /// Makes two of the span that is `along` the last arm, whose spans start at `arm`.
    fn cut(&mut self, arm: usize, along: f32) {
        let spans = &mut self.tree.spans;
        let span = *span_at(&spans[arm..], along);
        let index = arm + spans[arm..].iter().take_while(|other| other.along != span.along).count();
        if (0.002..0.998).contains(&span.t_at(along)) {
            spans.splice(index..=index, span.split(span.t_at(along)));
        }
    }
}
