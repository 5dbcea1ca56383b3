//! Properties of all four algorithms, under moving cameras.

use crate::checks::*;
use crate::{hills, rough, seeded};
use glam::{Vec3, Vec3Swizzles};
use proptest::prelude::*;
use scene_core::{Frustum, Random, View};
use terrain_lod::*;

const ALL: &Frustum = &Frustum::EVERYTHING;

/// A camera that drifts and turns, and now and then jumps.
fn flight(field: &HeightField, seed: u64, frames: u16) -> Vec<View> {
    let (mut random, bounds) = (Random::new(seed), field.bounds().grown(20.0));
    let mut anywhere = || bounds.min + bounds.size() * Vec3::from([(); 3].map(|()| random.unit()));
    let (mut eye, mut target) = (anywhere(), anywhere());
    let view = |frame: u16| {
        let share = [0.02, 0.003, 0.003, 0.01, 0.003, 0.02, 1.0][usize::from(frame % 7)];
        (eye, target) = (eye.lerp(anywhere(), share), target.lerp(anywhere(), share));
        let mut view = View::look_at(eye.as_dvec3(), target.as_dvec3(), [160, 90]);
        view.time = f32::from(frame) / 20.0;
        view
    };
    (0..frames).map(view).collect()
}

fn still(view: &View, tolerance: Tolerance) -> Goal {
    let mut goal = Goal::new(view, tolerance);
    goal.morph = false;
    goal
}

fn side() -> impl Strategy<Value = u32> {
    prop_oneof![2..6u32, 2..80u32, Just(33), Just(65)]
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn every_sample_is_within_a_bound_in_metres(columns in side(), rows in side(), seed: u64, metres in 0f32..8.0) {
        let (field, goal) = (rough(columns, rows, seed), Goal::everywhere(metres));
        for algorithm in Algorithm::ALL {
            let mut lod = algorithm.build(field.clone());
            lod.update(&goal);
            let mesh = lod.mesh(ALL);
            assert_watertight(&field, &mesh);
            prop_assert!(worst_error(&field, &mesh, &goal) <= metres, "{algorithm:?}");
        }
    }

    #[test]
    fn in_flight_nothing_cracks_or_is_lost(columns in side(), rows in side(), seed: u64, pixels in 0.5f32..12.0, morph: bool) {
        let field = rough(columns, rows, seed);
        for &algorithm in Algorithm::ALL {
            let mut lod = algorithm.build(field.clone());
            for view in flight(&field, seed, 9) {
                let mut goal = Goal::new(&view, Tolerance::Pixels(pixels));
                goal.morph = morph;
                lod.update(&goal);
                let (whole, seen) = (lod.mesh(ALL), shapes(&lod.mesh(&goal.frustum)));
                assert_watertight(&field, &whole);
                if !(morph && algorithm == Algorithm::Roam) {
                    prop_assert!(worst_error(&field, &whole, &goal) <= pixels, "{algorithm:?}");
                }
                if let [Geometry::Tiles(kept), Geometry::Tiles(all)] = [&goal.frustum, ALL].map(|frustum| lod.geometry(frustum)) {
                    let shown = |tile: &&Tile| {
                        let (from, span) = (tile.origin.as_vec2(), (tile.cells << tile.level) as f32);
                        let inside = |at: glam::Vec2| at.cmpgt(from).all() && at.cmplt(from + span).all();
                        samples(&field).any(|at| inside((at.xz() / field.grid().cell).round()) && goal.frustum.depth_inside(at) > 0.0)
                    };
                    prop_assert!(kept.iter().all(|tile| all.contains(tile)) && all.iter().filter(shown).all(|tile| kept.contains(tile)));
                }
                let mut visible = whole.clone();
                visible.triangles.retain(|triangle| {
                    let [a, b, c] = triangle.map(|index| whole.positions[index as usize]);
                    [a, b, c, (a + b + c) / 3.0].iter().any(|&at| goal.frustum.depth_inside(at) > 1e-3)
                });
                prop_assert!(shapes(&visible).is_subset(&seen), "{algorithm:?} culls what is in view");
            }
        }
    }

    #[test]
    fn the_budget_holds(columns in side(), rows in side(), seed: u64, budget in 8u32..3000) {
        let field = rough(columns, rows, seed);
        for &algorithm in Algorithm::ALL {
            let mut lod = algorithm.build(field.clone());
            let coarsest = lod.mesh(ALL).triangles.len();
            for view in flight(&field, seed, 9) {
                let goal = Goal::new(&view, Tolerance::Pixels(0.0)).with_budget(budget);
                lod.update(&goal);
                assert_watertight(&field, &lod.mesh(ALL));
                let count = lod.mesh(&goal.frustum).triangles.len();
                prop_assert!(count <= coarsest.max(budget as usize), "{algorithm:?} has {count}");
            }
        }
    }

    #[test]
    fn a_mesh_that_has_flown_is_the_one_built_afresh(columns in side(), rows in side(), seed: u64, pixels in 0.5f32..12.0) {
        let field = rough(columns, rows, seed);
        for algorithm in [Algorithm::Roam, Algorithm::RoamQuad] {
            let mut flown = algorithm.build(field.clone());
            for (frame, view) in flight(&field, seed, 27).iter().enumerate() {
                let goal = still(view, Tolerance::Pixels(pixels));
                flown.update(&goal);
                if frame % 4 == 1 {
                    let mut fresh = algorithm.build(field.clone());
                    fresh.update(&goal);
                    prop_assert!(shapes(&flown.mesh(ALL)) == shapes(&fresh.mesh(ALL)), "{algorithm:?} in frame {frame}");
                }
            }
        }
    }

    #[test]
    fn full_detail_is_the_surface_of_the_height_query(columns in side(), rows in side(), seed: u64) {
        let field = rough(columns, rows, seed);
        for algorithm in Algorithm::ALL {
            let mut lod = algorithm.build(field.clone());
            lod.update(&Goal::everywhere(0.0));
            for [a, b, c] in corners(&lod.mesh(ALL)) {
                let at = a * 0.5 + b * 0.3 + c * 0.2;
                prop_assert!((field.height_at(at.x, at.z) - at.y).abs() < 2e-3, "{algorithm:?} at {at}");
            }
        }
    }
}

