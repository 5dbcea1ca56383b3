//! A device for tools and tests, and a probe of its loss.

use super::buffer::empty_buffer;
use super::error::GpuError;
use super::waits::wait;
use std::ops::Range;

/// The bytes of the blocks in which wgpu takes memory. Small blocks leave less unused, which counts
/// where the adapter's memory is the host's.
const MEMORY_BLOCK_BYTES: Range<u64> = 4 << 20..8 << 20;

/// A device with no window, for tools and tests. An application passes its own to the renderers.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Gpu {
    /// The adapter in use.
    pub adapter: wgpu::Adapter,
    /// A device with WebGPU's default limits, and timestamps if the adapter has them.
    pub device: wgpu::Device,
    /// Its queue.
    pub queue: wgpu::Queue,
}

impl Gpu {
    /// Opens the fastest adapter. `WGPU_BACKEND` and `WGPU_POWER_PREF` choose another.
    ///
    /// # Errors
    /// If there is no adapter, or it refuses the device.
    pub fn open() -> Result<Self, GpuError> {
        let instance = wgpu::Instance::new(Self::instance_descriptor());
        let options = wgpu::RequestAdapterOptions {
            power_preference: wgpu::PowerPreference::from_env()
                .unwrap_or(wgpu::PowerPreference::HighPerformance),
            ..Default::default()
        };
        let adapter = pollster::block_on(instance.request_adapter(&options))
            .map_err(|_| GpuError::NoAdapter)?;
        let descriptor = Self::device_descriptor(&adapter);
        let (device, queue) =
            pollster::block_on(adapter.request_device(&descriptor)).map_err(GpuError::device)?;
        Ok(Self { adapter, device, queue })
    }

    /// The instance that [`open`](Self::open) uses. It has wgpu's debugging aids and its check of
    /// indirect draws turned off, since they cost the host time in every frame.
    pub fn instance_descriptor() -> wgpu::InstanceDescriptor {
        let descriptor = wgpu::InstanceDescriptor {
            flags: wgpu::InstanceFlags::empty(),
            ..wgpu::InstanceDescriptor::new_without_display_handle()
        };
        descriptor.with_env()
    }

    /// The device that [`open`](Self::open) asks `adapter` for.
    pub fn device_descriptor(adapter: &wgpu::Adapter) -> wgpu::DeviceDescriptor<'static> {
        wgpu::DeviceDescriptor {
            label: Some("thicket"),
            required_features: adapter.features() & wgpu::Features::TIMESTAMP_QUERY,
            memory_hints: wgpu::MemoryHints::Manual {
                suballocated_device_memory_block_size: MEMORY_BLOCK_BYTES,
            },
            ..Default::default()
        }
    }

    /// Blocks until all submitted work is done.
    ///
    /// # Errors
    /// If the device fails or is lost meanwhile.
    pub fn wait(&self) -> Result<(), GpuError> {
        wait(&self.device)
    }
}

/// A command encoder with a name for debugging tools.
pub fn encoder(device: &wgpu::Device, label: &str) -> wgpu::CommandEncoder {
    device.create_command_encoder(&wgpu::CommandEncoderDescriptor { label: Some(label) })
}

/// Finds out whether a device is lost, and leaves the device's own callback to the application.
#[derive(Debug)]
pub struct LossProbe {
    buffer: wgpu::Buffer,
}

impl LossProbe {
    /// A probe for `device`.
    pub fn new(device: &wgpu::Device) -> Self {
        let usage = wgpu::BufferUsages::COPY_DST;
        Self { buffer: empty_buffer(device, "loss probe", usage, wgpu::COPY_BUFFER_ALIGNMENT) }
    }

    /// Tries a small write, which only a lost device refuses.
    ///
    /// # Errors
    /// [`GpuError::Lost`].
    pub fn check(&self, queue: &wgpu::Queue) -> Result<(), GpuError> {
        let size = wgpu::BufferSize::new(self.buffer.size());
        let write = size.and_then(|size| queue.write_buffer_with(&self.buffer, 0, size));
        write.map(drop).ok_or(GpuError::Lost)
    }
}

/// Whether a device draws on the CPU.
pub fn is_software(device: &wgpu::Device) -> bool {
    device.adapter_info().device_type == wgpu::DeviceType::Cpu
}
