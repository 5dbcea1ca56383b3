use etagere::{AllocId, AtlasAllocator, size2};
use glam::UVec2;
use std::sync::Arc;
use wgpu::TextureFormat::{R32Uint, Rgba8Unorm};

/// Texels along a side of a page.
pub(crate) const PAGE: u32 = 1024;
/// Four of colour and four of the rest of the surface.
pub(crate) const TEXEL_BYTES: u64 = 8;

/// A rectangle that is taken.
#[derive(Debug)]
pub(crate) struct Spot {
    pub page: u32,
    pub at: UVec2,
    id: AllocId,
}

impl Spot {
    /// A texel inside it, as the shaders read it: 12 bits each for x and y, then the page.
    #[inline]
    pub(crate) fn address(&self, offset: UVec2) -> u32 {
        let at = self.at + offset;
        at.x | at.y << 12 | self.page << 24
    }
}

/// The textures that hold every impostor, and which parts of them are free.
pub(crate) struct Atlas {
    /// sRGB colour, and alpha that passes the test at one half.
    pub colors: wgpu::TextureView,
    /// Normal, depth, occlusion, translucency and roughness, as `texel.wgsl` packs them.
    pub surfaces: wgpu::TextureView,
    pages: Vec<AtlasAllocator>,
}

impl Atlas {
    /// As many pages as fit in `bytes`, from 1 to 256.
    pub(crate) fn new(device: &wgpu::Device, bytes: u64) -> Self {
        let most = device.limits().max_texture_array_layers.min(256);
        let pages = (bytes / (u64::from(PAGE * PAGE) * TEXEL_BYTES)).clamp(1, most.into()) as u32;
        let texture = |format: wgpu::TextureFormat| {
            use wgpu::TextureUsages as Usage;
            let texture = device.create_texture(&wgpu::TextureDescriptor {
                label: Some("impostor atlas"),
                size: wgpu::Extent3d { width: PAGE, height: PAGE, depth_or_array_layers: pages },
                mip_level_count: 1,
                sample_count: 1,
                dimension: wgpu::TextureDimension::D2,
                format,
                usage: Usage::TEXTURE_BINDING | Usage::STORAGE_BINDING | Usage::COPY_SRC,
                view_formats: &[],
            });
            let dimension = Some(wgpu::TextureViewDimension::D2Array);
            texture.create_view(&wgpu::TextureViewDescriptor { dimension, ..Default::default() })
        };
        let page = |_| AtlasAllocator::new(size2(PAGE as i32, PAGE as i32));
        Self {
            colors: texture(Rgba8Unorm),
            surfaces: texture(R32Uint),
            pages: (0..pages).map(page).collect(),
        }
    }

    /// All texels, taken or not.
    pub(crate) fn capacity(&self) -> u64 {
        self.pages.len() as u64 * u64::from(PAGE * PAGE)
    }

    pub(crate) fn taken(&self) -> u64 {
        self.pages.iter().map(|page| page.allocated_space() as u64).sum()
    }

    /// The number of pages up to the last that holds anything.
    pub(crate) fn pages_in_use(&self) -> u32 {
        self.pages.iter().rposition(|page| !page.is_empty()).map_or(0, |last| last as u32 + 1)
    }

    pub(crate) fn allocate(&mut self, size: UVec2) -> Option<Spot> {
        (0..).zip(&mut self.pages).find_map(|(page, free)| {
            let taken = free.allocate(size2(size.x as i32, size.y as i32))?;
            let at = UVec2::new(taken.rectangle.min.x as u32, taken.rectangle.min.y as u32);
            Some(Spot { page, at, id: taken.id })
        })
    }

    /// Frees those of `spots` that nothing else holds.
    pub(crate) fn release(&mut self, spots: impl IntoIterator<Item = Arc<Spot>>) {
        for spot in spots.into_iter().filter_map(Arc::into_inner) {
            self.pages[spot.page as usize].deallocate(spot.id);
        }
    }
}
