//! The split queue and the merge queue that carry a mesh from one frame to the next.

use super::alarms::Alarms;
use super::{Goal, Tolerance};
use scene_core::{Aabb, Frustum};

/// Rank 0 is within the tolerance. Under a budget, each doubling of urgency is eight more ranks.
const RANKS: usize = 2 + 128 * 8;
const RANK_SHIFT: u32 = f32::MANTISSA_DIGITS - 1 - 3;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Queue {
    Split,
    Merge,
}

/// A tree of triangles whose nodes are numbered. It keeps the queues in step with itself.
pub(super) trait Hierarchy {
    /// The error of `node` in metres, and the box in which it lies. Neither is more than its parent's.
    fn error(&self, node: u32) -> (f32, Aabb);
    /// How many triangles count against the budget.
    fn triangles(&self) -> u64;
    /// The most that splitting `node` can add to them.
    fn cost(&self, node: u32) -> u64;
    fn split(&mut self, node: u32, queues: &mut Queues);
    fn merge(&mut self, node: u32, queues: &mut Queues);
    /// Whether `node`, which is no longer needed, can be merged in this frame.
    fn may_merge(&self, node: u32, queues: &Queues) -> bool;
}

#[derive(Clone, Copy, Debug, Default)]
struct Entry {
    queue: Option<Queue>,
    rank: u16,
    /// Its index in its bucket.
    place: u32,
}

/// Nodes in buckets by rank. A rank is worked out anew only when the eye has moved or turned far
/// enough that it may have changed, so a frame costs what changes in it.
#[derive(Debug)]
pub(super) struct Queues {
    entries: Vec<Entry>,
    buckets: [Vec<Vec<u32>>; 2],
    /// No split is ranked higher, and no merge lower.
    highest: usize,
    lowest: usize,
    alarms: Alarms,
    goal: Goal,
    is_fixed: bool,
}

/// Whether a node's rank is the same wherever it lies.
fn is_fixed(goal: &Goal) -> bool {
    matches!(goal.tolerance, Tolerance::Metres(_))
        && goal.budget.is_none()
        && goal.frustum == Frustum::EVERYTHING
}

impl Queues {
    pub(super) fn new(goal: Goal) -> Self {
        Self {
            entries: Vec::new(),
            buckets: [(); 2].map(|()| vec![Vec::new(); RANKS]),
            highest: 0,
            lowest: 0,
            alarms: Alarms::default(),
            is_fixed: is_fixed(&goal),
            goal,
        }
    }

    pub(super) fn goal(&self) -> &Goal {
        &self.goal
    }

    /// Queues a node that is in neither queue.
    #[inline(always)]
    pub(super) fn insert(&mut self, node: u32, queue: Queue, tree: &impl Hierarchy) {
        let rank = if self.is_fixed {
            // Apart from the other case, so that no box is worked out.
            usize::from(self.goal.urgency_at(tree.error(node).0, 0.0) > 1.0)
        } else {
            let (error, bounds) = tree.error(node);
            self.rank(node, error, &bounds)
        };
        if self.entries.len() <= node as usize {
            self.entries.resize(node as usize + 1024, Entry::default());
        }
        let bucket = &mut self.buckets[queue as usize][rank];
        let place = bucket.len() as u32;
        bucket.push(node);
        self.entries[node as usize] = Entry { queue: Some(queue), rank: rank as u16, place };
        match queue {
            Queue::Split => self.highest = self.highest.max(rank),
            Queue::Merge => self.lowest = self.lowest.min(rank),
        }
    }

    /// Takes a node out of whichever queue it is in, if any.
    #[inline]
    pub(super) fn remove(&mut self, node: u32) {
        let Some(entry) = self.entries.get_mut(node as usize) else { return };
        let (Some(queue), rank, place) = (entry.queue.take(), entry.rank, entry.place) else {
            return;
        };
        let bucket = &mut self.buckets[queue as usize][usize::from(rank)];
        bucket.swap_remove(place as usize);
        if let Some(&moved) = bucket.get(place as usize) {
            self.entries[moved as usize].place = place;
        }
        self.alarms.cancel(node);
    }

