use crate::{hills, seeded};
use glam::Vec3Swizzles;
use proptest::prelude::*;
use std::sync::Arc;
use terrain_lod::*;

fn scatter(populations: Vec<Population>, options: ScatterOptions) -> (Arc<HeightField>, Scatter) {
    let field = hills(Grid::new(101, 61, [3.0, 4.0]), 1);
    (field.clone(), Scatter::new(field, populations, options).unwrap())
}

proptest! {
    #![proptest_config(seeded(12))]

    #[test]
    fn plants_keep_their_distances_in_any_order_of_cells(seed: u64, spacing in 1f32..9.0, count in 0u64..1500) {
        let mut options = ScatterOptions::seeded(seed);
        options.gap = Some(1.5);
        let (field, scatter) = scatter(vec![Population::new(count, spacing), Population::new(700, 2.0)], options);
        let plants: Vec<_> = scatter.all().collect();
        for (i, (kind, plant)) in plants.iter().enumerate() {
            prop_assert_eq!(plant.position.y, field.height_at(plant.position.x, plant.position.z));
            for (other, neighbour) in &plants[..i] {
                let least = if kind == other { [spacing, 2.0][*kind] } else { 1.5 };
                prop_assert!(plant.position.xz().distance(neighbour.position.xz()) >= least * 0.9999);
            }
        }
        let cells: Vec<_> = scatter.cells_between(glam::Vec2::MIN, glam::Vec2::MAX).collect();
        let backward: Vec<_> = cells.iter().rev().map(|&cell| scatter.cell(cell)).collect();
        prop_assert!(backward.into_iter().rev().flatten().eq(plants));
    }
}

#[test]
fn counts_are_met_or_cut_in_proportion() {
    let count = |scatter: &Scatter, kind: usize| {
        scatter.all().filter(|plant| plant.0 == kind).count() as f32
    };
    let roomy = scatter(vec![Population::new(1000, 3.0)], ScatterOptions::seeded(1)).1;
    assert_eq!((roomy.counts(), count(&roomy, 0)), (&[1000][..], 1000.0));
    let asked = vec![Population::new(3_000_000, 4.0), Population::new(1_000_000, 4.0)];
    let crowded = scatter(asked, ScatterOptions::seeded(1)).1;
    assert!(
        crowded.counts()[0] < 6000 && (count(&crowded, 0) / count(&crowded, 1) - 3.0).abs() < 0.15
    );
}

#[test]
fn plants_follow_altitude_slope_water_and_a_map() {
    let (mut population, mut options) = (Population::new(500, 1.0), ScatterOptions::seeded(2));
    (population.altitude, population.slope, options.water) = (0.0..=36.0, 0.0..=0.5, Some(27.0));
    population.density = Some(Arc::new(|x, _| f32::from(x > 150.0)));
    let (field, placed) = scatter(vec![population.clone()], options);
    assert!(placed.all().count() > 450);
    for at in placed.all().map(|plant| plant.1.position) {
        assert!(at.x > 150.0 && (27.0..=36.0).contains(&at.y) && field.slope_at(at.x, at.z) <= 0.5);
    }
    // With no ground that suits them, it ends all the same.
    options.water = Some(1000.0);
    assert_eq!(scatter(vec![population], options).1.all().count(), 0);
}

#[test]
fn clumping_makes_counts_vary_more_than_chance_does() {
    let dispersion = |clumping: f32| {
        let mut population = Population::new(4000, 0.1);
        (population.clumping, population.clump_size) = (clumping, 40.0);
        let mut squares = [0f32; 15 * 12];
        for (_, plant) in scatter(vec![population], ScatterOptions::seeded(3)).1.all() {
            squares
                [(plant.position.z / 20.01) as usize * 15 + (plant.position.x / 20.01) as usize] +=
                1.0;
        }
        let mean = 4000.0 / 180.0;
        squares.iter().map(|count| (count - mean).powi(2)).sum::<f32>() / 180.0 / mean
    };
    // For Poisson's distribution, the variance is the mean.
    assert!(dispersion(0.0) < 1.3 && dispersion(1.0) > 4.0);
}

#[test]
fn an_area_narrower_than_the_spacing_still_takes_plants() {
    for (area, count) in [([50.0, 50.0, 51.0, 51.0], 1), ([0.0, 50.0, 300.0, 50.5], 12)] {
        let mut population = Population::new(count, 10.0);
        population.area = Some(area);
        assert_eq!(
            scatter(vec![population], ScatterOptions::seeded(1)).1.all().count() as u64,
            count
        );
    }
}
