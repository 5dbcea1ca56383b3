//! Draws a tree in the wind into a render pass of the caller's own, and writes `tree.png`.

use spline_trees::scene_core::glam::Vec3;
use spline_trees::scene_core::gpu::{Gpu, Pass, Target, read_texture, wgpu};
use spline_trees::scene_core::{Placement, Texture, View, files};
use spline_trees::{Grove, Options, PackedTree, Species, TreeRenderer};
use wgpu::{TextureFormat, TextureUsages};

type Outcome<T> = Result<T, Box<dyn std::error::Error>>;

/// Your pass: its colour format, 4× MSAA, and depth that is 1 far away.
fn your_target() -> Target {
    let color = Pass::Lit(TextureFormat::Bgra8UnormSrgb);
    Target::new(color).with_samples(4).with_depth(TextureFormat::Depth24Plus, false)
}

fn draw(target: &Target) -> Outcome<Texture> {
    // Your application has these already: a device, and its attachments.
    let Gpu { device, queue, .. } = &Gpu::open()?;
    let texture = |format: TextureFormat, sample_count: u32, more: TextureUsages| {
        let descriptor = wgpu::TextureDescriptor {
            label: None,
            size: wgpu::Extent3d { width: 512, height: 512, depth_or_array_layers: 1 },
            mip_level_count: 1,
            sample_count,
            dimension: wgpu::TextureDimension::D2,
            format,
            usage: TextureUsages::RENDER_ATTACHMENT | more,
            view_formats: &[],
        };
        device.create_texture(&descriptor).create_view(&Default::default())
    };
    let format = target.color_formats()[0];
    let [color, depth] =
        [format, target.depth].map(|format| texture(format, 4, TextureUsages::empty()));
    let screen = texture(format, 1, TextureUsages::COPY_SRC);

    // Once.
    let tree = Species::built_in("oak")?.grow(&Options::seeded(1))?;
    let mut grove = Grove::new(device, queue);
    let oak = grove.insert(device, queue, PackedTree::new(&tree))?;
    let mut renderer = TreeRenderer::new(device, target);

    // For each frame.
    let mut view = View::look_at([0.0, 4.0, 24.0], [0.0, 7.0, 0.0], [512, 512]);
    (view.time, view.wind.strength) = (3.0, 0.5);
    renderer.prepare(device, queue, &view, &grove, [(oak, Placement::at(Vec3::ZERO))]);

    let mut encoder = device.create_command_encoder(&Default::default());
    let (store, far) = (wgpu::StoreOp::Discard, f32::from(!target.reversed_depth));
    renderer.render(&mut encoder.begin_render_pass(&wgpu::RenderPassDescriptor {
        color_attachments: &[Some(wgpu::RenderPassColorAttachment {
            view: &color,
            depth_slice: None,
            resolve_target: Some(&screen),
            ops: wgpu::Operations { load: wgpu::LoadOp::Clear(wgpu::Color::TRANSPARENT), store },
        })],
        depth_stencil_attachment: Some(wgpu::RenderPassDepthStencilAttachment {
            view: &depth,
            depth_ops: Some(wgpu::Operations { load: wgpu::LoadOp::Clear(far), store }),
            stencil_ops: None,
        }),
        ..Default::default()
    }));
    queue.submit([encoder.finish()]);
    Ok(read_texture(device, queue, screen.texture(), 0)?)
}

fn main() -> Outcome<()> {
    Ok(files::write_png(&draw(&your_target())?, std::fs::File::create("tree.png")?)?)
}

#[test]
fn the_picture_is_the_same_in_any_kind_of_pass() -> Outcome<()> {
    let own = draw(&Target::new(Pass::Lit(TextureFormat::Rgba8Unorm)).with_samples(4))?;
    assert!(own.coverage() > 0.05 && draw(&your_target())?.difference(&own, 2) < 0.5);
    Ok(())
}
