//! The edge filter, and each fault that users of other bakers report.

use crate::*;
use scene_core::{Fade, Instance, Projection, linear_from_srgb};

#[test]
fn an_empty_texel_takes_the_mean_of_its_neighbours_and_stays_empty() {
    let before =
        [[0, 0, 0, 0, 0], [0, 0, 1, 0, 0], [0, 0, 3, 2, 0], [0, 0, 3, 2, 0], [0, 0, 0, 1, 0]];
    let after =
        [[0, 1, 1, 1, 0], [0, 2, 1, 2, 2], [0, 2, 3, 2, 2], [0, 3, 3, 2, 2], [0, 3, 2, 1, 2]];
    // Two specks that no sample meets make the picture eight metres square.
    let mut meshes =
        vec![rectangle([0.0; 2], [0.01; 2], Vec3::ONE), rectangle([7.99; 2], [8.0; 2], Vec3::ONE)];
    let cells = || (0..5u8).flat_map(|y| (0..5u8).map(move |x| (x, y)));
    for (x, y) in cells().filter(|&(x, y)| before[usize::from(y)][usize::from(x)] > 0) {
        let color =
            linear_from_srgb(Vec3::splat(before[usize::from(y)][usize::from(x)] as f32 / 255.0));
        meshes.push(rectangle([x, 7 - y].map(f32::from), [x + 1, 8 - y].map(f32::from), color));
    }
    let mut studio = Studio::new(LIT, 8);
    let id = studio.add(&model(meshes), Kind::Turning);
    let sheet = studio.sheet(id, 8);
    for (x, y) in cells() {
        let ([red, _, _, alpha], [x, y]) =
            (sheet.texel(x.into(), y.into()), [x, y].map(usize::from));
        assert_eq!((red, alpha > 0), (after[y][x], before[y][x] > 0), "at {x}, {y}");
    }
}

/// Square metres that a model's impostor covers at each scale, for each that its mesh does.
fn coverages(mesh: Mesh, kind: Kind, scales: &[f64]) -> Vec<f64> {
    let (mut studio, model) = (Studio::new(LIT, 16), model(vec![mesh]));
    let mut fine = front(30.0);
    fine.size *= 6;
    let (id, true_area) = (
        studio.add(&model, kind),
        drawn(&studio.draw_mesh(&fine, &model, ORIGIN)).len() as f64 / 180f64.powi(2),
    );
    let area = |&pixels: &f64| {
        // Many small shifts, since one picture has too few pixels to count on.
        let shifted = (0..16u8).map(|i| {
            Placement::at(Vec3::new((i % 4).into(), (i / 4).into(), 0.0) * 0.25 / pixels as f32)
        });
        shifted
            .map(|at| drawn(&studio.bake_and_draw(&front(pixels), id, at)).len() as f64)
            .sum::<f64>()
            / (16.0 * pixels * pixels)
    };
    scales.iter().map(area).map(|area| area / true_area).collect()
}

#[test]
fn crowns_do_not_dissolve_with_distance() {
    for kind in [Kind::Turning, Kind::default()] {
        let shares = coverages(chips(900, [0.06, 0.06], Vec3::ONE), kind, &[60.0, 30.0, 15.0, 7.0]);
        assert!(shares.iter().all(|share| (share - 1.0).abs() < 0.1), "{kind:?}: {shares:?}");
    }
}

#[test]
fn twigs_thinner_than_a_texel_still_add_coverage() {
    let shares = coverages(chips(1500, [0.6, 0.002], Vec3::ONE), Kind::Turning, &[30.0, 12.0]);
    assert!(shares.iter().all(|share| (share - 1.0).abs() < 0.15), "{shares:?}");
}

#[test]
fn there_are_no_dark_fringes_and_no_neighbour_bleeds_in() {
    let mut studio = Studio::new(Pass::Surface, 8);
    for kind in [Kind::default(), Kind::Cross(4), Kind::Sections(Sections::new(15.0))] {
        let [red, green] = [Vec3::X, Vec3::Y].map(|color| studio.add(&sectioned(color), kind));
        for pixels in [40.0, 17.0, 6.0, 2.0] {
            studio.bake_and_draw(&front(pixels), red, ORIGIN);
            let texels = drawn(&studio.bake_and_draw(&front(pixels), green, ORIGIN));
            assert!(
                !texels.is_empty() && texels.iter().all(|texel| texel[0] < 3 && texel[1] > 250),
                "{kind:?} at {pixels}"
            );
        }
    }
}

