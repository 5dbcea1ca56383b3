//! Lights a ring of columns in a lake, and writes `light.png`. Name a glTF or OBJ file to stand it
//! in the middle.

use sky_light::scene_core::glam::{Vec2, Vec3};
use sky_light::scene_core::gpu::{Canvas, Gpu, GpuModel, Pass, Target, encoder, wgpu};
use sky_light::scene_core::{Material, Mesh, Model, Placement, Texture, Vertex, View, files};
use sky_light::{Casters, Environment, Land, Lighting, Meshes, Options, Sky, Water};
use std::error::Error;
use std::f32::consts::TAU;

const FORMAT: wgpu::TextureFormat = wgpu::TextureFormat::Rgba8UnormSrgb;
const COLUMNS: u8 = 9;
const RING_METRES: f32 = 6.0;
/// The height of the island's top, which the lake is just below.
const FLOOR: f32 = 0.4;
const LAKE_BED: f32 = -6.0;

/// A solid of revolution, from the radius and the height of each ring, lowest first.
fn lathe(profile: &[[f32; 2]], color: Vec3) -> Result<Model, Box<dyn Error>> {
    const SIDES: u8 = 48;
    let mut mesh = Mesh::new(0);
    for band in profile.windows(2) {
        let along = Vec2::from(band[1]) - Vec2::from(band[0]);
        let mut vertices: Vec<Vertex> = Vec::new();
        for &[radius, height] in band {
            for side in 0..=SIDES {
                let turn = Vec2::from_angle(-TAU * f32::from(side) / f32::from(SIDES));
                let outward = Vec3::new(turn.x, 0.0, turn.y);
                let normal = (outward * along.y - Vec3::Y * along.x).normalize();
                vertices.push(Vertex::new(outward * radius + Vec3::Y * height, normal, Vec2::ZERO));
            }
        }
        mesh.add_grid(usize::from(SIDES) + 1, vertices);
    }
    Ok(Model::from_meshes(vec![mesh], vec![Material::new("stone", color)])?)
}

fn draw(centerpiece: &Model, size: [u32; 2]) -> Result<Texture, Box<dyn Error>> {
    // Your application has these already.
    let Gpu { device, queue, .. } = &Gpu::open()?;
    let screen = Canvas::new(device, &Target::new(Pass::Lit(FORMAT)), size)?;

    let island =
        lathe(&[[60.0, LAKE_BED], [8.0, FLOOR], [0.0, FLOOR]], Vec3::new(0.35, 0.3, 0.22))?;
    let shaft = [[0.6, 0.0], [0.6, 0.3], [0.42, 0.4], [0.35, 4.6], [0.6, 4.9], [0.0, 4.9]];
    let column = lathe(&shaft, Vec3::new(0.6, 0.56, 0.5))?;
    let island = GpuModel::new(device, queue, &island)?;
    let column = GpuModel::new(device, queue, &column)?;
    let centerpiece = GpuModel::new(device, queue, centerpiece)?;
    let mut models =
        vec![(&island, Placement::at(Vec3::ZERO)), (&centerpiece, Placement::at(Vec3::Y * FLOOR))];
    for index in 0..COLUMNS {
        let at = Vec2::from_angle(TAU * f32::from(index) / f32::from(COLUMNS)) * RING_METRES;
        models.push((&column, Placement::at(Vec3::new(at.x, FLOOR, at.y))));
    }

    let mut environment = Environment::new(Land::level(LAKE_BED));
    let mut lake = Water::at(0.0);
    lake.clarity = 0.6;
    environment.water = Some(lake);
    let mut options = Options::new(FORMAT);
    options.still = true;
    let mut lighting = Lighting::new(device, queue, environment, &options);
    let mut meshes = Meshes::new(device);
    let mut sky = Sky::default();
    sky.hour = 17.2;

    // A game does the rest in every frame.
    let view = View::look_at([-4.0, 2.6, 19.0], [0.0, 2.2, 0.0], size);
    let views = lighting.prepare(device, queue, &view, &sky, &Casters::default())?;
    meshes.prepare(device, queue, &views, &models);
    let mut encoder = encoder(device, "frame");
    lighting.render(&mut encoder, &screen.colors()[0], &meshes);
    queue.submit([encoder.finish()]);
    Ok(screen.read(device, queue)?)
}

fn urn() -> Result<Model, Box<dyn Error>> {
    let profile = [[0.7, 0.0], [0.3, 0.3], [1.0, 1.3], [1.0, 1.7], [0.5, 2.3], [0.7, 2.6]];
    lathe(&profile, Vec3::new(0.5, 0.12, 0.05))
}

fn main() -> Result<(), Box<dyn Error>> {
    let centerpiece = match std::env::args_os().nth(1) {
        Some(path) => files::read_model(path, &files::Limits::default())?,
        None => urn()?,
    };
    let picture = draw(&centerpiece, [960, 540])?;
    Ok(files::write_png(&picture, std::fs::File::create("light.png")?)?)
}

#[test]
fn the_urn_is_red_under_a_blue_sky() {
    let picture = draw(&urn().unwrap(), [160, 90]).unwrap();
    let [red, green, blue, _] = picture.texel(79, 47);
    assert!(red > green + 30 && red > blue + 30, "{red} {green} {blue}");
    // Clouds hide some of the sky.
    let top_row = (0..160).map(|x| picture.texel(x, 2));
    let blue_pixels = top_row.filter(|[red, _, blue, _]| blue > red).count();
    assert!(blue_pixels > 80, "{blue_pixels}");
}
