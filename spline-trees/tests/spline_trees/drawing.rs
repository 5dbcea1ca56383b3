//! What the shaders draw, against the meshes that the CPU makes.

use crate::{built_in, grow};
use glam::{DVec3, Vec3};
use half::f16;
use scene_core::gpu::{
    Canvas, DrawStats, Gpu, GpuModel, MeshRenderer, Pass, Target, read_bytes, wgpu,
};
use scene_core::{Placement, Projection, Texture, View};
use spline_trees::{BUILT_IN, Grove, Meshing, PackedTree, Sway, Tree, TreeId, TreeRenderer};

/// A device, and a renderer for one kind of pass.
struct Harness {
    gpu: Gpu,
    grove: Grove,
    target: Target,
    renderer: TreeRenderer,
}

impl Harness {
    fn new(pass: Pass) -> Self {
        let gpu = Gpu::open().unwrap();
        let target = Target::new(pass);
        Self {
            grove: Grove::new(&gpu.device, &gpu.queue),
            renderer: TreeRenderer::new(&gpu.device, &target),
            gpu,
            target,
        }
    }

    fn upload(&mut self, tree: &Tree) -> TreeId {
        self.grove.insert(&self.gpu.device, &self.gpu.queue, PackedTree::new(tree)).unwrap()
    }

    fn prepare(
        &mut self,
        view: &View,
        trees: impl IntoIterator<Item = (TreeId, Placement)>,
    ) -> DrawStats {
        self.renderer.prepare(&self.gpu.device, &self.gpu.queue, view, &self.grove, trees)
    }

    fn capture(&self, view: &View, draw: impl FnOnce(&mut wgpu::RenderPass)) -> Texture {
        let canvas = Canvas::new(&self.gpu.device, &self.target, view.size.into()).unwrap();
        canvas.draw(&self.gpu.device, &self.gpu.queue, draw);
        canvas.read(&self.gpu.device, &self.gpu.queue).unwrap()
    }

    fn draw(&mut self, view: &View, tree: TreeId, placement: Placement) -> Texture {
        self.prepare(view, [(tree, placement)]);
        self.capture(view, |pass| self.renderer.render(pass))
    }

    fn draw_mesh(
        &self,
        view: &View,
        tree: &Tree,
        meshing: &Meshing,
        placement: Placement,
    ) -> Texture {
        let Gpu { device, queue, .. } = &self.gpu;
        let model = GpuModel::new(device, queue, &tree.to_model(meshing).unwrap()).unwrap();
        let mut renderer = MeshRenderer::new(device, &self.target);
        // The wind is in the mesh already.
        let mut calm = *view;
        calm.wind.strength = 0.0;
        renderer.prepare(device, queue, &calm, [(&model, placement)]);
        self.capture(view, |pass| renderer.render(pass))
    }
}

const ORIGIN: Placement = Placement::at(Vec3::ZERO);

/// Metres from the near plane of a [`SideView`] to its far plane.
const DEPTH_RANGE: f32 = 100.0;

/// An orthographic view, in which all of a tree is at one level of detail and depth is linear.
struct SideView {
    view: View,
    pixels_per_metre: f32,
}

impl SideView {
    fn of(tree: &Tree) -> Self {
        const PIXELS: u32 = 400;
        let middle = tree.bounds().center().as_dvec3();
        let eye = middle + DVec3::Z * f64::from(DEPTH_RANGE / 2.0);
        let height = tree.bounds().size().max_element() * 1.4;
        let projection = Projection::Orthographic { height, near: 0.0, far: DEPTH_RANGE };
        let view = View::look_at(eye, middle, [PIXELS; 2]).with_projection(projection);
        Self { view, pixels_per_metre: PIXELS as f32 / height }
    }
}

/// Of the pixels that the `first` depth picture covers, the share that are over 2 cm from the
/// `second`.
fn share_apart(first: &Texture, second: &Texture) -> f32 {
    let metres = |texel: &[u8; 4]| f32::from_le_bytes(*texel) * DEPTH_RANGE;
    let pairs = first.texels().iter().zip(second.texels());
    let apart = pairs.filter(|(a, b)| (metres(a) - metres(b)).abs() > 0.02).count();
    let covered = first.texels().iter().filter(|texel| metres(texel) > 0.0).count();
    apart as f32 / covered as f32
}

