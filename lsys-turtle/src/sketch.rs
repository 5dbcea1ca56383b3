//! The pen that notes stems, polygons and objects by section, and then makes a model of them.

use crate::palette::Palette;
use crate::pen::Pen;
use crate::polygon::add_polygon;
use crate::state::State;
use crate::tube::{Ring, add_tube, sides};
use glam::{Affine3A, DVec3, Vec2, Vec3};
use scene_core::{Aabb, Instance, Mesh, Model, ModelError, Section, Vertex};

/// A run of segments that becomes one tube.
struct Stem {
    section: usize,
    material: usize,
    rings: Vec<Ring>,
    /// The direction of the last segment that had any length.
    heading: Option<DVec3>,
    end: DVec3,
}

/// A section in the model's frame.
struct Draft {
    section: Section,
    /// Whether the turtle has moved in it, which fixes its frame.
    fixed: bool,
}

/// What the pen goes back to at the end of a branch.
#[derive(Clone, Copy)]
struct Thread {
    section: usize,
    stem: Option<usize>,
}

pub(crate) struct Sketch {
    palette: Palette,
    /// Metres to a unit.
    scale: f64,
    /// Indices of the `[` that are sections too.
    promoted: Vec<usize>,
    drafts: Vec<Draft>,
    stems: Vec<Stem>,
    thread: Thread,
    saved: Vec<Thread>,
    /// Triangles that may still be made; below zero, nothing more is noted.
    allowance: i64,
    pub segments: u64,
    pub polygons: u64,
    pub path: Aabb,
}

fn mesh_for(section: &mut Section, material: usize) -> &mut Mesh {
    let index =
        section.meshes.iter().position(|mesh| mesh.material == material).unwrap_or_else(|| {
            section.meshes.push(Mesh::new(material));
            section.meshes.len() - 1
        });
    &mut section.meshes[index]
}

impl Sketch {
    pub(crate) fn new(palette: Palette, scale: f64, promoted: Vec<usize>, triangles: u64) -> Self {
        let mut sketch = Self {
            palette,
            scale,
            promoted,
            drafts: Vec::new(),
            stems: Vec::new(),
            thread: Thread { section: 0, stem: None },
            saved: Vec::new(),
            allowance: triangles.try_into().unwrap_or(i64::MAX),
            segments: 0,
            polygons: 0,
            path: Aabb::EMPTY,
        };
        sketch.add_section(None, &State::new(0.0));
        sketch
    }

    fn metres(&self, point: DVec3) -> Vec3 {
        (point * self.scale).as_vec3()
    }

    fn frame(&self, turtle: &State) -> Affine3A {
        Affine3A::from_rotation_translation(turtle.rotation.as_quat(), self.metres(turtle.position))
    }

    fn add_section(&mut self, parent: Option<usize>, turtle: &State) {
        self.thread.section = self.drafts.len();
        self.drafts.push(Draft { section: Section::new(parent, self.frame(turtle)), fixed: false });
    }

    /// The current section, with its frame fixed at the turtle's if it was not yet.
    fn section(&mut self, turtle: &State) -> &mut Section {
        let index = self.thread.section;
        if !std::mem::replace(&mut self.drafts[index].fixed, true) {
            self.drafts[index].section.transform = self.frame(turtle);
        }
        &mut self.drafts[index].section
    }

    /// Whether there is room for at least this many more triangles.
    fn afford(&mut self, triangles: usize) -> bool {
        self.allowance -= triangles as i64;
        self.allowance >= 0
    }

    /// The model, or `None` if it would have too many triangles. `thicken` scales all radii.
    pub(crate) fn finish(
        mut self,
        thicken: f32,
        tolerance: f32,
    ) -> Option<Result<Model, ModelError>> {
        let rings = self.stems.iter_mut().flat_map(|stem| &mut stem.rings);
        rings.for_each(|ring| ring.radius *= thicken);
        // Three sides of each tube were paid for as it was drawn.
        let extra = |stem: &Stem| {
            let widest = stem.rings.iter().map(|ring| ring.radius).fold(0.0, f32::max);
            2 * stem.rings.len() * (sides(widest, tolerance) - 3)
        };
        if !self.afford(self.stems.iter().map(extra).sum()) {
            return None;
        }
        for stem in self.stems {
            add_tube(
                mesh_for(&mut self.drafts[stem.section].section, stem.material),
                &stem.rings,
                tolerance,
            );
        }
        let inverses: Vec<Affine3A> =
            self.drafts.iter().map(|draft| draft.section.transform.inverse()).collect();
        let sections =
            self.drafts.into_iter().zip(&inverses).map(|(Draft { mut section, .. }, inverse)| {
                section.meshes.retain(|mesh| !mesh.triangles.is_empty());
                section.meshes.iter_mut().for_each(|mesh| mesh.transform(inverse));
                section
                    .instances
                    .iter_mut()
                    .for_each(|instance| instance.transform = *inverse * instance.transform);
                if let Some(parent) = section.parent {
                    section.transform = inverses[parent] * section.transform;
                }
                section
            });
        Some(Model::new(sections.collect(), self.palette.objects, self.palette.materials))
    }
}