    /// The split nodes that the goal does not need.
    pub(super) fn unneeded(&self) -> &[u32] {
        &self.buckets[Queue::Merge as usize][0]
    }

    pub(super) fn is_unneeded(&self, node: u32) -> bool {
        let entry = self.entries.get(node as usize);
        entry.is_some_and(|entry| entry.queue == Some(Queue::Merge) && entry.rank == 0)
    }

    /// Ranks a node, and sets its alarm for when the rank may first be wrong.
    #[inline(never)]
    fn rank(&mut self, node: u32, error: f32, bounds: &Aabb) -> usize {
        if error <= 0.0 {
            return 0;
        }
        let goal = &self.goal;
        let distance = bounds.distance(goal.viewpoint.eye);
        let urgency = goal.urgency_at(error, distance);
        let one = 1f32.to_bits();
        let (rank, above, upto) = if urgency <= 1.0 || urgency.is_nan() {
            (0, 0.0, 1.0)
        } else if goal.budget.is_none() {
            (1, 1.0, f32::INFINITY)
        } else {
            let step = (urgency.to_bits() - one - 1) >> RANK_SHIFT;
            let edge = |step: u32| f32::from_bits(one + (step << RANK_SHIFT));
            (1 + step as usize, edge(step), edge(step + 1))
        };
        let slack = goal.slack(error, distance, above, upto);
        let inside = super::alarms::clearance(&goal.frustum, bounds);
        let (rank, slack) = match (inside >= 0.0, rank) {
            (true, 0) => (0, slack),
            (true, _) => (rank, slack.min(inside)),
            (false, 0) => (0, slack.max(-inside)),
            (false, _) => (0, -inside),
        };
        self.alarms.set(node, slack, &goal.frustum, bounds);
        rank
    }

    /// Brings every rank up to date with `goal`.
    pub(super) fn aim(&mut self, goal: &Goal, tree: &impl Hierarchy) {
        let due = self.alarms.advance(&self.goal, goal);
        (self.goal, self.is_fixed) = (*goal, is_fixed(goal));
        for node in due.unwrap_or_else(|| (0..self.entries.len() as u32).collect()) {
            if let Some(queue) = self.entries[node as usize].queue {
                self.remove(node);
                self.insert(node, queue, tree);
            }
        }
    }

    fn highest_split(&mut self) -> Option<(u32, usize)> {
        while self.highest > 0 {
            match self.buckets[Queue::Split as usize][self.highest].last() {
                Some(&node) => return Some((node, self.highest)),
                None => self.highest -= 1,
            }
        }
        None
    }

    fn lowest_merge(&mut self) -> Option<(u32, usize)> {
        while self.lowest < RANKS {
            match self.buckets[Queue::Merge as usize][self.lowest].last() {
                Some(&node) => return Some((node, self.lowest)),
                None => self.lowest += 1,
            }
        }
        None
    }

    /// Merges and splits until the tolerance holds, or until the budget is spent and no split is
    /// more urgent than any merge. Returns whether anything changed.
    pub(super) fn refine(&mut self, tree: &mut impl Hierarchy) -> bool {
        let budget = self.goal.budget.map_or(u64::MAX, u64::from);
        let (mut kept, mut changed) = (0, false);
        while let Some(&node) = self.unneeded().get(kept) {
            if tree.may_merge(node, self) {
                tree.merge(node, self);
                changed = true;
            } else {
                kept += 1;
            }
        }
        loop {
            let split = self.highest_split();
            let fits =
                |node: u32| budget == u64::MAX || tree.triangles() + tree.cost(node) <= budget;
            if let Some((node, _)) = split.filter(|split| fits(split.0)) {
                tree.split(node, self);
            } else if let Some((node, rank)) = self.lowest_merge()
                && (tree.triangles() > budget || split.is_some_and(|split| split.1 > rank))
            {
                tree.merge(node, self);
            } else {
                return changed;
            }
            changed = true;
        }
    }

    pub(super) fn bytes(&self) -> usize {
        self.entries.len() * (size_of::<Entry>() + size_of::<u32>()) + self.alarms.bytes()
    }
}
