//! Draws a model three times into a render pass of the caller's own, and writes `model.png`.

use scene_core::glam::{Vec2, Vec3};
use scene_core::gpu::{Canvas, Gpu, GpuModel, MeshRenderer, Pass, Target, wgpu::TextureFormat};
use scene_core::{Mesh, Model, Placement, Texture, Vertex, View, files, paint::Leaf};

type Outcome<T> = Result<T, Box<dyn std::error::Error>>;

/// Your pass: its colour format, 4× MSAA, and depth that is 1 far away.
fn your_target() -> Target {
    let color = Pass::Lit(TextureFormat::Bgra8UnormSrgb);
    Target::new(color).with_samples(4).with_depth(TextureFormat::Depth24Plus, false)
}

fn draw(target: &Target) -> Outcome<Texture> {
    // These stand for your device and your attachments.
    let Gpu { device, queue, .. } = &Gpu::open()?;
    let canvas = Canvas::new(device, target, [640, 360])?;

    // Once. `files::read_model` gives a model from glTF or OBJ.
    let (mut mesh, corners) = (Mesh::new(0), [Vec2::ZERO, Vec2::X, Vec2::Y, Vec2::ONE]);
    mesh.add_grid(2, corners.map(|at| Vertex::new(at.extend(0.0), Vec3::Z, 1.0 - at)));
    let leaf =
        Model::from_meshes(vec![mesh], vec![Leaf::Lobed.material(Vec3::new(0.1, 0.3, 0.03))])?;
    let (leaf, mut renderer) =
        (GpuModel::new(device, queue, &leaf)?, MeshRenderer::new(device, target));

    // For each frame.
    let view = View::look_at([0.5, 0.6, 1.8], [0.5, 0.5, 0.0], [640, 360]);
    let places = [-0.4, 0.0, 0.4].map(|x| Placement::at(Vec3::new(x, 0.0, x)).turned(x * 2.0));
    renderer.prepare(device, queue, &view, places.map(|place| (&leaf, place)));
    let mut encoder = device.create_command_encoder(&Default::default());
    let mut your_pass = canvas.begin(&mut encoder);
    renderer.render(&mut your_pass);
    drop(your_pass);
    queue.submit([encoder.finish()]);
    Ok(canvas.read(device, queue)?)
}

fn main() -> Outcome<()> {
    Ok(files::write_png(&draw(&your_target())?, std::fs::File::create("model.png")?)?)
}

#[test]
fn the_picture_is_the_same_in_any_kind_of_pass() -> Outcome<()> {
    let own = draw(&Target::new(Pass::Lit(TextureFormat::Rgba8Unorm)).with_samples(4))?;
    assert!(own.coverage() > 0.05 && draw(&your_target())?.difference(&own, 2) < 0.5);
    Ok(())
}