#[test]
fn a_dark_colour_is_the_same_in_every_mip() {
    let (mut studio, bytes) = (Studio::new(Pass::Surface, 8), [5u8, 16, 38]);
    let color = linear_from_srgb(Vec3::from(bytes.map(f32::from)) / 255.0);
    let id = studio.add(&model(vec![rectangle([-1.0; 2], [1.0; 2], color)]), Kind::Facing);
    for pixels in [100.0, 30.0, 8.0, 2.0] {
        let texels = drawn(&studio.bake_and_draw(&front(pixels), id, ORIGIN));
        let middle = texels[texels.len() / 2];
        assert!((0..3).all(|i| middle[i].abs_diff(bytes[i]) <= 1), "{middle:?} at {pixels}");
    }
}

#[test]
fn a_tall_thin_model_off_its_origin_is_whole_and_fills_its_tile() {
    let (mut studio, post) =
        (Studio::new(LIT, 16), model(vec![rectangle([1.0, -1.0], [1.5, 3.0], Vec3::ONE)]));
    let [board, views] = [Kind::Turning, Kind::default()].map(|kind| studio.add(&post, kind));
    assert!(studio.sheet(board, 128).coverage() > 0.95);
    for eye in [[0.0, 0.0, 28.0], [9.0, 18.0, 20.0]] {
        let view = View::look_at(eye, [0.0; 3], [256, 256]).with_projection(front(1.0).projection);
        let rows = |picture: Texture| {
            let filled: Vec<u32> =
                (0..256).filter(|&y| (0..256).any(|x| picture.texel(x, y)[3] > 0)).collect();
            [filled[0], filled[filled.len() - 1]]
        };
        let [ours, mesh] =
            [studio.bake_and_draw(&view, views, ORIGIN), studio.draw_mesh(&view, &post, ORIGIN)]
                .map(rows);
        assert!(
            ours[0].abs_diff(mesh[0]) <= 3 && ours[1].abs_diff(mesh[1]) <= 3,
            "{ours:?} {mesh:?}"
        );
    }
}

#[test]
fn a_turned_instance_is_lit_as_its_mesh_is() {
    let (mut studio, board) =
        (Studio::new(LIT, 16), model(vec![rectangle([-1.0; 2], [1.0; 2], Vec3::splat(0.3))]));
    let mut view = front(40.0);
    view.light.to_sun = Vec3::new(0.9, 0.0, 0.436);
    for kind in [Kind::default(), Kind::Cross(2), Kind::Sections(Sections::new(50.0))] {
        let id = studio.add(&board, kind);
        let shades = [-0.7, 0.7].map(|yaw| {
            let both = [
                studio.bake_and_draw(&view, id, ORIGIN.turned(yaw)),
                studio.draw_mesh(&view, &board, ORIGIN.turned(yaw)),
            ];
            let [ours, mesh] = both.map(|picture| picture.mean_color().y);
            assert!((ours / mesh - 1.0).abs() < 0.04, "{kind:?}: {ours} {mesh}");
            ours
        });
        assert!(shades[1] > shades[0] * 3.0);
    }
}

#[test]
fn a_normal_map_is_baked() {
    let mut material = Material::new("tilted", Vec3::splat(0.3));
    material.normal_map = Some(Texture::from_fn([2, 2], |_| [0.8, 0.5, 0.9, 1.0].into()).into());
    let board = rectangle([-1.0; 2], [1.0; 2], Vec3::ONE);
    let (mut studio, mut view) = (Studio::new(LIT, 16), front(40.0));
    let id = studio.add(&Model::from_meshes(vec![board], vec![material]).unwrap(), Kind::Facing);
    (view.light.sun, view.light.sky, view.light.ground) = (Vec3::ONE, Vec3::ZERO, Vec3::ZERO);
    // The normal is (0.6, 0, 0.8).
    for (to_sun, cosine) in [(Vec3::X, 0.6), (Vec3::new(-0.6, 0.0, 0.8), 0.28)] {
        view.light.to_sun = to_sun;
        let shade = studio.bake_and_draw(&view, id, ORIGIN).mean_color().y;
        assert!((shade / 0.3 - cosine).abs() < 0.03, "{shade}");
    }
}

