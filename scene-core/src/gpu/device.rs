/// Why the GPU could not do something.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum GpuError {
    /// There is neither a GPU nor a software adapter.
    #[error(
        "no graphics adapter was found. Install your GPU's Vulkan driver or, to draw without a \
         GPU, a software one: `mesa-vulkan-drivers` on Debian, Ubuntu and Fedora, \
         `vulkan-swrast` on Arch"
    )]
    NoAdapter,
    /// The device was refused or lost, or reported a fault.
    #[error("the graphics device failed: {0}")]
    Device(String),
    /// Something is larger than the device allows.
    #[error("{what} would be {size}, and this device allows {limit}")]
    TooLarge {
        /// What was measured, with its unit.
        what: &'static str,
        /// The size asked for.
        size: u64,
        /// The largest size allowed.
        limit: u64,
    },
}

impl GpuError {
    /// [`TooLarge`](Self::TooLarge) if `size` is over `limit`.
    pub fn check(what: &'static str, size: u64, limit: u64) -> Result<(), Self> {
        if size <= limit { Ok(()) } else { Err(Self::TooLarge { what, size, limit }) }
    }

    pub(super) fn device(error: impl std::fmt::Display) -> Self {
        Self::Device(error.to_string())
    }
}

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
    pub fn open() -> Result<Self, GpuError> {
        let descriptor = wgpu::InstanceDescriptor {
            flags: wgpu::InstanceFlags::empty(),
            ..wgpu::InstanceDescriptor::new_without_display_handle()
        };
        let instance = wgpu::Instance::new(descriptor.with_env());
        let options = wgpu::RequestAdapterOptions {
            power_preference: wgpu::PowerPreference::from_env()
                .unwrap_or(wgpu::PowerPreference::HighPerformance),
            ..Default::default()
        };
        let adapter = pollster::block_on(instance.request_adapter(&options))
            .map_err(|_| GpuError::NoAdapter)?;
        let descriptor = wgpu::DeviceDescriptor {
            required_features: adapter.features() & wgpu::Features::TIMESTAMP_QUERY,
            // Small blocks leave less unused, which counts where the adapter's memory is the host's.
            memory_hints: wgpu::MemoryHints::Manual {
                suballocated_device_memory_block_size: 4 << 20..8 << 20,
            },
            ..Default::default()
        };
        let (device, queue) =
            pollster::block_on(adapter.request_device(&descriptor)).map_err(GpuError::device)?;
        Ok(Self { adapter, device, queue })
    }

    /// Blocks until all submitted work is done.
    pub fn wait(&self) -> Result<(), GpuError> {
        wait(&self.device)
    }
}

pub(super) fn wait(device: &wgpu::Device) -> Result<(), GpuError> {
    device.poll(wgpu::PollType::wait_indefinitely()).map(drop).map_err(GpuError::device)
}
