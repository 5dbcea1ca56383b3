//! A tree as triangles.

use crate::detail::{TUBES, Thinning, Tube, bulk, leaf_order, shrinking};
use crate::error::{Error, ErrorKind};
use crate::span::Span;
use crate::surface::Profile;
use crate::sway::Sway;
use crate::tree::{Stem, Tree};
use glam::{Affine3A, Quat, Vec2, Vec3};
use scene_core::{Instance, Mesh, Model, Section, Vertex};
use std::f32::consts::TAU;

/// How a [`Tree`] is made into a [`Model`].
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Meshing {
    /// The mesh is what would be drawn where a metre covers this many pixels.
    pub pixels_per_metre: f32,
    /// Whether small leaves are thinned, and the thinnest stems left out, as in drawing.
    pub thin: bool,
    /// The pose.
    pub sway: Sway,
    /// The most triangles: 20 million.
    pub triangle_limit: u64,
}

impl Meshing {
    /// A still tree, just as it would be drawn where a metre covers so many pixels.
    pub fn seen_at(pixels_per_metre: f32) -> Self {
        Self { pixels_per_metre, thin: true, sway: Sway::STILL, triangle_limit: 20_000_000 }
    }

    /// Every stem and leaf of `tree`, fine enough for it to fill a large screen.
    pub fn whole(tree: &Tree) -> Self {
        Self { thin: false, ..Self::seen_at(2000.0 / tree.scale) }
    }
}

impl Tree {
    /// The tree as a model. Its trunks are the root section and each limb is another; leaves are instances.
    pub fn to_model(&self, meshing: &Meshing) -> Result<Model, Error> {
        // Each stem's tube, and the factor on its radius.
        let choose = |stem: &Stem| {
            let pixels = bulk(self, stem) * meshing.pixels_per_metre;
            let tube =
                TUBES.iter().find(|tube| pixels >= tube.pixels).unwrap_or(&TUBES[TUBES.len() - 1]);
            (tube, if meshing.thin { shrinking(pixels) } else { 1.0 })
        };
        let tubes: Vec<(&Tube, f32)> = self.stems.iter().map(choose).collect();
        let each = |span: &Span| {
            2 * tubes[span.stem as usize].0.rings() * tubes[span.stem as usize].0.sides
        };
        let triangles = self.spans.iter().map(|span| f64::from(each(span))).sum::<f64>()
            + 2.0 * self.leaves.len() as f64;
        ErrorKind::check("triangles", triangles, meshing.triangle_limit)?;

        let frame = |base: Vec3, ahead: Vec3| {
            Affine3A::from_rotation_translation(Quat::from_rotation_arc(Vec3::X, ahead), base)
        };
        let root = frame(Vec3::ZERO, Vec3::Y);
        let mut sections = vec![(Section::new(None, root), root.inverse(), Mesh::new(0))];
        let mut homes: Vec<usize> = Vec::with_capacity(self.stems.len());
        for (stem, &(tube, factor)) in self.stems.iter().zip(&tubes) {
            if stem.level == 1 {
                let own = frame(stem.base, stem.direction);
                sections.push((
                    Section::new(Some(0), sections[0].1 * own),
                    own.inverse(),
                    Mesh::new(0),
                ));
            }
            homes.push(if stem.level == 0 { 0 } else { sections.len() - 1 });
            for span in self.spans_of(stem).iter().filter(|_| factor > 0.0) {
                self.add_tube(
                    &mut sections[homes[homes.len() - 1]].2,
                    span,
                    tube,
                    factor,
                    &meshing.sway,
                );
            }
        }
        let pixels = self.leaf_size().element_product().sqrt() * meshing.pixels_per_metre;
        let thinning = Thinning::new(if meshing.thin { pixels } else { f32::INFINITY });
        for (rank, index) in leaf_order(self.leaves.len()).into_iter().enumerate() {
            let (leaf, size) = (
                &self.leaves[index as usize],
                thinning.size(rank as f32 / self.leaves.len() as f32),
            );
            if size <= 0.0 {
                break;
            }
            let (stalk, rotation) = meshing.sway.leaf(self, leaf);
            let middle = stalk + rotation * Vec3::Z * self.leaf_reach();
            let (section, inverse, _) = &mut sections[homes[leaf.stem as usize]];
            let placed =
                Affine3A::from_scale_rotation_translation(Vec3::splat(size), rotation, middle);
            section.instances.push(Instance::new(0, *inverse * placed));
        }
        let finish = |(mut section, inverse, mut mesh): (Section, Affine3A, Mesh)| {
            mesh.transform(&inverse);
            section.meshes.extend((!mesh.triangles.is_empty()).then_some(mesh));
            section
        };
        let objects = Vec::from_iter((!self.leaves.is_empty()).then(|| vec![self.card()]));
        let model = Model::new(
            sections.into_iter().map(finish).collect(),
            objects,
            self.species.materials().into(),
        );
        Ok(model.map_err(|_| ErrorKind::NotFinite)?)
    }

    /// A leaf about its middle. Its normals lean outward, as if it were cupped.
    fn card(&self) -> Mesh {
        let (mut mesh, size) = (Mesh::new(1), self.leaf_size());
        let corner = |uv: Vec2| {
            let out = Vec3::new(0.5 - uv.x, 0.0, 0.5 - uv.y);
            Vertex::new(out * Vec3::new(size.x, 0.0, size.y), (Vec3::Y + out * 0.6).normalize(), uv)
        };
        mesh.add_grid(2, [Vec2::Y, Vec2::ONE, Vec2::ZERO, Vec2::X].map(corner));
        mesh
    }

    fn add_tube(&self, mesh: &mut Mesh, span: &Span, tube: &Tube, factor: f32, sway: &Sway) {
        let stem = &self.stems[span.stem as usize];
        let (profile, first) = (Profile::new(&self.species, stem), mesh.vertices.len() as u32);
        let (around, lengthwise) = profile.bark_repeats();
        let capped = tube.is_capped() && span.along[1] >= 1.0 && profile.radius(1.0) > 0.0;
        let rings = tube.rows + 1 + u32::from(capped);
        for ring in 0..rings {
            let t = (ring as f32 / tube.rows as f32).min(1.0);
            let (along, [tangent, normal, binormal]) =
                (span.along[0] + (span.along[1] - span.along[0]) * t, span.frame(t));
            let (center, rotation) = sway.carry(self, span.stem, along, span.point(t));
            let (radius, slope) = if ring > tube.rows {
                (0.0, -9.0)
            } else {
                (profile.radius(along) * factor, profile.slope(along))
            };
            mesh.vertices.extend((0..=tube.sides).map(|side| {
                let share = side as f32 / tube.sides as f32;
                let ((sin, cos), (lobe, rise)) =
                    ((share * TAU).sin_cos(), profile.lobe(share * TAU));
                let (out, round) = (normal * cos + binormal * sin, binormal * cos - normal * sin);
                let facing = (out * lobe - round * rise - tangent * slope).normalize_or(out);
                let uv =
                    Vec2::new(share * around, -(stem.distance + along * stem.length) * lengthwise);
                Vertex::new(center + rotation * out * (radius * lobe), rotation * facing, uv)
            }));
        }
        let triangles = tube.triangles().take((2 * (rings - 1) * tube.sides) as usize);
        mesh.triangles.extend(triangles.map(|triangle| triangle.map(|index| index + first)));
    }
}