#[test]
fn every_transform_mesh_and_instance_is_honoured() {
    let square = |color: Vec3| rectangle([-0.4; 2], [0.4; 2], color);
    let mut root = Section::new(None, Affine3A::from_translation(Vec3::NEG_X));
    root.meshes = vec![square(Vec3::X), rectangle([-0.4, 0.6], [0.4, 1.4], Vec3::Y)];
    let mut limb = Section::new(
        Some(0),
        Affine3A::from_translation(Vec3::X * 2.0)
            * Affine3A::from_rotation_z(std::f32::consts::FRAC_PI_2),
    );
    limb.instances.push(Instance::new(0, Affine3A::from_translation(Vec3::X)));
    let model = Model::new(
        vec![root, limb],
        vec![vec![square(Vec3::Z)]],
        vec![Material::new("plain", Vec3::ONE)],
    )
    .unwrap();
    let (mut studio, view) = (Studio::new(Pass::Surface, 16), front(50.0));
    for kind in [
        Kind::default(),
        Kind::Turning,
        Kind::Facing,
        Kind::Cross(2),
        Kind::Sections(Sections::new(50.0)),
    ] {
        let id = studio.add(&model, kind);
        let picture = studio.bake_and_draw(&view, id, ORIGIN);
        let seen = [(78, 128), (78, 78), (178, 78), (178, 128)]
            .map(|(x, y)| picture.texel(x, y)[..3].to_vec());
        assert_eq!(seen, [[255, 0, 0], [0, 255, 0], [0, 0, 255], [0, 0, 0]], "{kind:?}");
    }
}

#[test]
fn a_fade_between_mesh_and_impostor_has_no_holes_in_any_pass() {
    let (wall, view) = (model(vec![rectangle([-1.0; 2], [1.0; 2], Vec3::ONE)]), front(50.0));
    let (handover, mut crossfade) = (Handover::new(30.0, 40.0), Crossfade::default());
    crossfade.advance(&handover, 20.0, handover.seconds * 0.3);
    let (near, far) = crossfade.split(Fade::WHOLE);
    for pass in [LIT, Pass::Depth] {
        let mut studio = Studio::new(pass, 16);
        let id = studio.add(&wall, Kind::default());
        let both = [
            studio.draw_mesh(&view, &wall, ORIGIN.faded(near)),
            studio.bake_and_draw(&view, id, ORIGIN.faded(far)),
        ];
        let shown = |x: u32, y: u32| both.each_ref().map(|picture| picture.texel(x, y) != [0; 4]);
        let inside: Vec<[bool; 2]> =
            (90..166).flat_map(|y| (90..166).map(move |x| shown(x, y))).collect();
        assert!(inside.iter().all(|[mesh, impostor]| mesh != impostor));
        assert!(
            (inside.iter().filter(|shown| shown[0]).count() as f32 / inside.len() as f32 - 0.3)
                .abs()
                < 0.02
        );
    }
}

#[test]
fn a_shadow_does_not_turn_with_the_camera() {
    let mut studio = Studio::new(Pass::Depth, 16);
    for kind in [Kind::default(), Kind::Turning, Kind::Facing] {
        let id = studio.add(&sectioned(Vec3::ONE), kind);
        let lens = Projection::Orthographic { height: 8.0, near: -10.0, far: 20.0 };
        let mut sun = View::look_at([3.0, 4.0, 1.0], [0.0; 3], [128, 128]).with_projection(lens);
        let pivot = sectioned(Vec3::ONE).bounds().center().y.into();
        let shadows = [[0.0, pivot, 30.0], [-30.0, pivot, 0.0]].map(|eye| {
            sun.detail = Some(View::look_at(eye, [0.0; 3], [720, 720]).viewpoint());
            studio.bake_and_draw(&sun, id, ORIGIN)
        });
        assert!(drawn(&shadows[0]).len() > 300 && shadows[0] == shadows[1], "{kind:?}");
    }
}
