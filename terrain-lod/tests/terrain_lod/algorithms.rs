//! What is particular to each algorithm.

use crate::checks::*;
use crate::{hills, rough};
use scene_core::{Frustum, View};
use std::sync::Arc;
use terrain_lod::*;

fn whole(mut lod: impl Lod, goal: Goal) -> TerrainMesh {
    lod.update(&goal);
    lod.mesh(&Frustum::EVERYTHING)
}

#[test]
fn variance_is_no_bound_and_the_true_error_is() {
    let heights = [0.0, 3.0, 2.0, 3.0, 0.0].repeat(5);
    let (field, goal) =
        (Arc::new(HeightField::new(Grid::square(5, 1.0), heights).unwrap()), Goal::everywhere(2.0));
    let errors = |metric: Metric| {
        let meshes = [
            whole(Roam::with_metric(field.clone(), metric), goal),
            whole(RoamQuad::with_metric(field.clone(), metric), goal),
        ];
        meshes.map(|mesh| (mesh.triangles.len(), worst_error(&field, &mesh, &goal).round()))
    };
    assert_eq!(errors(Metric::Variance), [(2, 3.0); 2]);
    assert!(errors(Metric::TrueError).iter().all(|&(_, error)| error <= 2.0));
}

#[test]
fn roam_forces_splits_and_roam_quad_does_not() {
    let spike = |x: f32, z: f32| f32::from((x, z) == (31.0, 17.0));
    let field = Arc::new(HeightField::from_fn(Grid::square(65, 1.0), spike).unwrap());
    let largest_step = |mesh: TerrainMesh| {
        let levels = mesh.triangles.iter().zip(&mesh.levels);
        let edges = levels
            .flat_map(|(&[a, b, c], level)| [(a, b), (b, c), (c, a)].map(|edge| (edge, *level)));
        let edges: std::collections::HashMap<_, _> = edges.collect();
        edges.iter().filter_map(|(&(a, b), level)| Some(level.abs_diff(*edges.get(&(b, a))?))).max()
    };
    assert_eq!(largest_step(whole(Roam::new(field.clone()), Goal::everywhere(0.1))), Some(1));
    assert!(largest_step(whole(RoamQuad::new(field), Goal::everywhere(0.1))) > Some(2));
}

#[test]
fn roam_quad_runs_on_a_function_of_a_trillion_samples() {
    let waves = |x: f32, z: f32| 40.0 * (x / 300.0).sin() * (z / 200.0).cos();
    let view = View::look_at([5e5, 60.0, 5e5], [5e5 + 100.0, 0.0, 5e5], [320, 180]);
    let goal = Goal::new(&view, Tolerance::Pixels(1.0)).with_budget(30_000);
    let mut lod = RoamQuad::from_fn(Grid::square(1 << 20, 1.0), waves).unwrap();
    lod.update(&goal);
    let mesh = lod.mesh(&goal.frustum);
    let near: Vec<_> = (corners(&mesh).map(|[a, b, c]| (a + b + c) / 3.0))
        .filter(|at| at.distance(goal.viewpoint.eye) < 400.0)
        .collect();
    assert!(near.len() > 30 && mesh.triangles.len() <= 30_000, "{}", near.len());
    assert!(near.iter().all(|at| (at.y - waves(at.x, at.z)).abs() < 2.5));
}

#[test]
fn split_only_gives_the_same_mesh_as_both_queues() {
    let field = rough(50, 41, 0);
    let (mut both, mut only) = (RoamQuad::new(field.clone()), RoamQuad::new(field).split_only());
    for metres in [0.5, 4.0, 1.0] {
        [&mut both, &mut only].into_iter().for_each(|lod| lod.update(&Goal::everywhere(metres)));
        assert!(
            shapes(&both.mesh(&Frustum::EVERYTHING)) == shapes(&only.mesh(&Frustum::EVERYTHING))
        );
    }
}

#[test]
fn a_quadtree_shows_one_level_of_trimmed_tiles() {
    let field = rough(23, 14, 0);
    for (span, cells) in [(2, 1), (3, 2), (5, 4), (9, 8)] {
        for metres in [0.0, 1.0, 3.0] {
            let goal = Goal::everywhere(metres);
            let mesh = whole(Quadtree::with_tiles(field.clone(), span, cells).unwrap(), goal);
            assert_watertight(&field, &mesh);
            assert!(worst_error(&field, &mesh, &goal) <= metres);
            assert!(mesh.levels.iter().all(|&level| level == mesh.levels[0]));
        }
    }
    // 22 × 13 cells make 6 × 4 tiles of two triangles.
    let coarse = Quadtree::with_tiles(field.clone(), 5, 1).unwrap();
    assert_eq!(whole(coarse, Goal::everywhere(0.0)).triangles.len(), 48);
    assert!(
        Quadtree::with_tiles(field.clone(), 4, 1).is_err()
            && Quadtree::with_tiles(field, 3, 4).is_err()
    );
}

#[test]
fn each_culls_what_is_behind_the_camera() {
    let field = hills(Grid::square(257, 1.0), 3);
    let view = View::look_at([128.0, 70.0, 128.0], [256.0, 20.0, 128.0], [640, 360]);
    let goal = Goal::new(&view, Tolerance::Pixels(0.5));
    for algorithm in Algorithm::ALL {
        let mut lod = algorithm.build(field.clone());
        lod.update(&goal);
        let mesh = lod.mesh(&goal.frustum);
        assert!(
            mesh.triangles.len() > 1000 && mesh.positions.iter().all(|at| at.x > 100.0),
            "{algorithm:?}"
        );
    }
}

#[test]
fn a_copy_that_takes_only_the_changes_stays_equal() {
    let mut roam = Roam::new(hills(Grid::square(257, 1.0), 3));
    let (mut vertices, mut triangles, mut since) = (Vec::new(), Vec::new(), Revision::default());
    for frame in 0..30u8 {
        let mut view =
            View::look_at([f64::from(frame) * 0.05, 70.0, 128.0], [256.0, 20.0, 128.0], [640, 360]);
        view.time = f32::from(frame) / 30.0;
        roam.update(&Goal::new(&view, Tolerance::Pixels(0.5)));
        let Geometry::Mesh(mesh) = roam.geometry(&Frustum::EVERYTHING) else { panic!() };
        let [moved, linked] = mesh.changes(std::mem::replace(&mut since, mesh.revision()));
        let sent: usize = linked.iter().map(|range| range.len()).sum();
        assert!(frame == 0 || sent * 10 < mesh.triangles().len());
        vertices.resize(mesh.vertices().len(), glam::Vec3::NAN);
        triangles.resize(mesh.triangles().len(), [0; 3]);
        moved
            .into_iter()
            .for_each(|range| vertices[range.clone()].copy_from_slice(&mesh.vertices()[range]));
        linked
            .into_iter()
            .for_each(|range| triangles[range.clone()].copy_from_slice(&mesh.triangles()[range]));
        assert!(vertices == mesh.vertices() && triangles == mesh.triangles());
    }
}
