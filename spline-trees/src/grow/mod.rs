//! Weber and Penn's model (1995).

mod census;
mod curve;
mod fit;
mod offshoots;
mod shape;
mod skeleton;
mod turn;

use crate::error::{Error, ErrorKind};
use crate::span::span_at;
use crate::species::Species;
use crate::surface::Profile;
use crate::tree::{Stem, Tree};
use fit::Fitter;
use glam::{Quat, Vec3};
use offshoots::{Bearer, Phyllotaxis};
use scene_core::Random;
use shape::shape_ratio;
use skeleton::{Plan, Skeleton};
use std::f32::consts::{FRAC_PI_2, PI};

/// A stem shorter than this share of the tree's scale is left out.
const SHORTEST: f32 = 3e-5;
/// Room for up to so many of each part is taken at once, which saves moving them as they come.
const RESERVED: usize = 1 << 17;
/// One for each level.
const LEVELS: usize = 10;

/// How one tree is grown.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Options {
    /// The seed of all chance.
    pub seed: u64,
    /// Another seed for the twigs and leaves, so that trees can share a trunk and limbs.
    pub detail_seed: Option<u64>,
    /// The normal of the ground, along which the trunk leaves it.
    pub ground_normal: Vec3,
    /// The most stems, with each arm of a fork as one: 2 million. They may have 8 times as many segments.
    pub stem_limit: u64,
    /// The most leaves: 10 million.
    pub leaf_limit: u64,
}

impl Options {
    /// The defaults, with this seed.
    pub fn seeded(seed: u64) -> Self {
        Self {
            seed,
            detail_seed: None,
            ground_normal: Vec3::Y,
            stem_limit: 2_000_000,
            leaf_limit: 10_000_000,
        }
    }
}

/// Rounds a run of numbers so that their sum is kept.
#[derive(Clone, Copy, Debug, Default)]
struct Carry(f32);

impl Carry {
    #[inline]
    fn take(&mut self, amount: f32) -> usize {
        let whole = (amount + self.0 + 0.5) as usize;
        self.0 += amount - whole as f32;
        whole
    }
}

/// Where a stem is to grow.
struct Bud {
    level: usize,
    parent: Option<u32>,
    joint: f32,
    base: Vec3,
    frame: Quat,
    /// The parent's tangent, or the ground's normal.
    leaving: Vec3,
    /// `Length ± LengthV` of its level, as it came out for its parent.
    longest: f32,
}

struct Grower<'a> {
    species: &'a Species,
    tree: Tree,
    /// For trunks and limbs, and for all that is finer.
    random: [Random; 2],
    splits: [Carry; LEVELS],
    offshoots: [Carry; LEVELS],
    skeletons: [Skeleton; LEVELS],
    fitter: Fitter,
    /// Where the spans of each arm start, for the stems that are being grown.
    arm_starts: Vec<usize>,
}

impl Species {
    /// Grows a tree. A species that could pass a limit is refused before any of it is grown.
    pub fn grow(&self, options: &Options) -> Result<Tree, Error> {
        let [stems, spans, leaves] = census::check(self, options)?.map(|most| most.min(RESERVED));
        let (general, trunk, mut random) =
            (&self.general, self.level(0), Random::new(options.seed));
        let scale = (general.scale + general.scale_v * random.signed()).max(general.scale * 0.2);
        let trunks = (trunk.branches + trunk.branches_v * random.signed()).round() as usize;
        let mut grower = Grower {
            species: self,
            tree: Tree {
                species: self.clone(),
                scale,
                stems: Vec::with_capacity(stems),
                spans: Vec::with_capacity(spans),
                leaves: Vec::with_capacity(leaves),
            },
            random: [random, Random::keyed(options.detail_seed.unwrap_or(options.seed), [1, 0, 0])],
            splits: Default::default(),
            offshoots: Default::default(),
            skeletons: Default::default(),
            fitter: Fitter::default(),
            arm_starts: Vec::new(),
        };
        let mut phyllotaxis = Phyllotaxis::new(self, 0, 0.0);
        for _ in 0..trunks {
            let random = &mut grower.random[0];
            let bud = Bud {
                level: 0,
                parent: None,
                joint: 0.0,
                frame: Quat::from_rotation_x(-FRAC_PI_2) * phyllotaxis.next(random.unit(), random),
                base: Quat::from_rotation_y(PI * random.signed())
                    * Vec3::X
                    * trunk.branch_dist
                    * random.unit(),
                leaving: options.ground_normal.normalize_or(Vec3::Y),
                longest: trunk.length + trunk.length_v * random.signed(),
            };
            grower.stem(&bud);
        }
        offshoots::face_the_light(&mut grower.tree.leaves, general.leaf_bend);
        let sane = |stem: &Stem| stem.length < 1e9 && stem.radius < 1e9;
        if grower.tree.stems.iter().all(sane) {
            Ok(grower.tree)
        } else {
            Err(ErrorKind::NotFinite.into())
        }
    }
}

