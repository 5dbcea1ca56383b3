use crate::{Aabb, Material, Mesh};
use glam::Affine3A;

/// One use of a shared object, such as a leaf.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Instance {
    /// An index into the model's objects.
    pub object: usize,
    /// From the object's frame to its section's.
    pub transform: Affine3A,
}

impl Instance {
    /// The object with that index, placed by `transform`.
    pub fn new(object: usize, transform: Affine3A) -> Self {
        Self { object, transform }
    }
}

/// A node of a [`Model`], such as a limb. Its x axis runs along its main branch.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Section {
    /// The index of the section that it hangs from; `None` for the root.
    pub parent: Option<usize>,
    /// From its frame to its parent's, or to the model's for the root.
    pub transform: Affine3A,
    /// Geometry of its own.
    pub meshes: Vec<Mesh>,
    /// Shared objects that it carries.
    pub instances: Vec<Instance>,
}

impl Section {
    /// A section with nothing in it yet.
    pub fn new(parent: Option<usize>, transform: Affine3A) -> Self {
        Self { parent, transform, ..Self::default() }
    }
}

/// How a box that includes subsections is found.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Fit {
    /// Around the corners of the subsections' boxes. Linear in the number of vertices.
    Quick,
    /// Around the subsections' vertices. Costs the number of vertices times the depth.
    Tight,
}

/// Why parts do not make a [`Model`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ModelError {
    /// Sections must form one tree, listed depth first from the root.
    #[error("section {0} is out of order: list the root first, then each section's descendants")]
    Order(usize),
    /// An index refers to nothing.
    #[error("there is no {what} {index}")]
    Index {
        /// `material`, `object` or `vertex`.
        what: &'static str,
        /// The index.
        index: usize,
    },
    /// A position or a transform is infinite or not a number.
    #[error("a position or a transform is not finite")]
    NotFinite,
}

/// A tree of sections, with the materials and shared objects that they use.
///
/// Sections are listed depth first, so the descendants of each follow it without a gap.
/// All indices are in range and all positions are finite.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Model {
    sections: Vec<Section>,
    objects: Vec<Vec<Mesh>>,
    materials: Vec<Material>,
}

