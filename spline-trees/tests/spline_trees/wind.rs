use crate::{built_in, grow, points_at};
use glam::Vec3;
use scene_core::{Placement, Wind};
use spline_trees::*;

fn gale(time: f32) -> Sway {
    let mut wind = Wind::default();
    (wind.strength, wind.gusts, wind.direction) = (1.0, 0.6, glam::Vec2::X);
    Sway::new(&wind, time, &Placement::at(Vec3::ZERO))
}

#[test]
fn no_child_or_leaf_leaves_its_parent_at_any_time() {
    let deep = grow(
        "Levels=5 Leaves=2 1CurveRes=4 1SegSplits=0.5 1SplitAngle=40 2Curve=30 3CurveRes=2 3CurveV=-40",
    );
    for tree in [built_in("oak"), built_in("willow"), deep] {
        for sway in (0..12u8).map(|step| gale(f32::from(step) * 0.83)) {
            let gap = |stem: u32, along: f32, point: Vec3| {
                let arms = points_at(&tree, &tree.stems()[stem as usize], along);
                arms.iter()
                    .map(|&on| sway.carry(&tree, stem, along, on).0.distance(point))
                    .fold(f32::MAX, f32::min)
            };
            for (index, stem) in (0..).zip(tree.stems()).skip(1) {
                let start = tree.spans()[stem.spans.start as usize].point(0.0);
                assert!(
                    gap(stem.parent.unwrap(), stem.joint, sway.carry(&tree, index, 0.0, start).0)
                        < 1e-4
                );
            }
            assert!(tree.leaves().iter().all(|leaf| gap(
                leaf.stem,
                leaf.along,
                sway.leaf(&tree, leaf).0
            ) < 1e-4));
        }
    }
}

#[test]
fn a_stem_bends_downwind_by_the_square_of_the_way_along_it_and_keeps_its_length() {
    let (tree, sway) = (grow("Levels=2 1DownAngle=70 1CurveRes=1"), gale(2.0));
    let bent = |index: u32, along: f32| {
        sway.carry(&tree, index, along, points_at(&tree, &tree.stems()[index as usize], along)[0]).0
    };
    assert!(bent(0, 1.0).x > 0.1 && (bent(0, 1.0).x / bent(0, 0.5).x - 4.0).abs() < 0.02);
    for (index, stem) in (0..).zip(tree.stems()) {
        let length: f32 = (0..50u8)
            .map(|i| {
                bent(index, f32::from(i) / 50.0).distance(bent(index, f32::from(i + 1) / 50.0))
            })
            .sum();
        assert!((length / stem.length - 1.0).abs() < 0.005);
    }
}

#[test]
fn trunk_limbs_and_leaves_each_move_at_their_own_rate() {
    let tree = grow("Levels=2 Leaves=3 1DownAngle=70");
    // How often a turn, measured against that of what carries it, changes its sense in ten seconds.
    let reversals = |turn: &dyn Fn(Sway) -> glam::Quat| {
        let angles: Vec<f32> = (0..600u16).map(|i| turn(gale(f32::from(i) / 60.0)).z).collect();
        angles.windows(3).filter(|w| (w[1] - w[0]) * (w[2] - w[1]) < 0.0).count()
    };
    let carried = |sway: Sway, stem: u32, along: f32| sway.carry(&tree, stem, along, Vec3::ZERO).1;
    let leaf = &tree.leaves()[0];
    let trunk = reversals(&|sway| carried(sway, 0, 1.0));
    let limb = reversals(&|sway| carried(sway, 1, 0.0).inverse() * carried(sway, 1, 1.0));
    let blade = reversals(&|sway| {
        (carried(sway, leaf.stem, leaf.along) * leaf.rotation).inverse() * sway.leaf(&tree, leaf).1
    });
    assert!(0 < trunk && trunk < limb && limb < blade, "{trunk} {limb} {blade}");
}
