//! Queries and generators.

use crate::checks::corners;
use crate::{hills, rough, seeded};
use glam::Vec3;
use proptest::prelude::*;
use scene_core::{Frustum, Random};
use terrain_lod::generate::*;
use terrain_lod::*;

#[test]
fn queries_on_a_plane_have_closed_forms() {
    let field =
        HeightField::from_fn(Grid::new(9, 6, [2.0, 5.0]), |x, z| 0.3 * x - 0.4 * z).unwrap();
    assert!((field.height_at(3.3, 7.1) - (0.99 - 2.84)).abs() < 1e-5);
    assert!(field.normal_at(3.3, 7.1).abs_diff_eq(Vec3::new(-0.3, 1.0, 0.4).normalize(), 1e-5));
    assert!((field.slope_at(15.0, 1.0) - 0.5f32.atan()).abs() < 1e-5);
    let hit = field.raycast(Vec3::new(-10.0, 3.0, 0.0), Vec3::X).unwrap();
    assert!(hit.abs_diff_eq(Vec3::new(10.0, 3.0, 0.0), 1e-4));
    assert_eq!(field.raycast(Vec3::new(4.0, 9.0, 5.0), Vec3::Y), None);
    assert_eq!(field.raycast(Vec3::NAN, Vec3::X).or(field.raycast(Vec3::ZERO, Vec3::ZERO)), None);
}

#[test]
fn voids_are_counted_and_filled_from_around() {
    let hole =
        |x: f32, z: f32| if (x - 10.0).abs().max((z - 10.0).abs()) < 3.0 { f32::NAN } else { x };
    let field = HeightField::from_fn(Grid::square(21, 1.0), hole).unwrap();
    assert_eq!(field.voids(), 25);
    assert!(
        (field.sample(10, 10) - 10.0).abs() < 1.0 && field.heights().iter().all(|h| h.is_finite())
    );
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn a_ray_meets_the_nearest_of_all_triangles(columns in 2..20u32, rows in 2..20u32, seed: u64) {
        let (field, mut random) = (rough(columns, rows, seed), Random::new(seed));
        let mut lod = Quadtree::with_tiles(field.clone(), 2, 1).unwrap();
        lod.update(&Goal::everywhere(0.0));
        let (mesh, bounds) = (lod.mesh(&Frustum::EVERYTHING), field.bounds().grown(3.0));
        for _ in 0..20 {
            let [from, to] = [(); 2].map(|()| bounds.min + bounds.size() * Vec3::from([(); 3].map(|()| random.unit())));
            let times = corners(&mesh).filter_map(|[a, b, c]| {
                let solved = glam::Mat3::from_cols(b - a, c - a, from - to).as_dmat3().inverse() * (from - a).as_dvec3();
                (solved.min_element() >= 0.0 && solved.x + solved.y <= 1.0).then_some(solved.z as f32)
            });
            let (slow, quick) = (times.min_by(f32::total_cmp).map(|time| from.lerp(to, time)), field.raycast(from, to - from));
            prop_assert!(slow.zip(quick).map_or(slow == quick, |(a, b)| a.distance(b) < 0.02), "{slow:?} {quick:?}");
        }
    }

    #[test]
    fn every_generator_takes_any_size_and_repeats(columns in 2..40u32, rows in 2..40u32, seed: u64) {
        let grid = Grid::new(columns, rows, [3.0, 2.0]);
        let all = |seed: u64| {
            let faults = [Profile::Step, Profile::Sine, Profile::Cosine].map(|profile| {
                let mut faults = Faults::new(50.0);
                faults.profile = profile;
                faults.generate(grid, seed)
            });
            let others = [
                Midpoint::new(50.0).generate(grid, seed),
                Particles::new(50.0).generate(grid, seed),
                Fbm::new(30.0, 50.0).generate(grid, seed),
                Multifractal::new(30.0, 25.0).generate(grid, seed),
                Erosion::default().apply(&Fbm::new(30.0, 50.0).generate(grid, 1).unwrap(), seed),
            ];
            faults.into_iter().chain(others).map(Result::unwrap).collect::<Vec<_>>()
        };
        for ((field, again), other) in all(seed).iter().zip(all(seed)).zip(all(seed ^ 1)) {
            prop_assert!(*field == again && (columns * rows < 30 || *field != other));
            prop_assert!(field.voids() == 0 && field.range().0 >= 0.0 && field.range().1 <= 50.0);
        }
    }
}

/// The mean difference between samples `lag` columns apart.
fn variation(field: &HeightField, lag: usize) -> f32 {
    let rows = field.heights().chunks(field.grid().columns as usize);
    let steps: Vec<f32> =
        rows.flat_map(|row| row.windows(lag + 1).map(move |w| (w[0] - w[lag]).abs())).collect();
    steps.iter().sum::<f32>() / steps.len() as f32
}

#[test]
fn midpoint_displacement_has_the_hurst_exponent_that_it_is_given() {
    for roughness in [0.5, 0.8] {
        let mut midpoint = Midpoint::new(100.0);
        midpoint.roughness = roughness;
        let field = midpoint.generate(Grid::square(513, 1.0), 1).unwrap();
        let exponent = (variation(&field, 32) / variation(&field, 4)).log2() / 3.0;
        assert!((exponent - roughness).abs() < 0.12, "{exponent} for {roughness}");
    }
}

#[test]
fn one_fault_is_one_step_and_smoothing_spreads_it() {
    let mut faults = Faults::new(10.0);
    (faults.count, faults.sharpness) = (1, 1.0);
    let between = |faults: Faults| {
        let field = faults.generate(Grid::square(40, 1.0), 3).unwrap();
        assert_eq!(field.range(), (0.0, 10.0));
        field.heights().iter().filter(|&&height| height > 0.1 && height < 9.9).count()
    };
    assert_eq!(between(faults), 0);
    faults.sharpness = 0.3;
    assert!(between(faults) > 40);
}

#[test]
fn erosion_carves_a_smooth_slope_and_leaves_a_plain_alone() {
    let grid = Grid::square(129, 4.0);
    let slope = HeightField::from_fn(grid, |_, z| z * 0.4).unwrap();
    let eroded = Erosion::default().apply(&slope, 1).unwrap();
    assert!(
        eroded.mean() < slope.mean() && variation(&slope, 4) == 0.0 && variation(&eroded, 4) > 0.3
    );
    let plain = HeightField::from_fn(grid, |_, _| 7.0).unwrap();
    assert_eq!(Erosion::default().apply(&plain, 1).unwrap(), plain);
}

#[test]
fn crags_roughen_only_the_high_ground() {
    let slope = HeightField::from_fn(Grid::square(100, 4.0), |_, z| z).unwrap();
    let craggy = Crags::new(20.0).apply(&slope, 1).unwrap();
    assert!(craggy.heights()[..3300] == slope.heights()[..3300] && variation(&craggy, 4) > 1.0);
}

#[test]
fn work_past_a_limit_is_refused() {
    let (mut faults, mut erosion) = (Faults::new(1.0), Erosion::default());
    (faults.count, erosion.rounds) = (u32::MAX, u32::MAX);
    let small = Grid::square(100, 1.0);
    for refused in [
        faults.generate(small, 0),
        erosion.apply(&hills(small, 0), 0),
        Midpoint::new(1.0).generate(Grid::square(1 << 19, 1.0), 0),
    ] {
        assert!(matches!(refused.unwrap_err().kind(), ErrorKind::Limit { .. }));
    }
}
