//! A quadtree of tiles that all have the same grid.
//!
//! How far a node has morphed into its children depends only on numbers stored in that node, and on
//! a ball around the eye that its whole level shares. So neighbours agree without being searched
//! for, and any frustum sees the same surface. A level is chosen again only when the eye leaves its
//! ball. Each ball lies inside that of the next coarser level, and is half as large.

mod pyramid;

use super::alarms::{clearance, drift, reach};
use super::mesh::MeshBuilder;
use super::{Geometry, Goal, Lod, TerrainMesh, Tile};
use crate::field::HeightField;
use glam::{IVec2, UVec2, Vec2};
use pyramid::{LEAD, Pyramid};
use scene_core::{Aabb, Frustum};
use std::borrow::Cow;
use std::sync::Arc;

/// The radius of a level's ball, as a share of the width of its tiles.
const BALL: f32 = 0.025;
/// Radians that the view may turn before the tiles are culled again.
const TURN: f32 = 0.05;

/// What one level was last chosen for, and what came of it.
#[derive(Clone, Debug, Default)]
struct Choice {
    goal: Goal,
    /// Its nodes that may be in view, whether they are split or not.
    nodes: Vec<Tile>,
    /// Where its tiles start in the list.
    start: usize,
}

/// Stitched, morphing tiles, after Larsen and Christensen (2003). The cheapest for each frame,
/// and the one made for a GPU. The tolerance holds at every moment of a morph.
#[derive(Clone, Debug)]
pub struct Tiles {
    field: Arc<HeightField>,
    pyramid: Pyramid,
    /// From the finest level.
    choices: Vec<Choice>,
    /// Those that may be in the goal's `frustum`, from the coarsest.
    tiles: Vec<Tile>,
    frustum: Frustum,
    /// A goal, and the metres and radians from it within which no level need be looked at.
    margin: (Goal, Vec2),
    /// What urgencies are multiplied by to keep to the budget; at most 1.
    thrift: f32,
}

impl Tiles {
    /// Measures the error of every tile, in time n log n.
    pub fn new(field: Arc<HeightField>) -> Self {
        let pyramid = Pyramid::new(&field);
        let choices = vec![Choice::default(); pyramid.top() + 1];
        let mut this = Self {
            pyramid,
            field,
            choices,
            tiles: Vec::new(),
            frustum: Frustum::EVERYTHING,
            margin: Default::default(),
            thrift: 1.0,
        };
        this.choose(this.pyramid.top(), &Goal::default(), usize::MAX);
        this
    }

    /// The finest level splits nothing, and shares the ball of the one above.
    fn ball(&self, level: usize) -> f32 {
        self.field.grid().cell.min_element() * (Tile::CELLS << level.max(1)) as f32 * BALL
    }

    fn root(&self) -> Tile {
        Tile::new(UVec2::ZERO, self.pyramid.top() as u32)
    }

    #[inline]
    fn bounds(&self, tile: &Tile) -> Option<&Aabb> {
        Some(&self.pyramid.node(tile.level as usize, tile.place())?.bounds)
    }

    /// How far a node has become its children: 0 if it is not split. `None` off the field.
    #[inline]
    fn progress(&self, level: usize, at: IVec2) -> Option<f32> {
        let (node, goal) = (self.pyramid.node(level, at)?, &self.choices[level].goal);
        let distance = node.reach.distance(goal.viewpoint.eye) - self.ball(level);
        let urgency = goal.urgency_at(node.error, distance) * self.thrift;
        Some(match goal.morph && !urgency.is_nan() {
            true => ((urgency * LEAD - 1.0) / (LEAD - 1.0)).clamp(0.0, 1.0),
            false => f32::from(urgency > 1.0),
        })
    }

    /// The four that a node is split into, if it is.
    #[inline]
    fn children(&self, tile: &Tile) -> Option<[Tile; 4]> {
        let (level, at) = (tile.level.checked_sub(1)?, tile.place());
        let morph = self.progress(tile.level as usize, at).filter(|&morph| morph > 0.0)?;
        let [west, east, north, south] =
            [IVec2::NEG_X, IVec2::X, IVec2::NEG_Y, IVec2::Y].map(|step| {
                self.progress(tile.level as usize, at + step)
                    .map_or(morph, |other| other.min(morph))
            });
        Some([(0, 0), (1, 0), (0, 1), (1, 1)].map(|(x, z)| {
            let [west, east] = if x == 0 { [west, morph] } else { [morph, east] };
            let [north, south] = if z == 0 { [north, morph] } else { [morph, south] };
            let origin = tile.origin + UVec2::new(x, z) * (Tile::CELLS << level);
            Tile { morph, edges: [west, east, north, south], ..Tile::new(origin, level) }
        }))
    }

