use crate::{built_in, grow};
use glam::Vec3;
use scene_core::gpu::{Canvas, DrawStats, Gpu, GpuModel, MeshRenderer, Pass, Target};
use scene_core::{Placement, Projection, Texture, View};
use spline_trees::*;

struct Studio {
    gpu: Gpu,
    grove: Grove,
    target: Target,
    renderer: TreeRenderer,
}

impl Studio {
    fn new(pass: Pass) -> Self {
        let (gpu, target) = (Gpu::open().unwrap(), Target::new(pass));
        Self {
            grove: Grove::new(&gpu.device, &gpu.queue),
            renderer: TreeRenderer::new(&gpu.device, &target),
            gpu,
            target,
        }
    }

    fn plant(&mut self, tree: &Tree) -> TreeId {
        self.grove.insert(&self.gpu.device, &self.gpu.queue, PackedTree::new(tree)).unwrap()
    }

    fn prepare(
        &mut self,
        view: &View,
        trees: impl IntoIterator<Item = (TreeId, Placement)>,
    ) -> DrawStats {
        self.renderer.prepare(&self.gpu.device, &self.gpu.queue, view, &self.grove, trees)
    }

    fn shoot(
        &self,
        view: &View,
        draw: impl FnOnce(&mut scene_core::gpu::wgpu::RenderPass),
    ) -> Texture {
        let canvas = Canvas::new(&self.gpu.device, &self.target, view.size.into()).unwrap();
        canvas.draw(&self.gpu.device, &self.gpu.queue, draw);
        canvas.read(&self.gpu.device, &self.gpu.queue).unwrap()
    }

    fn draw(&mut self, view: &View, tree: TreeId, placement: Placement) -> Texture {
        self.prepare(view, [(tree, placement)]);
        self.shoot(view, |pass| self.renderer.render(pass))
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
        self.shoot(view, |pass| renderer.render(pass))
    }
}

const ORIGIN: Placement = Placement::at(Vec3::ZERO);

/// With parallel rays, all of a tree is at one level of detail, and depth is linear over 100 m.
fn side_view(tree: &Tree) -> (View, f32) {
    let (middle, height) =
        (tree.bounds().center().as_dvec3(), tree.bounds().size().max_element() * 1.4);
    let view = View::look_at(middle + glam::DVec3::Z * 50.0, middle, [400, 400]);
    (
        view.with_projection(Projection::Orthographic { height, near: 0.0, far: 100.0 }),
        400.0 / height,
    )
}

#[test]
fn the_gpu_s_surface_is_the_cpu_s_mesh_in_any_wind() {
    let mut studio = Studio::new(Pass::Depth);
    let odd = "Levels=5 Ratio=0.08 Flare=1 Lobes=5 LobeDepth=0.3 0Taper=2.4 1Taper=1.6 1Curve=50 2Taper=0 2CurveRes=2 2CurveV=-40 3Branches=2";
    for tree in [built_in("oak"), built_in("cactus"), grow(odd)] {
        let (id, (mut view, pixels), mut placement) =
            (studio.plant(&tree), side_view(&tree), ORIGIN.turned(2.0));
        (placement.seed, view.time) = (77, 12.3);
        let mut pictures = Vec::new();
        for strength in [0.0, 1.0] {
            view.wind.strength = strength;
            let mut meshing = Meshing::seen_at(pixels);
            meshing.sway = Sway::new(&view.wind, view.time, &placement);
            let both = [
                studio.draw(&view, id, placement),
                studio.draw_mesh(&view, &tree, &meshing, placement),
            ];
            pictures.extend(both.map(|picture| {
                picture
                    .texels()
                    .iter()
                    .map(|&depth| f32::from_le_bytes(depth) * 100.0)
                    .collect::<Vec<_>>()
            }));
        }
        // The share of the tree's pixels whose depths are more than 2 cm apart.
        let apart = |a: &[f32], b: &[f32]| {
            a.iter().zip(b).filter(|(a, b)| (*a - *b).abs() > 0.02).count() as f32
                / a.iter().filter(|&&depth| depth > 0.0).count() as f32
        };
        let shares = [(0, 1), (2, 3), (0, 2)].map(|(a, b)| apart(&pictures[a], &pictures[b]));
        assert!(shares[0] < 0.01 && shares[1] < 0.01 && shares[2] > 0.3, "{shares:?}");
    }
}

