//! Bakes a model, draws a hundred of it into a render pass of the caller's own, and writes `impostors.png`.

use impostor_bake::scene_core::glam::{Vec2, Vec3};
use impostor_bake::scene_core::gpu::{Canvas, Gpu, Pass, Target, wgpu::TextureFormat};
use impostor_bake::scene_core::{Material, Mesh, Model, Placement, Texture, Vertex, View, files};
use impostor_bake::{Baker, Budget, ImpostorRenderer, Kind, Options, Subject};

type Outcome<T> = Result<T, Box<dyn std::error::Error>>;

/// Your pass: its colour format, 4× MSAA, and depth that is 1 far away.
fn your_target() -> Target {
    let color = Pass::Lit(TextureFormat::Bgra8UnormSrgb);
    Target::new(color).with_samples(4).with_depth(TextureFormat::Depth24Plus, false)
}

/// A cone. Any model will do.
fn model() -> Outcome<Model> {
    let corner = |index: u8| {
        let (round, tip) =
            (Vec2::from_angle(f32::from(index % 17).to_radians() * -22.5), f32::from(index / 17));
        let out = Vec3::new(round.x, 0.0, round.y);
        Vertex::new(out.lerp(Vec3::Y * 3.0, tip), (out * 3.0 + Vec3::Y).normalize(), Vec2::ZERO)
    };
    let mut mesh = Mesh::new(0);
    mesh.add_grid(17, (0..34).map(corner));
    Ok(Model::from_meshes(vec![mesh], vec![Material::new("fir", Vec3::new(0.05, 0.2, 0.08))])?)
}

fn draw(target: &Target) -> Outcome<Texture> {
    // These stand for your device and your attachments.
    let Gpu { device, queue, .. } = &Gpu::open()?;
    let canvas = Canvas::new(device, target, [640, 360])?;

    // Once.
    let (mut baker, mut renderer) =
        (Baker::new(device, &Options::default()), ImpostorRenderer::new(device, target));
    let id = baker.insert(Subject::new(device, queue, &model()?, Kind::default())?);
    let place = |index: u8| {
        Placement::at(Vec3::new(f32::from(index % 10), 0.0, f32::from(index / 10)) * 3.0)
    };
    let plants = (0..100).map(|index| (id, place(index)));

    // For each frame. With `Budget::Time`, the baking is spread over frames.
    let view = View::look_at([-8.0, 6.0, -5.0], [13.0, 0.0, 13.0], [640, 360]);
    baker.update(device, queue, &view, plants.clone(), Budget::Unlimited);
    renderer.prepare(device, queue, &view, &baker, plants);
    let mut encoder = device.create_command_encoder(&Default::default());
    let mut your_pass = canvas.begin(&mut encoder);
    renderer.render(&mut your_pass);
    drop(your_pass);
    queue.submit([encoder.finish()]);
    Ok(canvas.read(device, queue)?)
}

fn main() -> Outcome<()> {
    Ok(files::write_png(&draw(&your_target())?, std::fs::File::create("impostors.png")?)?)
}

#[test]
fn the_picture_is_the_same_in_any_kind_of_pass() -> Outcome<()> {
    let own = draw(&Target::new(Pass::Lit(TextureFormat::Rgba8Unorm)).with_samples(4))?;
    assert!(own.coverage() > 0.05 && draw(&your_target())?.difference(&own, 2) < 0.5);
    Ok(())
}