    /// Chooses level `from` and all finer ones for `goal`. It stops if there are more tiles than `most`.
    fn choose(&mut self, from: usize, goal: &Goal, most: usize) -> bool {
        self.tiles.truncate(self.choices[from].start);
        if from == self.pyramid.top() {
            self.choices[from].nodes = vec![self.root()];
        }
        for level in (0..=from).rev() {
            (self.choices[level].goal, self.choices[level].start) = (*goal, self.tiles.len());
            let mut finer = level
                .checked_sub(1)
                .map(|finer| std::mem::take(&mut self.choices[finer].nodes))
                .unwrap_or_default();
            finer.clear();
            let (ball, frustum) = (self.ball(level), &goal.frustum);
            for tile in &self.choices[level].nodes {
                let may_show = |bounds: &Aabb| {
                    let inside = clearance(frustum, bounds) + ball;
                    inside >= 0.0 || inside + TURN * reach(frustum.origin(), bounds) >= 0.0
                };
                if self.bounds(tile).is_some_and(may_show) {
                    match self.children(tile) {
                        Some(children) => finer.extend(children),
                        None => self.tiles.push(*tile),
                    }
                }
            }
            if self.tiles.len() > most {
                return false;
            } else if level > 0 {
                self.choices[level - 1].nodes = finer;
            }
        }
        true
    }

    /// The tiles that may be inside `frustum`.
    pub fn tiles(&self, frustum: &Frustum) -> Vec<Tile> {
        let (mut pending, mut tiles) = (vec![self.root()], Vec::new());
        while let Some(tile) = pending.pop() {
            if self.bounds(&tile).is_some_and(|bounds| frustum.intersects(bounds)) {
                match self.children(&tile) {
                    Some(children) => pending.extend(children),
                    None => tiles.push(tile),
                }
            }
        }
        tiles
    }
}

/// What is left of `room`, in metres and radians, after a step from `old` to `new`; if any is.
#[inline]
fn spare(old: &Goal, new: &Goal, room: Vec2) -> Option<Vec2> {
    let left = room - Vec2::from(drift(old, new)?);
    (left.min_element() >= 0.0 && (old.morph, old.budget) == (new.morph, new.budget))
        .then_some(left)
}

impl Lod for Tiles {
    fn update(&mut self, goal: &Goal) {
        self.frustum = goal.frustum;
        let (checked, room) = &self.margin;
        if spare(checked, goal, *room).is_some() {
            return;
        }
        // Each level must hold the eye, and the new ball of the level below.
        let (top, mut least, mut stale) = (self.pyramid.top(), Vec2::new(self.ball(0), TURN), None);
        for level in (0..=top).rev() {
            let room = Vec2::new(self.ball(level.saturating_sub(1)), TURN);
            match spare(&self.choices[level].goal, goal, room) {
                Some(left) => least = least.min(left),
                None => {
                    stale = Some(level);
                    break;
                }
            }
        }
        self.margin = (*goal, least);
        let Some(from) = stale else { return };
        let Some(budget) = goal.budget else {
            self.thrift = 1.0;
            self.choose(from, goal, usize::MAX);
            return;
        };
        // Cutting a tile at two edges can add a triangle for each cell along them.
        let most = (budget / (2 * Tile::CELLS * (Tile::CELLS + 1) + 2)) as usize;
        let (mut fits, mut too_fine, mut power) = (-120.0, 0.0, 0f32);
        for _ in 0..16 {
            self.thrift = power.exp2();
            *(if self.choose(top, goal, most) { &mut fits } else { &mut too_fine }) = power;
            power = (fits + too_fine) * 0.5;
            if fits == too_fine {
                return;
            }
        }
        self.thrift = fits.exp2();
        self.choose(top, goal, usize::MAX);
    }

    fn geometry(&self, frustum: &Frustum) -> Geometry<'_> {
        Geometry::Tiles(if *frustum == self.frustum {
            Cow::Borrowed(&self.tiles)
        } else {
            self.tiles(frustum).into()
        })
    }

    fn mesh(&self, frustum: &Frustum) -> TerrainMesh {
        MeshBuilder::of_tiles(&self.field, &self.tiles(frustum))
    }

    fn bytes(&self) -> usize {
        let nodes: usize = self.choices.iter().map(|choice| choice.nodes.len()).sum();
        self.pyramid.bytes() + (self.tiles.len() + nodes) * size_of::<Tile>()
    }
}
