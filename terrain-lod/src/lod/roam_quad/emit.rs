//! Turns the leaves into triangles with no cracks.

use super::tree::{Tree, others};
use crate::lod::pool::NONE;

/// A stretch of an edge, and the node on its other side, which is as long as it.
#[derive(Clone, Copy)]
struct Stretch {
    other: u32,
    edge: usize,
}

impl Stretch {
    /// One that no vertex lies on.
    const PLAIN: Self = Self { other: NONE, edge: 0 };
}

/// Gives `emit` each triangle with its level.
pub(super) fn emit(tree: &Tree, emit: &mut impl FnMut([u32; 3], u8)) {
    let mut pending = vec![1, 0];
    while let Some(node) = pending.pop() {
        let triangle = &tree.nodes[node];
        match tree.brood(node) {
            // The last split takes the field's own diagonals.
            Some(first) if triangle.level == 1 => {
                let ([a, b, c], [x, y, z]) = (triangle.corners, tree.nodes[first + 3].corners);
                [[z, b, x], [y, x, c], [a, z, x], [a, x, y]].into_iter().for_each(|t| emit(t, 0));
            }
            Some(first) => pending.extend(first..first + 4),
            None => {
                let stretches =
                    [0, 1, 2].map(|edge| Stretch { other: triangle.neighbours[edge], edge });
                fan(tree, triangle.corners, stretches, &mut |corners| {
                    emit(corners, triangle.level)
                });
            }
        }
    }
}

/// Cuts a triangle from each vertex on its edges to the corner across. It recurses once for each
/// level by which each of three neighbours is finer.
fn fan(tree: &Tree, corners: [u32; 3], stretches: [Stretch; 3], emit: &mut impl FnMut([u32; 3])) {
    let Some((i, first)) = (0..3).find_map(|i| Some((i, tree.brood(stretches[i].other)?))) else {
        return emit(corners);
    };
    let ([j, k], edge) = (others(i), stretches[i].edge);
    let middle = tree.middle(first, edge);
    let [near_k, near_j] = others(edge).map(|child| Stretch { other: first + child as u32, edge });
    // The cut starts the corners of each half, so the edges that are left are cut toward its end.
    fan(tree, [middle, corners[i], corners[j]], [stretches[k], near_j, Stretch::PLAIN], emit);
    fan(tree, [middle, corners[k], corners[i]], [stretches[j], Stretch::PLAIN, near_k], emit);
}
