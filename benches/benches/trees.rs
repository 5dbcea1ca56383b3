//! Growing beside Arbaro's stated times, and a wood in the wind beside meshes rebuilt on the CPU.

use benches::{Outcome, Stopwatch, ensure, publish};
use glam::Vec3;
use scene_core::gpu::{Gpu, Pass, Target};
use scene_core::{Placement, View};
use spline_trees::*;

/// Milliseconds that Arbaro 1.9.9 takes on this kind of machine. They are stated, not measured here.
const ARBARO: [(&str, f64); 4] = [
    ("quaking_aspen", 47.0),
    ("black_tupelo", 137.0),
    ("weeping_willow", 1131.0),
    ("ca_black_oak", 219.0),
];

fn growing(watch: &mut Stopwatch) -> Outcome {
    let mut table =
        "| species | stems | leaves | Thicket | Arbaro | ratio |\n|---|--:|--:|--:|--:|--:|\n"
            .to_string();
    for (name, theirs) in ARBARO {
        let Some(path) = benches::corpus(&format!("arbaro/{name}.xml")) else {
            return ensure(!benches::publishing(), "set THICKET_CORPUS to compare with Arbaro");
        };
        let species: Species = std::fs::read_to_string(path)?.parse()?;
        let tree = species.grow(&Options::seeded(1))?;
        let ours = watch.time(&format!("grow/{name}"), || species.grow(&Options::seeded(1))) * 1e3;
        let (stems, leaves, ratio) = (tree.stems().len(), tree.leaves().len(), theirs / ours);
        table += &format!(
            "| {name} | {stems} | {leaves} | {ours:.1} ms | {theirs} ms | {ratio:.0}× |\n"
        );
    }
    publish("growing", &table)
}

fn main() -> Outcome {
    let mut watch = Stopwatch::default();
    growing(&mut watch)?;

    let Gpu { device, queue, adapter, .. } = &Gpu::open()?;
    let (mut grove, mut wood) = (Grove::new(device, queue), Vec::new());
    for i in 0..100u8 {
        let tree =
            Species::built_in(BUILT_IN[usize::from(i % 7)].0)?.grow(&Options::seeded(i.into()))?;
        let at = Placement::at(Vec3::new(f32::from(i % 10) - 4.5, 0.0, -f32::from(i / 10)) * 8.0);
        wood.push((grove.insert(device, queue, PackedTree::new(&tree))?, at, tree));
    }
    let mut view = View::look_at([0.0, 10.0, 45.0], [0.0, 8.0, 0.0], [1280, 720]);
    view.wind.strength = 0.5;
    let mut renderer = TreeRenderer::new(device, &Target::new(Pass::Surface));
    let mut frame = || {
        let stats = renderer.prepare(
            device,
            queue,
            &view,
            &grove,
            wood.iter().map(|tree| (tree.0, tree.1)),
        );
        queue.submit([]);
        stats
    };
    let stats = frame();
    ensure(stats.instances == 100, "some trees are out of view")?;
    let splines = watch.time("wind/splines", frame);
    // The same detail, and not even uploaded.
    let meshes = watch.time("wind/meshes", || {
        let rebuild = |(_, at, tree): &(TreeId, Placement, Tree)| {
            let mut meshing = Meshing::seen_at(
                view.viewpoint().pixels_per_metre(at.position.distance(view.eye.as_vec3())),
            );
            meshing.sway = Sway::new(&view.wind, view.time, at);
            tree.to_model(&meshing).map(|model| model.triangle_count())
        };
        wood.iter().map(rebuild).sum::<Result<u64, _>>()
    });

    let mut bare = Species::built_in("oak")?;
    bare.set("Leaves", 0.0)?;
    let bare = bare.grow(&Options::seeded(1))?;
    // A position, a normal and a texture coordinate for each vertex.
    let bytes = |meshing: Meshing| {
        bare.to_model(&meshing)
            .map(|model| (model.vertex_count() * 32 + model.triangle_count() * 12) as f64)
    };
    let packed = PackedTree::new(&bare).bytes() as f64;
    let table = format!(
        "| 100 built-in trees in wind, on {} | measured |\n|---|--:|\n\
         | the host's time a frame: meshes rebuilt on the CPU ({:.0} ms) ÷ splines ({:.0} µs) | {:.0} |\n\
         | stems, draw calls, and bytes uploaded a frame | {}, {}, {} |\n\
         | an oak's stems: bytes ÷ those of their finest mesh | {:.3} |\n\
         | the same ÷ those of the mesh that is exported | {:.3} |\n",
        adapter.get_info().name,
        meshes * 1e3,
        splines * 1e6,
        meshes / splines,
        wood.iter().map(|tree| tree.2.stems().len()).sum::<usize>(),
        stats.draw_calls,
        stats.bytes_uploaded,
        packed / bytes(Meshing::seen_at(f32::MAX))?,
        packed / bytes(Meshing::whole(&bare))?,
    );
    publish("wind", &table)
}