#[test]
fn the_gpu_s_surface_is_the_cpu_s_mesh_in_any_wind() {
    let mut harness = Harness::new(Pass::Depth);
    let every_profile = grow(
        "Levels=5 Ratio=0.08 Flare=1 Lobes=5 LobeDepth=0.3 0Taper=2.4 1Taper=1.6 1Curve=50 \
         2Taper=0 2CurveRes=2 2CurveV=-40 3Branches=2",
    );
    let mut placement = ORIGIN.turned(2.0);
    placement.seed = 77;
    for tree in [built_in("oak"), built_in("cactus"), every_profile] {
        let id = harness.upload(&tree);
        let SideView { mut view, pixels_per_metre } = SideView::of(&tree);
        view.time = 12.3;
        let [calm, windy] = [0.0, 1.0].map(|strength| {
            view.wind.strength = strength;
            let mut meshing = Meshing::seen_at(pixels_per_metre);
            meshing.morph = true;
            meshing.sway = Sway::new(&view.wind, view.time, &placement);
            let splines = harness.draw(&view, id, placement);
            let mesh = harness.draw_mesh(&view, &tree, &meshing, placement);
            let apart = share_apart(&splines, &mesh);
            assert!(apart < 0.01, "{apart} in a wind of {strength}");
            splines
        });
        let moved = share_apart(&calm, &windy);
        assert!(moved > 0.3, "the wind moves only {moved} of the tree");
    }
}

#[test]
fn a_tree_has_the_colour_of_its_model() {
    let mut harness = Harness::new(Pass::Lit(wgpu::TextureFormat::Rgba8UnormSrgb));
    let tree = built_in("birch");
    let id = harness.upload(&tree);
    let SideView { view, pixels_per_metre } = SideView::of(&tree);
    let meshing = Meshing::seen_at(pixels_per_metre);
    let splines = harness.draw(&view, id, ORIGIN).mean_color();
    let mesh = harness.draw_mesh(&view, &tree, &meshing, ORIGIN).mean_color();
    assert!((splines / mesh).abs_diff_eq(Vec3::ONE, 0.04), "{splines} {mesh}");
}

#[test]
fn leaves_thin_out_while_the_crown_keeps_its_coverage() {
    #[derive(Debug)]
    struct Drawn {
        pixels: f32,
        triangles: u64,
    }
    let mut harness = Harness::new(Pass::Surface);
    for &(name, _) in BUILT_IN.iter().filter(|(name, _)| *name != "cactus") {
        let tree = built_in(name);
        let id = harness.upload(&tree);
        let mut view = SideView::of(&tree).view;
        // The picture keeps its size, while the detail is that of a tree further and further off.
        let details = [100.0, 22.0, 15.0, 8.0].map(|pixels_per_metre| {
            let mut detail = view.viewpoint();
            detail.parallel_scale = pixels_per_metre;
            view.detail = Some(detail);
            let picture = harness.draw(&view, id, ORIGIN);
            let covered = picture.texels().iter().filter(|[_, green, ..]| *green > 0);
            let triangles = harness.prepare(&view, [(id, ORIGIN)]).triangles;
            Drawn { pixels: covered.count() as f32, triangles }
        });
        let [finest, .., coarsest] = &details;
        for drawn in &details {
            assert!((drawn.pixels / finest.pixels - 1.0).abs() < 0.1, "{name}: {details:?}");
        }
        assert!(coarsest.triangles * 4 < finest.triangles, "{name}: {details:?}");
    }
}

#[test]
fn calls_do_not_grow_with_trees_nor_uploads_with_stems_and_what_is_unseen_is_culled() {
    const TREES: u16 = 200;
    let mut harness = Harness::new(Pass::Depth);
    let sparse = harness.upload(&grow("Leaves=3 1Branches=10"));
    let dense = harness.upload(&grow("Leaves=3 1Branches=3000"));
    let view = View::look_at([0.0, 5.0, 12.0], [0.0, 5.0, 0.0], [640, 360]);
    let row = |id: TreeId, step: Vec3| {
        (1..=TREES).map(move |number| (id, Placement::at(step * f32::from(number))))
    };

    let few_stems = harness.prepare(&view, row(sparse, Vec3::NEG_Z));
    let many_stems = harness.prepare(&view, row(dense, Vec3::NEG_Z));
    assert!(many_stems.triangles > few_stems.triangles * 20);
    assert_eq!(many_stems.instances, u64::from(TREES));
    for stats in [few_stems, many_stems] {
        assert!(stats.draw_calls <= 6);
        assert!(stats.bytes_uploaded < u64::from(TREES) * 500);
    }

    let behind_the_eye = harness.prepare(&view, row(sparse, Vec3::Z * 40.0));
    assert_eq!(behind_the_eye.triangles, 0);
}