#[test]
fn a_tree_has_the_colour_of_its_model() {
    let (mut studio, tree) = (
        Studio::new(Pass::Lit(scene_core::gpu::wgpu::TextureFormat::Rgba8UnormSrgb)),
        built_in("birch"),
    );
    let (id, (view, pixels)) = (studio.plant(&tree), side_view(&tree));
    let [ours, mesh] = [
        studio.draw(&view, id, ORIGIN),
        studio.draw_mesh(&view, &tree, &Meshing::seen_at(pixels), ORIGIN),
    ];
    assert!(
        (ours.mean_color() / mesh.mean_color()).abs_diff_eq(Vec3::ONE, 0.04),
        "{} {}",
        ours.mean_color(),
        mesh.mean_color()
    );
}

#[test]
fn leaves_thin_out_while_the_crown_keeps_its_coverage() {
    let mut studio = Studio::new(Pass::Surface);
    for (name, _) in BUILT_IN.iter().filter(|species| species.0 != "cactus") {
        let tree = built_in(name);
        let (id, (mut view, _)) = (studio.plant(&tree), side_view(&tree));
        let figures = [100.0, 22.0, 15.0, 8.0].map(|pixels_per_metre| {
            let mut detail = view.viewpoint();
            detail.parallel_scale = pixels_per_metre;
            view.detail = Some(detail);
            let picture = studio.draw(&view, id, ORIGIN);
            (
                picture.texels().iter().filter(|texel| texel[1] > 0).count() as f32,
                studio.prepare(&view, [(id, ORIGIN)]).triangles,
            )
        });
        assert!(
            figures.iter().all(|figure| (figure.0 / figures[0].0 - 1.0).abs() < 0.1),
            "{name}: {figures:?}"
        );
        assert!(figures[3].1 * 4 < figures[0].1, "{name}: {figures:?}");
    }
}

#[test]
fn calls_do_not_grow_with_trees_nor_uploads_with_stems_and_what_is_unseen_is_culled() {
    let mut studio = Studio::new(Pass::Depth);
    let ids = [10, 3000].map(|limbs| studio.plant(&grow(&format!("Leaves=3 1Branches={limbs}"))));
    let view = View::look_at([0.0, 5.0, 12.0], [0.0, 5.0, 0.0], [640, 360]);
    let row = |id: TreeId, count: u16, step: f32| {
        (0..count).map(move |i| (id, Placement::at(Vec3::Z * step * f32::from(i + 1))))
    };
    let [few, many] = ids.map(|id| studio.prepare(&view, row(id, 200, -1.0)));
    assert!(
        many.triangles > few.triangles * 20
            && many.instances == 200
            && few.draw_calls.max(many.draw_calls) <= 6
    );
    assert!(few.bytes_uploaded.max(many.bytes_uploaded) < 200 * 500);
    assert_eq!(studio.prepare(&view, row(ids[0], 200, 40.0)).triangles, 0);
}

#[test]
fn a_grove_reuses_room_and_keeps_its_trees_as_it_grows() {
    let (mut studio, tree) = (Studio::new(Pass::Surface), built_in("pine"));
    let (id, (view, _)) = (studio.plant(&tree), side_view(&tree));
    let before = studio.draw(&view, id, ORIGIN);
    let sizes = [(); 3].map(|()| {
        let others = ["oak", "cactus", "spruce"].map(|name| studio.plant(&built_in(name)));
        others.iter().for_each(|&other| studio.grove.remove(other));
        assert_eq!(studio.prepare(&view, [(others[0], ORIGIN)]).instances, 0);
        studio.grove.bytes()
    });
    assert!(sizes[0] == sizes[2] && studio.draw(&view, id, ORIGIN) == before);
}
