//! Grows plants and puts them on the GPU. It runs on any thread.

use crate::error::Error;
use crate::scene::{Sowing, Stand};
use crate::species::Seeds;
use impostor_bake::{Kind, Subject};
use scene_core::gpu::{GpuModel, ModelUploader};
use spline_trees::{PackedTree, TreeId};

/// The most views along a side for a scattered plant's variant. It is small on screen, and since its
/// instances face every way, all its views get baked. Ground cover keeps them all: it has no
/// individuals, so its variants take over from triangles.
const SHARED_VIEWS: u8 = 6;

/// What a plant is drawn as nearby. A tree is packed on a worker, and then moves into the grove.
#[derive(Debug)]
pub(crate) enum Body<T = TreeId> {
    Mesh(GpuModel),
    Tree(T),
}

pub(super) struct Grown {
    pub body: Body<PackedTree>,
    pub subject: Subject,
    /// Of the subject, and of the tree if there is one.
    pub bytes: [u64; 2],
}

pub(super) struct Nursery {
    device: wgpu::Device,
    queue: wgpu::Queue,
    uploader: ModelUploader,
}

impl Nursery {
    pub(super) fn new(device: &wgpu::Device, queue: &wgpu::Queue) -> Self {
        Self { device: device.clone(), queue: queue.clone(), uploader: ModelUploader::default() }
    }

    pub(super) fn variant(&self, stand: &Stand, seed: u64) -> Result<Grown, Error> {
        let kind = match (stand.kind, &stand.sowing) {
            (Kind::Octahedral(side), Sowing::Scattered) => Kind::Octahedral(side.min(SHARED_VIEWS)),
            (kind, _) => kind,
        };
        self.grow(stand, Seeds::both(seed), kind)
    }

    pub(super) fn individual(&self, stand: &Stand, seeds: Seeds) -> Result<Grown, Error> {
        self.grow(stand, seeds, stand.kind)
    }

    fn grow(&self, stand: &Stand, seeds: Seeds, kind: Kind) -> Result<Grown, Error> {
        let (model, tree) = stand.species.grow(seeds)?;
        let subject =
            Subject::with_uploader(&self.device, &self.queue, &model, kind, &self.uploader)?;
        let tree = tree.as_ref().map(PackedTree::new);
        let bytes = [subject.model().bytes(), tree.as_ref().map_or(0, PackedTree::bytes)];
        let body = tree.map_or_else(|| Body::Mesh(subject.model().clone()), Body::Tree);
        Ok(Grown { body, bytes, subject })
    }
}
