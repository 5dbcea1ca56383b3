use crate::square;
use glam::Vec3;
use scene_core::gpu::wgpu::TextureFormat;
use scene_core::gpu::{Canvas, Gpu, GpuModel, MeshRenderer, Pass, Target, read_texture};
use scene_core::{Fade, Material, Model, Placement, Texture, View};

fn draw(target: Target, placements: &[Placement]) -> Texture {
    let Gpu { device, queue, .. } = &Gpu::open().unwrap();
    let mut material = Material::new("grey", Vec3::splat(0.25));
    material.roughness = 1.0;
    let model =
        GpuModel::new(device, queue, &Model::from_meshes(vec![square(0)], vec![material]).unwrap())
            .unwrap();
    let mut view = View::look_at([0.0, 0.0, 4.0], [0.0; 3], [64, 64]);
    (view.light.to_sun, view.light.sun, view.light.sky, view.light.ground) =
        (Vec3::new(0.0, 0.6, 0.8), Vec3::ONE, Vec3::ZERO, Vec3::ZERO);
    let (canvas, mut renderer) =
        (Canvas::new(device, &target, [64, 64]).unwrap(), MeshRenderer::new(device, &target));
    renderer.prepare(device, queue, &view, placements.iter().map(|&placement| (&model, placement)));
    canvas.draw(device, queue, |pass| renderer.render(pass));
    canvas.read(device, queue).unwrap()
}

const ORIGIN: Placement = Placement::at(Vec3::ZERO);

#[test]
fn a_lit_pass_follows_lambert_in_any_target() {
    for target in [
        Target::new(Pass::Lit(TextureFormat::Rgba8UnormSrgb)),
        Target::new(Pass::Lit(TextureFormat::Bgra8Unorm))
            .with_samples(4)
            .with_depth(TextureFormat::Depth24Plus, false),
    ] {
        // The further square faces away from the sun, and must stay hidden.
        let picture = draw(target, &[ORIGIN, Placement::at(Vec3::NEG_Z).turned(1.0).scaled(0.5)]);
        // 0.25 × 0.8 is 124 in sRGB.
        assert!(picture.texel(32, 32)[0].abs_diff(124) <= 1, "{:?}", picture.texel(32, 32));
        assert_eq!(picture.texel(2, 2), [0; 4]);
    }
}

#[test]
fn the_other_passes_hold_the_surface_and_reversed_depth() {
    assert!(draw(Target::new(Pass::Surface), &[ORIGIN]).texel(32, 32)[0].abs_diff(137) <= 1);
    assert!(
        (f32::from_le_bytes(draw(Target::new(Pass::Depth), &[ORIGIN]).texel(32, 32)) - 0.1 / 4.0)
            .abs()
            < 1e-6
    );
}

#[test]
fn a_normal_map_tilts_red_along_u_and_green_against_v() {
    let Gpu { device, queue, .. } = &Gpu::open().unwrap();
    let (target, tilt) = (Target::new(Pass::Surface), Vec3::new(0.6, 0.48, 0.64));
    let mut material = Material::new("tilted", Vec3::ONE);
    material.normal_map = Some(Texture::from_fn([2, 2], |_| (tilt * 0.5 + 0.5).extend(1.0)).into());
    let (canvas, mut renderer) =
        (Canvas::new(device, &target, [64, 64]).unwrap(), MeshRenderer::new(device, &target));
    // With u to the right and v down, then mirrored, and then a material with no map.
    for (u, index, expected) in [(1.0, 0, tilt), (-1.0, 0, tilt.with_x(-0.6)), (1.0, 1, Vec3::Z)] {
        let mut mesh = square(index);
        mesh.vertices.iter_mut().for_each(|v| v.uv = [v.position.x * u, -v.position.y].into());
        let materials = vec![material.clone(), Material::new("plain", Vec3::ONE)];
        let model =
            GpuModel::new(device, queue, &Model::from_meshes(vec![mesh], materials).unwrap())
                .unwrap();
        renderer.prepare(
            device,
            queue,
            &View::look_at([0.0, 0.0, 4.0], [0.0; 3], [64, 64]),
            [(&model, ORIGIN)],
        );
        canvas.draw(device, queue, |pass| renderer.render(pass));
        let normals = read_texture(device, queue, canvas.colors()[1].texture(), 0).unwrap();
        let [x, y, z, _] = normals.texel(32, 32).map(|byte| f32::from(byte) / 127.5 - 1.0);
        assert!(Vec3::new(x, y, z).distance(expected) < 0.02, "{x} {y} {z} for {expected}");
    }
}

#[test]
fn complementary_fades_fill_each_pixel_once() {
    let (a, b) = Fade::WHOLE.split(0.3);
    let [a, b, whole] =
        [a, b, Fade::WHOLE].map(|fade| draw(Target::new(Pass::Surface), &[ORIGIN.faded(fade)]));
    let drawn = |picture: &Texture, i: usize| u8::from(picture.texels()[i][0] > 0);
    assert!((0..64 * 64).all(|i| drawn(&a, i) + drawn(&b, i) == drawn(&whole, i)));
    assert!((a.coverage() / whole.coverage() - 0.3).abs() < 0.02);
}