impl Pen for Sketch {
    fn line(&mut self, turtle: &State, to: DVec3) {
        let (from, center) = (self.metres(turtle.position), self.metres(to));
        self.segments += 1;
        self.path = self.path.with(from).with(center);
        self.section(turtle);
        let (material, color) = self.palette.paint(turtle, false);
        let ring = Ring { center, radius: (turtle.width * self.scale * 0.5) as f32, color };
        let heading = (to - turtle.position).try_normalize();

        let mut first = Ring { center: from, ..ring };
        if let Some(stem) =
            self.thread.stem.map(|i| &mut self.stems[i]).filter(|stem| stem.end == turtle.position)
            && let [.., before, last] = &mut stem.rings[..]
        {
            let turn = stem.heading.zip(heading).map_or(1.0, |(a, b)| a.dot(b));
            // A tube cannot be mitred round a hairpin.
            if stem.material == material && turn > -0.55 {
                let like = |other: &Ring| other.radius == ring.radius && other.color == ring.color;
                (stem.end, stem.heading) = (to, heading.or(stem.heading));
                if turn > 1.0 - 1e-12 && like(before) && like(last) {
                    *last = ring;
                } else if self.allowance >= 0 {
                    stem.rings.push(ring);
                    self.afford(6);
                }
                return;
            }
            first.radius = last.radius;
        }
        if self.afford(12) {
            self.thread.stem = Some(self.stems.len());
            self.stems.push(Stem {
                section: self.thread.section,
                material,
                rings: vec![first, ring],
                heading,
                end: to,
            });
        }
    }

    fn jump(&mut self, turtle: &State, _: DVec3) {
        self.section(turtle);
    }

    fn polygon(&mut self, turtle: &State, vertices: &[DVec3]) {
        self.polygons += 1;
        if self.afford(vertices.len().saturating_sub(2)) {
            let outline: Vec<Vec3> = vertices.iter().map(|&vertex| self.metres(vertex)).collect();
            self.path = self.path.union(Aabb::around(outline.iter().copied()));
            let (material, color) = self.palette.paint(turtle, true);
            if outline.iter().all(|point| point.is_finite()) {
                add_polygon(mesh_for(self.section(turtle), material), &outline, color);
            }
        }
    }

    fn surface(
        &mut self,
        turtle: &State,
        [across, along]: [usize; 2],
        point: &dyn Fn(f64, f64) -> DVec3,
    ) {
        if !self.afford(across * along * 2) {
            return;
        }
        let (material, color) = self.palette.paint(turtle, false);
        let corner = |index: usize| {
            let (u, v) = (
                (index % (across + 1)) as f64 / across as f64,
                (index / (across + 1)) as f64 / along as f64,
            );
            // The normal is taken just inside, since an edge may shrink to a point.
            let [s, t] = [u, v].map(|share| share.clamp(1e-3, 1.0 - 1e-3));
            let normal = (point(s + 1e-4, t) - point(s, t)).cross(point(s, t + 1e-4) - point(s, t));
            let uv = Vec2::new(u as f32, 1.0 - v as f32);
            Vertex::new(self.metres(point(u, v)), normal.normalize_or(DVec3::Z).as_vec3(), uv)
                .colored(color)
        };
        let vertices: Vec<Vertex> = (0..(across + 1) * (along + 1)).map(corner).collect();
        self.path = self.path.union(Aabb::around(vertices.iter().map(|vertex| vertex.position)));
        mesh_for(self.section(turtle), material).add_grid(across + 1, vertices);
    }

    fn object(&mut self, turtle: &State, name: &str, scale: f64) {
        let Some(object) = self.palette.object(name).filter(|_| scale != 0.0) else { return };
        let triangles: usize =
            self.palette.objects[object].iter().map(|mesh| mesh.triangles.len()).sum();
        if self.afford(triangles.max(1)) {
            let transform =
                self.frame(turtle) * Affine3A::from_scale(Vec3::splat((scale * self.scale) as f32));
            self.section(turtle).instances.push(Instance::new(object, transform));
        }
    }

    fn open(&mut self, index: usize, turtle: &State, section: bool) {
        self.saved.push(self.thread);
        self.thread.stem = None;
        // A section takes about as much memory as four triangles.
        if (section || self.promoted.binary_search(&index).is_ok()) && self.afford(4) {
            self.add_section(Some(self.thread.section), turtle);
        }
    }

    fn close(&mut self) {
        self.thread = self.saved.pop().unwrap_or(self.thread);
    }
}
