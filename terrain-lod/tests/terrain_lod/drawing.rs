//! The GPU draws the mesh that the CPU describes.

use crate::rough;
use scene_core::gpu::wgpu::TextureFormat;
use scene_core::gpu::{Canvas, Gpu, Pass, Target};
use scene_core::{Texture, View};
use terrain_lod::*;

#[test]
fn every_algorithm_and_style_draws_the_same_surface_in_every_pass() {
    let (Gpu { device, queue, .. }, field) = (&Gpu::open().unwrap(), rough(75, 51, 4));
    let terrain = GpuTerrain::new(device, queue, &field, &Ground::default()).unwrap();
    let mut lods: Vec<_> =
        Algorithm::ALL.iter().map(|algorithm| algorithm.build(field.clone())).collect();
    lods.push(Box::new(Quadtree::with_tiles(field.clone(), 2, 1).unwrap()));
    let passes =
        [Pass::Depth, Pass::Surface, Pass::Lit(TextureFormat::Rgba8UnormSrgb)].map(Target::new);
    let mut renderers = passes.map(|target| TerrainRenderer::new(device, &target));
    let canvases = passes.map(|target| Canvas::new(device, &target, [96, 64]).unwrap());
    let middle = field.bounds().center().as_dvec3();
    for (index, lod) in lods.iter_mut().enumerate() {
        for step in 0..3u8 {
            let eye = middle + glam::DVec3::new(10.0, 90.0, 100.0) * (1.0 - 0.05 * f64::from(step));
            let mut view = View::look_at(eye, middle, [96, 64]);
            view.time = f32::from(step) * 0.1;
            lod.update(&Goal::new(&view, Tolerance::Pixels(1.0)));
            let mut draw = |pass: usize, style: Style| -> Texture {
                renderers[pass].style = style;
                assert_eq!(
                    renderers[pass].prepare(device, queue, &view, &terrain, &**lod).draw_calls,
                    1
                );
                canvases[pass].draw(device, queue, |into| renderers[pass].render(into));
                canvases[pass].read(device, queue).unwrap()
            };
            // The tinted styles draw the CPU's own triangles.
            let [solid, plain] = [Style::Solid, Style::Levels].map(|style| {
                draw(0, style)
                    .texels()
                    .iter()
                    .map(|&depth| f32::from_le_bytes(depth))
                    .collect::<Vec<_>>()
            });
            let covered = solid.iter().filter(|&&depth| depth > 0.0).count();
            let differing =
                solid.iter().zip(&plain).filter(|(a, b)| (*a - *b).abs() > *a * 2e-4).count();
            assert!(covered > 1000 && differing < 8, "terrain {index}: {differing} of {covered}");
            for pass in [1, 2] {
                let [solid, tinted, lines] =
                    [Style::Solid, Style::Levels, Style::Wireframe].map(|style| draw(pass, style));
                assert!((solid.coverage() * 96.0 * 64.0 - covered as f32).abs() < 8.0);
                assert!(lines.mean_color().length() < tinted.mean_color().length() * 0.95);
            }
        }
    }
}