#[test]
fn under_a_budget_roam_that_has_flown_is_as_good_as_afresh() {
    let field = hills(Grid::square(129, 2.0), 1);
    let mut flown = Roam::new(field.clone());
    for view in flight(&field, 5, 20) {
        let (goal, mut fresh) =
            (still(&view, Tolerance::Pixels(0.0)).with_budget(2000), flown.afresh());
        flown.update(&goal);
        fresh.update(&goal);
        let [flown, fresh] = [&flown, &fresh].map(|roam| roam.mesh(ALL));
        assert!(flown.triangles.len() + 60 > fresh.triangles.len());
        // Ranks are an eighth of a doubling wide.
        assert!(worst_error(&field, &flown, &goal) <= worst_error(&field, &fresh, &goal) * 1.125);
    }
}

/// The most that a sample in view moves from one frame to the next, in pixels, going in and out again.
fn largest_pop(algorithm: Algorithm, morph: bool) -> f32 {
    let field = hills(Grid::new(100, 70, [2.0, 3.0]), 2);
    let (mut lod, mut before, mut largest) =
        (algorithm.build(field.clone()), None::<(Vec<f32>, Frustum)>, 0f32);
    for frame in 0..400i16 {
        let distance = 60.0 + f64::from((frame - 200).abs()) * 1.5;
        let mut view =
            View::look_at([100.0, 80.0, 105.0 + distance], [100.0, 30.0, 105.0], [320, 180]);
        view.time = f32::from(frame) / 60.0;
        let mut goal = Goal::new(&view, Tolerance::Pixels(4.0));
        goal.morph = morph;
        lod.update(&goal);
        let now = drawn(&field, &lod.mesh(ALL));
        if let Some((was, frustum)) = before.replace((now.clone(), goal.frustum)) {
            for ((at, was), now) in samples(&field).zip(was).zip(now) {
                if frustum.depth_inside(at).min(goal.frustum.depth_inside(at)) > 0.0 {
                    let scale = goal.viewpoint.pixels_per_metre(at.distance(goal.viewpoint.eye));
                    largest = largest.max((now - was).abs() * scale);
                }
            }
        }
    }
    largest
}

#[test]
fn heights_are_continuous_through_a_morph() {
    for algorithm in [Algorithm::Tiles, Algorithm::Roam] {
        let [smooth, sudden] = [true, false].map(|morph| largest_pop(algorithm, morph));
        assert!(
            smooth < 0.5 && smooth < sudden / 5.0,
            "{algorithm:?}: {smooth} and {sudden} pixels"
        );
    }
}

#[test]
fn roam_keeps_its_bound_once_a_morph_is_over() {
    let field = rough(70, 50, 2);
    let mut roam = Roam::new(field.clone());
    let mut views = flight(&field, 3, 6);
    let last = views[5];
    views.extend((1..=6u8).map(|frame| {
        let mut view = last;
        view.time += f32::from(frame) * 0.05;
        view
    }));
    views.iter().for_each(|view| roam.update(&Goal::new(view, Tolerance::Pixels(2.0))));
    assert!(worst_error(&field, &roam.mesh(ALL), &Goal::new(&last, Tolerance::Pixels(2.0))) <= 2.0);
}

#[test]
fn a_goal_that_makes_no_sense_leaves_a_whole_mesh() {
    let field = rough(20, 37, 0);
    for algorithm in Algorithm::ALL {
        let mut lod = algorithm.build(field.clone());
        for odd in [f32::NAN, f32::INFINITY, -1.0, 0.0, 1e30, 1.0] {
            let mut view = View::look_at([odd.into(), 50.0, 0.0], [0.0; 3], [64, 64]);
            view.time = odd;
            for goal in [Goal::new(&view, Tolerance::Pixels(1.0)), Goal::everywhere(odd)] {
                for goal in [goal, goal.with_budget(0)] {
                    lod.update(&goal);
                    assert_watertight(&field, &lod.mesh(ALL));
                }
            }
        }
    }
}
