//! What baking costs, how well a budget holds, and how close each kind comes to its mesh.

use benches::{Outcome, Stopwatch, in_turns, publish};
use glam::Vec3;
use impostor_bake::*;
use lsys_turtle::{Grammar, Plant};
use scene_core::gpu::{Canvas, Gpu, GpuModel, MeshRenderer, ModelUploader, Pass, Target, wgpu};
use scene_core::{Model, Placement, Projection, Texture, View};
use std::time::{Duration, Instant};

const ORIGIN: Placement = Placement::at(Vec3::ZERO);

fn honda(seed: u64) -> Outcome<Model> {
    let grammar = Grammar::parse(include_str!("../../samples/honda.lsys"))?.with_seed(seed);
    Ok(Plant::grow(&grammar, &Default::default())?.model)
}

fn tree(index: usize, pixels_per_metre: f32) -> Outcome<Model> {
    let tree = spline_trees::BUILT_IN[index % 7].1.parse::<spline_trees::Species>()?;
    let tree = tree.grow(&spline_trees::Options::seeded(index as u64))?;
    Ok(tree.to_model(&spline_trees::Meshing::seen_at(pixels_per_metre))?)
}

fn five_levels(watch: &mut Stopwatch, gpu: &Gpu, resolution: u32) -> Outcome<String> {
    let (Gpu { device, queue, .. }, model) = (gpu, honda(0)?);
    let subject = Subject::new(device, queue, &model, Kind::Sections(Sections::new(10.0)))?;
    let (target, bounds) = (Target::new(Pass::Surface), model.bounds());
    let mut renderer = MeshRenderer::new(device, &target);
    let lens =
        Projection::Orthographic { height: bounds.size().max_element(), near: -100.0, far: 100.0 };
    let view = View::look_at(bounds.center() + Vec3::Z, bounds.center(), [resolution; 2])
        .with_projection(lens);
    let (mut baker, mut rounds) = (Baker::new(device, &Options::default()), Vec::new());
    for samples in [2 * resolution, resolution] {
        let canvas = Canvas::new(device, &target, [samples; 2])?;
        rounds.push(in_turns(|turn| {
            let draw = watch.time(&format!("honda {resolution}/draw {samples} {turn}"), || {
                renderer.prepare(device, queue, &view, [(subject.model(), ORIGIN)]);
                canvas.draw(device, queue, |pass| renderer.render(pass));
                gpu.wait()
            });
            let bake = watch.time(&format!("honda {resolution}/bake {samples} {turn}"), || {
                let id = baker.insert(subject.clone());
                baker.bake(device, queue, id, resolution);
                baker.remove(id);
                gpu.wait()
            });
            [draw, bake]
        }));
    }
    let ratio = |[draw, bake]: [f64; 2]| bake / draw;
    Ok(format!(
        "| the Honda tree's five levels at {resolution} texels ({:.0} ms) ÷ one draw of its {} triangles at {resolution}², with four samples to a texel as in the bake, and with one | {:.1}, {:.1} |\n",
        rounds[0][1] * 1e3,
        model.triangle_count(),
        ratio(rounds[0]),
        ratio(rounds[1])
    ))
}

/// 320 different trees in view, from 35 m to 190 m, baked 4 ms at a time.
fn a_wood(gpu: &Gpu) -> Outcome<String> {
    let (Gpu { device, queue, .. }, uploader, mut options) =
        (gpu, ModelUploader::default(), Options::default());
    options.memory = 48 << 20;
    let (mut baker, mut plants, mut meshes) = (Baker::new(device, &options), Vec::new(), 0);
    for index in 0..320 {
        let (across, away) = ((index % 16) as f32 / 15.0 - 0.5, 35.0 + (index / 16) as f32 * 8.0);
        let subject = Subject::with_uploader(
            device,
            queue,
            &tree(index, 770.0 / away)?,
            Kind::default(),
            &uploader,
        )?;
        meshes += subject.model().bytes();
        plants.push((
            baker.insert(subject),
            Placement::at(Vec3::new(across * 1.4, 0.0, -1.0) * away).turned(index as f32),
        ));
    }
    let view = View::look_at([0.0, 10.0, 0.0], [0.0, 10.0, -1.0], [1280, 720]);
    let mut update = |budget: Budget| -> Outcome<(Duration, usize)> {
        let start = Instant::now();
        let progress = baker.update(device, queue, &view, plants.iter().copied(), budget);
        gpu.wait()?;
        Ok((start.elapsed(), progress.pending))
    };
    // The first updates compile shaders, and the next find the cost of one slice.
    let mut slices = (0..300)
        .map(|_| Ok(update(Budget::Work(1))?.0))
        .collect::<Outcome<Vec<_>>>()?
        .split_off(100);
    slices.sort();
    let (budget, mut times) = (slices[slices.len() / 2].max(Duration::from_millis(4)), Vec::new());
    while let (time, 1..) = update(Budget::Time(budget))? {
        times.push(time);
    }
    times.sort();
    let share = |part: usize| times[times.len() * part / 100].as_secs_f64() / budget.as_secs_f64();
    Ok(format!(
        "| {} updates with a budget of {budget:.1?}: the median and the 99th percentile ÷ the budget | {:.2}, {:.2} |\n\
         | 320 different trees in view: MB of the baker, of which in use, and of the models that it bakes from | {}, {}, {} |\n",
        times.len(),
        share(50),
        share(99),
        baker.bytes() / 1_000_000,
        baker.bytes_in_use() / 1_000_000,
        meshes / 1_000_000
    ))
}