impl Model {
    /// Checks the parts and joins them. Each object is a list of meshes.
    pub fn new(
        sections: Vec<Section>,
        objects: Vec<Vec<Mesh>>,
        materials: Vec<Material>,
    ) -> Result<Self, ModelError> {
        let check = |what: &'static str, index: usize, count: usize| {
            if index < count { Ok(()) } else { Err(ModelError::Index { what, index }) }
        };
        let finite = |is: bool| if is { Ok(()) } else { Err(ModelError::NotFinite) };
        let mut ancestors: Vec<usize> = Vec::new();
        for (index, section) in sections.iter().enumerate() {
            while ancestors.pop_if(|last| Some(*last) != section.parent).is_some() {}
            if ancestors.is_empty() && (index > 0 || section.parent.is_some()) {
                return Err(ModelError::Order(index));
            }
            ancestors.push(index);
            finite(section.transform.is_finite())?;
            for instance in &section.instances {
                check("object", instance.object, objects.len())?;
                finite(instance.transform.is_finite())?;
            }
        }
        for mesh in sections.iter().flat_map(|s| &s.meshes).chain(objects.iter().flatten()) {
            check("material", mesh.material, materials.len())?;
            if let Some(&last) = mesh.triangles.as_flattened().iter().max() {
                check("vertex", last as usize, mesh.vertices.len())?;
            }
            finite(mesh.vertices.iter().all(|vertex| vertex.position.is_finite()))?;
        }
        Ok(Self { sections, objects, materials })
    }

    /// A model of one section, in the model's own frame.
    pub fn from_meshes(meshes: Vec<Mesh>, materials: Vec<Material>) -> Result<Self, ModelError> {
        Self::new(vec![Section { meshes, ..Section::default() }], Vec::new(), materials)
    }

    /// The sections, root first.
    pub fn sections(&self) -> &[Section] {
        &self.sections
    }

    /// The shared objects.
    pub fn objects(&self) -> &[Vec<Mesh>] {
        &self.objects
    }

    /// The materials.
    pub fn materials(&self) -> &[Material] {
        &self.materials
    }

    /// For each section, its depth: 1 for the root.
    pub fn depths(&self) -> Vec<usize> {
        self.inherit(0, |depth, _| depth + 1)
    }

    /// How many sections there are at depth 1, 2 and so on.
    pub fn sections_by_depth(&self) -> Vec<usize> {
        let mut counts = Vec::new();
        for depth in self.depths() {
            counts.resize(counts.len().max(depth), 0);
            counts[depth - 1] += 1;
        }
        counts
    }

    /// For each section, the transform from its frame to the model's.
    pub fn frames(&self) -> Vec<Affine3A> {
        self.inherit(Affine3A::IDENTITY, |frame, section| frame * section.transform)
    }

    fn inherit<T: Copy>(&self, top: T, down: impl Fn(T, &Section) -> T) -> Vec<T> {
        let mut values: Vec<T> = Vec::with_capacity(self.sections.len());
        for section in &self.sections {
            values.push(down(section.parent.map_or(top, |parent| values[parent]), section));
        }
        values
    }

    /// Every mesh that a section shows, its instances' too, with the transform to its frame.
    pub fn parts(&self, section: usize) -> impl Iterator<Item = (&Mesh, Affine3A)> {
        self.sections.get(section).into_iter().flat_map(|section| {
            let shared = section.instances.iter().flat_map(|instance| {
                self.objects[instance.object].iter().map(|mesh| (mesh, instance.transform))
            });
            section.meshes.iter().map(|mesh| (mesh, Affine3A::IDENTITY)).chain(shared)
        })
    }

    /// Every mesh shown, moved into the model's frame, with the index of its section.
    pub fn flattened(&self) -> impl Iterator<Item = (usize, Mesh)> {
        self.frames().into_iter().enumerate().flat_map(|(section, frame)| {
            self.parts(section).map(move |(mesh, transform)| {
                let mut mesh = mesh.clone();
                mesh.transform(&(frame * transform));
                (section, mesh)
            })
        })
    }

    fn sum(&self, count: impl Fn(&Mesh) -> usize) -> u64 {
        let all = |meshes: &Vec<Mesh>| meshes.iter().map(|mesh| count(mesh) as u64).sum::<u64>();
        let objects: Vec<u64> = self.objects.iter().map(all).collect();
        let shared = |s: &Section| s.instances.iter().map(|i| objects[i.object]).sum::<u64>();
        self.sections.iter().map(|section| all(&section.meshes) + shared(section)).sum()
    }

    /// The number of triangles shown, counting each instance.
    pub fn triangle_count(&self) -> u64 {
        self.sum(|mesh| mesh.triangles.len())
    }

    /// The number of vertices shown, counting each instance.
    pub fn vertex_count(&self) -> u64 {
        self.sum(|mesh| mesh.vertices.len())
    }

    /// The box around the whole model, in its own frame.
    pub fn bounds(&self) -> Aabb {
        let boxes = self.frames().into_iter().enumerate().map(|(i, f)| self.bounds_in(i, f));
        boxes.fold(Aabb::EMPTY, Aabb::union)
    }

    fn bounds_in(&self, section: usize, frame: Affine3A) -> Aabb {
        Aabb::around(self.parts(section).flat_map(|(mesh, transform)| {
            let transform = frame * transform;
            mesh.vertices.iter().map(move |vertex| transform.transform_point3(vertex.position))
        }))
    }

    /// For each section, the box around what it holds itself, in its own frame.
    pub fn own_bounds(&self) -> Vec<Aabb> {
        (0..self.sections.len()).map(|i| self.bounds_in(i, Affine3A::IDENTITY)).collect()
    }

    /// For each section, the box around it and all its subsections, in its own frame.
    pub fn inclusive_bounds(&self, fit: Fit) -> Vec<Aabb> {
        let mut boxes = self.own_bounds();
        for (index, section) in self.sections.iter().enumerate().rev() {
            let (mut ancestor, mut frame) = (section.parent, section.transform);
            while let Some(above) = ancestor {
                if fit == Fit::Quick {
                    boxes[above] = boxes[above].union(boxes[index].transformed(&frame));
                    break;
                }
                boxes[above] = boxes[above].union(self.bounds_in(index, frame));
                frame = self.sections[above].transform * frame;
                ancestor = self.sections[above].parent;
            }
        }
        boxes
    }
}