impl Grower<'_> {
    /// Which stream of chance shapes the stems of a level.
    fn stream(level: usize) -> usize {
        usize::from(level > 1)
    }

    fn parent(&self, bud: &Bud) -> Option<&Stem> {
        Some(&self.tree.stems[bud.parent? as usize])
    }

    fn unpruned_length(&self, bud: &Bud) -> f32 {
        let (general, scale) = (&self.species.general, self.tree.scale);
        let Some(parent) = self.parent(bud) else { return bud.longest * scale };
        let base =
            general.base_size * if self.species.arbaro { scale / parent.length } else { 1.0 };
        let share = match bud.level {
            1 => {
                shape_ratio(self.species, general.shape, (1.0 - bud.joint) / (1.0 - base).max(1e-6))
            }
            _ => 1.0 - 0.6 * bud.joint,
        };
        bud.longest * parent.length * share
    }

    /// Shortens a stem, with the same chance each time, until it stays inside the envelope.
    fn pruned_length(&self, plan: Plan, skeleton: &mut Skeleton) -> f32 {
        let (scale, segments) = (self.tree.scale, self.species.level(plan.level).segments() as f32);
        let mut trial = Plan { envelope: Some(scale), ..plan };
        let random = &self.random[Self::stream(plan.level)];
        while trial.length > scale * 0.001
            && let Err(outside) =
                skeleton.lay(&trial, &mut random.clone(), &mut { self.splits[plan.level] })
        {
            let inside = trial.length * (outside as f32 / segments).max(0.5);
            trial.length = inside.min(trial.length - plan.length / 15.0);
        }
        plan.length + (trial.length - plan.length) * self.species.general.prune_ratio
    }

    /// Grows a stem and all that it bears. It recurses once for each level.
    fn stem(&mut self, bud: &Bud) {
        let mut skeleton = std::mem::take(&mut self.skeletons[bud.level]);
        let (species, general) = (self.species, &self.species.general);
        let length = self.unpruned_length(bud);
        let mut plan = Plan {
            species,
            level: bud.level,
            base: bud.base,
            frame: bud.frame,
            length,
            envelope: None,
        };
        if general.prune_ratio > 0.0 && bud.level > 0 && length < 1e9 {
            plan.length = self.pruned_length(plan, &mut skeleton);
        }
        if plan.length > self.tree.scale * SHORTEST {
            // With no envelope, it cannot fail.
            let _ = skeleton.lay(
                &plan,
                &mut self.random[Self::stream(bud.level)],
                &mut self.splits[bud.level],
            );
            self.flesh(bud, plan.length, &skeleton);
        }
        self.skeletons[bud.level] = skeleton;
    }

    fn flesh(&mut self, bud: &Bud, length: f32, skeleton: &Skeleton) {
        let (species, general) = (self.species, &self.species.general);
        let (radius, bare, distance) = match self.parent(bud) {
            Some(parent) => {
                let there = Profile::new(species, parent).radius(bud.joint);
                let radius = parent.radius * (length / parent.length).powf(general.ratio_power);
                let inside = (there / length).min(1.0 / species.level(bud.level).segments() as f32);
                (
                    radius.min(there).max(length * 1e-4),
                    inside,
                    parent.distance + parent.length * bud.joint,
                )
            }
            None => {
                let girth = general.trunk_scale + general.trunk_scale_v * self.random[0].signed();
                (
                    length * general.ratio * girth.max(general.trunk_scale * 0.1),
                    general.base_size,
                    0.0,
                )
            }
        };
        let (stem, first, arms) =
            (self.tree.stems.len(), self.tree.spans.len(), self.arm_starts.len());
        self.tree.stems.push(Stem {
            level: bud.level as u8,
            parent: bud.parent,
            joint: bud.joint,
            base: bud.base,
            length,
            radius,
            forks: skeleton.arms.len() as u32 - 1,
            spans: 0..0,
            direction: Vec3::Y,
            distance,
        });
        self.arm_starts.push(first);
        for (index, arm) in skeleton.arms.iter().enumerate() {
            let start = if index == 0 {
                bud.base
            } else {
                let along = arm.first as f32 / species.level(bud.level).segments() as f32;
                let from = self.arm_starts[arms + arm.from]..self.arm_starts[arms + arm.from + 1];
                let span = span_at(&self.tree.spans[from], along);
                span.point(span.t_at(along))
            };
            self.draw_arm(bud, skeleton.segments(index), arm.first, start);
            self.arm_starts.push(self.tree.spans.len());
        }
        let tip = self.tree.spans[self.arm_starts[arms + 1] - 1].ends[1];
        self.tree.stems[stem].spans = first as u32..self.tree.spans.len() as u32;
        self.tree.stems[stem].direction = (tip - bud.base).normalize_or(Vec3::Y);

        let (count, longest) = self.offshoots_of(bud, length);
        let borne = if bud.level == 0 { (1.0 - bare).max(1e-6) } else { 1.0 };
        let density = count / (species.level(bud.level).segments() as f32 * borne);
        for (index, arm) in skeleton.arms.iter().enumerate() {
            let spans = self.arm_starts[arms + index]..self.arm_starts[arms + index + 1];
            let (segments, first, stem) = (skeleton.segments(index), arm.first, stem as u32);
            self.bear(&Bearer {
                stem,
                level: bud.level,
                segments,
                first,
                spans,
                bare,
                density,
                longest,
            });
        }
        self.arm_starts.truncate(arms);
    }

    /// How many children or leaves a stem has, and the length of the longest child as a share of its own.
    fn offshoots_of(&mut self, bud: &Bud, length: f32) -> (f32, f32) {
        let (species, general) = (self.species, &self.species.general);
        if bud.level + 1 == general.levels as usize {
            let share = if bud.level == 0 {
                1.0
            } else {
                shape_ratio(species, general.leaf_distrib, bud.joint)
            };
            return (general.leaves.abs() * general.leaf_quality * share, 0.0);
        }
        let share = match self.parent(bud) {
            None => 1.0,
            Some(trunk) if bud.level == 1 => 0.2 + 0.8 * length / (trunk.length * bud.longest),
            Some(_) => 1.0 - 0.5 * bud.joint,
        };
        let (next, random) =
            (species.level(bud.level + 1), &mut self.random[Self::stream(bud.level + 1)]);
        let count = (next.branches + next.branches_v * random.signed()).max(0.0) * share;
        (
            if species.arbaro { (count + 1e-4).floor() } else { count },
            next.length + next.length_v * random.signed(),
        )
    }
}