/// The worst of four plants, where an impostor takes over, with the samples of a still 720 pixels high.
fn likeness(gpu: &Gpu) -> Outcome<String> {
    let (Gpu { device, queue, .. }, target) =
        (gpu, Target::new(Pass::Lit(wgpu::TextureFormat::Rgba8UnormSrgb)));
    let (canvas, mut baker) =
        (Canvas::new(device, &target, [1440; 2])?, Baker::new(device, &Options::default()));
    let (mut meshes, mut impostors) =
        (MeshRenderer::new(device, &target), ImpostorRenderer::new(device, &target));
    let boards = [
        ("turning", Kind::Turning),
        ("facing", Kind::Facing),
        ("cross2", Kind::Cross(2)),
        ("cross4", Kind::Cross(4)),
        ("cross6", Kind::Cross(6)),
    ];
    let levels = [("sections, level 1", 1), ("sections, level 5", 5)].map(|(name, level)| {
        let mut sections = Sections::new(1.0);
        sections.level = Some(level);
        (name, Kind::Sections(sections))
    });
    let models = [honda(0)?, tree(3, 20.0)?, tree(4, 20.0)?, tree(5, 20.0)?];
    let mut table = "| kind | area, from the side | colour | area, from 50° above | colour |\n|---|--:|--:|--:|--:|\n".to_string();
    for (name, kind) in [("octahedral", Kind::default())].into_iter().chain(levels).chain(boards) {
        let mut worst = [0f32; 4];
        for (model, (column, degrees)) in
            models.iter().flat_map(|model| [(0, 3f32), (2, 50.0)].map(|view| (model, view)))
        {
            let ((sin, cos), bounds) = (degrees.to_radians().sin_cos(), model.bounds());
            let eye =
                Vec3::new(0.6 * cos, sin, 0.8 * cos) * (bounds.size().max_element() * 2.2 + 6.0);
            let view = View::look_at(bounds.center() + eye, bounds.center(), [1440; 2]);
            meshes.prepare(device, queue, &view, [(&GpuModel::new(device, queue, model)?, ORIGIN)]);
            canvas.draw(device, queue, |pass| meshes.render(pass));
            let (mesh, id) = (
                canvas.read(device, queue)?,
                baker.insert(Subject::new(device, queue, model, kind)?),
            );
            baker.update(device, queue, &view, [(id, ORIGIN)], Budget::Unlimited);
            impostors.prepare(device, queue, &view, &baker, [(id, ORIGIN)]);
            canvas.draw(device, queue, |pass| impostors.render(pass));
            let (impostor, color) = (canvas.read(device, queue)?, |picture: &Texture| {
                scene_core::srgb_from_linear(picture.mean_color())
            });
            let errors = [
                impostor.coverage() / mesh.coverage() - 1.0,
                color(&impostor).distance(color(&mesh)) / color(&mesh).length(),
            ];
            for (worst, error) in worst[column..].iter_mut().zip(errors) {
                *worst = if error.abs() > worst.abs() { error } else { *worst };
            }

            baker.remove(id);
        }
        let [a, b, c, d] = worst.map(|error| error * 100.0);
        table += &format!("| {name} | {a:+.0}% | {b:.1}% | {c:+.0}% | {d:.1}% |\n");
    }
    Ok(table)
}

fn main() -> Outcome {
    let (mut watch, gpu) = (Stopwatch::default(), Gpu::open()?);
    let rows =
        [five_levels(&mut watch, &gpu, 128)?, five_levels(&mut watch, &gpu, 256)?, a_wood(&gpu)?];
    publish(
        "baking",
        &format!("| on {} | measured |\n|---|--:|\n{}", gpu.adapter.get_info().name, rows.concat()),
    )?;
    benches::publish_in("impostors.md", "likeness", &likeness(&gpu)?)
}