#[test]
fn a_grove_reuses_room_and_keeps_its_trees_as_it_grows() {
    let mut harness = Harness::new(Pass::Surface);
    let tree = built_in("pine");
    let id = harness.upload(&tree);
    let view = SideView::of(&tree).view;
    let before = harness.draw(&view, id, ORIGIN);

    let mut sizes: Vec<u64> = Vec::new();
    for _ in 0..3 {
        let others = ["oak", "cactus", "spruce"].map(|name| harness.upload(&built_in(name)));
        for other in others {
            harness.grove.remove(other);
        }
        assert_eq!(harness.prepare(&view, [(others[0], ORIGIN)]).instances, 0);
        sizes.push(harness.grove.bytes());
    }
    assert_eq!(sizes.first(), sizes.last());
    assert!(harness.draw(&view, id, ORIGIN) == before);
}

#[test]
fn a_stem_morphs_into_its_coarser_tubes_and_does_not_step() {
    let mut harness = Harness::new(Pass::Depth);
    let tree = grow("Levels=1 Leaves=0 Ratio=0.08 Flare=1 Lobes=5 LobeDepth=0.3 0Curve=60");
    let id = harness.upload(&tree);
    let SideView { mut view, .. } = SideView::of(&tree);
    view.wind.strength = 0.0;
    // The picture stays as large, while detail is chosen for ever fewer pixels.
    let mut detail = view.viewpoint();
    let mut before: Option<(u64, View)> = None;
    let mut changes_of_tube: Vec<f32> = Vec::new();
    detail.parallel_scale = 100.0;
    while detail.parallel_scale > 0.3 {
        detail.parallel_scale *= 0.9995;
        view.detail = Some(detail);
        let triangles = harness.prepare(&view, [(id, ORIGIN)]).triangles;
        if let Some((_, finer_view)) = before.filter(|&(earlier, _)| earlier != triangles) {
            let finer = harness.draw(&finer_view, id, ORIGIN);
            changes_of_tube.push(share_apart(&finer, &harness.draw(&view, id, ORIGIN)));
        }
        before = Some((triangles, view));
    }
    assert!(changes_of_tube.len() >= 3);
    assert!(changes_of_tube.iter().all(|&apart| apart < 0.02), "{changes_of_tube:?}");
}

#[test]
fn a_stem_s_motion_is_how_far_the_wind_has_moved_it_in_the_picture() {
    const SIDE: u32 = 512;
    let mut harness = Harness::new(Pass::SurfaceAndMotion);
    let id = harness.upload(&grow("Levels=1 Leaves=0 Scale=10 ScaleV=0 Ratio=0.02 0CurveV=0"));
    let mut view = View::look_at([0.0, 7.0, 3.0], [0.0, 7.0, 0.0], [SIDE; 2]);
    view.wind.direction = glam::Vec2::X;
    view.wind.strength = 1.0;
    view.time_step = 0.5;
    // The mean column of the trunk in the middle row, and its mean motion there, in pixels.
    let mut trunk_at = |time: f32| {
        view.time = time;
        harness.prepare(&view, [(id, ORIGIN)]);
        let Gpu { device, queue, .. } = &harness.gpu;
        let canvas = Canvas::new(device, &harness.target, [SIDE; 2]).unwrap();
        canvas.draw(device, queue, |pass| harness.renderer.render(pass));
        let bytes = read_bytes(device, queue, canvas.colors()[2].texture(), 0).unwrap();
        let row = &bytes.as_chunks::<4>().0[(SIDE * SIDE / 2) as usize..][..SIDE as usize];
        let rightward = row.iter().map(|texel| f16::from_le_bytes([texel[0], texel[1]]).to_f32());
        let moved = (0..SIDE).zip(rightward).filter(|(_, motion)| *motion != 0.0);
        let sum: Vec3 =
            moved.map(|(x, motion)| Vec3::new(x as f32, motion * SIDE as f32, 1.0)).sum();
        (sum.x / sum.z, sum.y / sum.z)
    };
    let moments = [1.0, 1.5, 2.0, 2.5, 3.0].map(&mut trunk_at);
    assert!(moments.iter().any(|(_, motion)| motion.abs() > 5.0), "{moments:?}");
    for [(before, _), (now, motion)] in moments.array_windows() {
        assert!((now - before - motion).abs() < 1.5, "{moments:?}");
    }
}
