//! Grows plants and puts them on the GPU. It runs on any thread.

use crate::error::Error;
use crate::scene::Stand;
use crate::species::Seeds;
use impostor_bake::Subject;
use scene_core::gpu::{GpuModel, ModelUploader};
use std::sync::Arc;

/// A plant as triangles.
#[derive(Debug)]
pub(crate) enum Body {
    Mesh(GpuModel),
}

pub(super) struct Grown {
    pub body: Arc<Body>,
    pub subject: Subject,
    /// Of both, on the GPU.
    pub bytes: u64,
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

    pub(super) fn grow(&self, stand: &Stand, seeds: Seeds) -> Result<Grown, Error> {
        let model = stand.species.grow(seeds)?;
        let subject =
            Subject::with_uploader(&self.device, &self.queue, &model, stand.kind, &self.uploader)?;
        Ok(Grown {
            body: Arc::new(Body::Mesh(subject.model().clone())),
            bytes: subject.model().bytes(),
            subject,
        })
    }
}
