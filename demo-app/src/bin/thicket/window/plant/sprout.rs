//! Grows what the workbench shows. It runs in the background.

use super::knobs::Knob;
use demo_app::{Document, Error, Overrides, Species};
use glam::Vec3;
use impostor_bake::{Kind, Sections, Subject};
use lsys_turtle::{Line, Turtle};
use scene_core::{Aabb, Fit, Model};
use spline_trees::PackedTree;
use std::path::PathBuf;

/// More lines than this would slow the window.
const MOST_LINES: usize = 20_000;

/// All that a row of plants depends on.
#[derive(Clone, PartialEq)]
pub(super) struct Order {
    pub path: PathBuf,
    /// `None` for a model.
    pub text: Option<String>,
    pub overrides: Overrides,
    pub count: u8,
    pub kind: Kind,
}

pub(super) struct Sprout {
    pub subject: Subject,
    pub tree: Option<PackedTree>,
    pub bounds: Aabb,
    pub boxes: Vec<[Vec3; 2]>,
    pub skeleton: Vec<[Vec3; 2]>,
}

pub(super) struct Batch {
    pub sprouts: Vec<Sprout>,
    /// Of the first.
    pub facts: Facts,
}

pub(super) struct Facts {
    pub species: Species,
    pub knobs: Vec<Knob>,
    pub warnings: Vec<String>,
    pub triangles: u64,
    pub quads: [usize; 5],
}

impl Order {
    fn species(&self, overrides: &Overrides, warnings: &mut Vec<String>) -> Result<Species, Error> {
        match &self.text {
            Some(text) => Species::parse(text, &self.path, overrides, warnings),
            None => match Document::open(&self.path, overrides, warnings)? {
                Document::Species(species) => Ok(species),
                _ => Err(Error::file(self.path.display(), "this is not a plant")),
            },
        }
    }

    pub(super) fn grow(&self, device: &wgpu::Device, queue: &wgpu::Queue) -> Result<Batch, Error> {
        let (mut warnings, mut overrides) = (Vec::new(), self.overrides.clone());
        let species = self.species(&overrides, &mut warnings)?;
        let model = species.model()?;
        let mut sprouts = vec![self.sprout(&species, &model, device, queue)?];
        for more in 1..self.count {
            overrides.seed = Some(species.seed().wrapping_add(more.into()));
            let other = self.species(&overrides, &mut Vec::new())?;
            sprouts.push(self.sprout(&other, &other.model()?, device, queue)?);
        }
        let (triangles, quads) = (model.triangle_count(), Sections::new(1.0).quads(&model));
        Ok(Batch {
            sprouts,
            facts: Facts { knobs: Knob::of(&species), species, warnings, triangles, quads },
        })
    }

    fn sprout(
        &self,
        species: &Species,
        model: &Model,
        device: &wgpu::Device,
        queue: &wgpu::Queue,
    ) -> Result<Sprout, Error> {
        let (tree, mut skeleton) = (species.tree().transpose()?, Vec::new());
        let spans = tree.iter().flat_map(|tree| tree.spans());
        skeleton.extend(
            spans
                .flat_map(|span| {
                    [[0.0, 0.33], [0.33, 0.67], [0.67, 1.0]].map(|ends| ends.map(|t| span.point(t)))
                })
                .take(MOST_LINES),
        );
        if let Some(grammar) = species.grammar() {
            let (mut derivation, mut lines) = (Turtle::start(grammar)?, Vec::<Line>::new());
            derivation.finish()?;
            Turtle::new(derivation.settings()).walk(&*derivation.interpreted()?, &mut lines)?;
            let scale = derivation.settings().scale;
            skeleton.extend(
                lines
                    .iter()
                    .take(MOST_LINES)
                    .map(|line| [line.from, line.to].map(|end| (end * scale).as_vec3())),
            );
        }
        let sections = model
            .inclusive_bounds(Fit::Quick)
            .into_iter()
            .zip(model.frames())
            .filter(|(bounds, _)| !bounds.is_empty());
        let boxes = sections.flat_map(|(bounds, frame)| {
            let corners = bounds.corners().map(|corner| frame.transform_point3(corner));
            let edges = (0..8)
                .flat_map(|i| [1, 2, 4].map(|axis| (i, i | axis)))
                .filter(|(from, to)| from != to);
            edges.map(move |(from, to)| [corners[from], corners[to]])
        });
        Ok(Sprout {
            subject: Subject::new(device, queue, model, self.kind)?,
            tree: tree.as_ref().map(PackedTree::new),
            bounds: model.bounds(),
            boxes: boxes.take(MOST_LINES).collect(),
            skeleton,
        })
    }
}
