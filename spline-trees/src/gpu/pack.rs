//! A tree as the words that `tree.wgsl` reads.

use crate::detail::{bulk, leaf_order};
use crate::surface::Profile;
use crate::sway::{MOVING_LEVELS, phase};
use crate::tree::Tree;
use glam::{Vec3, Vec4};
use scene_core::{Aabb, Canopy, Material, unorm8};

/// Sixteen bytes, as shaders read them.
pub(super) type Word = [u32; 4];
/// The words before a tree's stems.
const HEADER: usize = 5;

/// The share of the leaves' area that shades the crown: what is left of it half way through
/// thinning. Impostors are baked from such a tree, and so match.
const SHADING_AREA: f32 = 0.97;

fn word(vector: Vec3, last: u32) -> Word {
    [vector.x.to_bits(), vector.y.to_bits(), vector.z.to_bits(), last]
}

fn bytes(unit: Vec3, last: f32) -> u32 {
    u32::from_le_bytes(unorm8((unit * 0.5 + 0.5).extend(last)))
}

fn halves(low: f32, high: f32) -> u32 {
    (low * 65535.0).round() as u16 as u32 | ((high * 65535.0).round() as u16 as u32) << 16
}

/// What the host needs of a tree to cull it and choose its detail.
#[derive(Clone, Debug)]
pub(super) struct Summary {
    /// Around all of it, in any wind.
    pub bounds: Aabb,
    /// The bulk of each span's stem, from the greatest.
    pub bulks: Box<[f32]>,
    pub leaves: u32,
    /// The side of a square as large as a leaf.
    pub leaf_side: f32,
}

/// A [`Tree`] that is ready for a [`Grove`](crate::Grove), with its crown shaded. Making one takes
/// time in proportion to the tree's size, and can be done on any thread.
#[derive(Clone, Debug)]
pub struct PackedTree {
    pub(super) words: Vec<Word>,
    pub(super) summary: Summary,
    pub(super) materials: [Material; 2],
}

impl PackedTree {
    /// Packs `tree`.
    pub fn new(tree: &Tree) -> Self {
        let (materials, size, reach) =
            (tree.species.materials(), tree.leaf_size(), tree.leaf_reach());
        let area = SHADING_AREA
            * size.element_product()
            * materials[1].texture.as_ref().map_or(1.0, |texture| texture.coverage());
        let middles: Vec<(Vec3, f32)> = tree
            .leaves
            .iter()
            .map(|leaf| (leaf.position + leaf.rotation * Vec3::Z * reach, area))
            .collect();
        let canopy = Canopy::new(&middles);

        let mut words = vec![[0; 4]; HEADER];
        // What hangs from a stiff stem moves with the joint of its last ancestor that bends.
        let mut carriers: Vec<(u32, Option<f32>)> = Vec::with_capacity(tree.stems.len());
        for stem in &tree.stems {
            let (parent, joint) = stem.parent.map_or((0, None), |parent| carriers[parent as usize]);
            let joint = joint.unwrap_or(stem.joint);
            if stem.level >= MOVING_LEVELS {
                carriers.push((parent, Some(joint)));
                continue;
            }
            carriers.push((words.len() as u32, None));
            words.push(word(stem.base, parent));
            words.push(word(
                stem.direction,
                halves(joint, 0.0)
                    | ((phase(stem.base) * 255.0).round() as u32) << 16
                    | u32::from(stem.level) << 24,
            ));
        }

        let first_span = words.len() as u32;
        let mut stems: Vec<(f32, usize)> =
            tree.stems.iter().map(|stem| bulk(tree, stem)).zip(0..).collect();
        stems.sort_by(|a, b| b.0.total_cmp(&a.0));
        let (mut bulks, mut thickest) = (Vec::with_capacity(tree.spans.len()), 0f32);
        for (bulk, index) in stems {
            let (stem, (carrier, joint)) = (&tree.stems[index], carriers[index]);
            let profile = Profile::new(&tree.species, stem);
            thickest = thickest.max(profile.radius(0.0).max(profile.radius) * 2.0);
            for span in tree.spans_of(stem) {
                let open = span.ends.map(|end| canopy.at(end).openness);
                let sway = joint.map_or(span.along, |joint| [joint; 2]);
                bulks.push(bulk);
                words.extend([
                    word(span.ends[0], span.along[0].to_bits()),
                    word(span.ends[1], span.along[1].to_bits()),
                    word(span.tangents[0], stem.radius.to_bits()),
                    word(span.tangents[1], stem.length.to_bits()),
                    [
                        bytes(span.safe[0], open[0]),
                        bytes(span.safe[1], open[1]),
                        carrier,
                        halves(sway[0], sway[1]),
                    ],
                    word(Vec3::new(bulk, profile.taper, stem.distance), stem.level.into()),
                ]);
            }
        }

        let first_leaf = words.len() as u32;
        for index in leaf_order(tree.leaves.len()) {
            let (leaf, shelter) =
                (&tree.leaves[index as usize], canopy.at(middles[index as usize].0));
            let ((carrier, joint), turn) =
                (carriers[leaf.stem as usize], Vec4::from(leaf.rotation) * 0.5 + 0.5);
            words.push(word(leaf.position, carrier));
            words.push([
                halves(turn.x, turn.y),
                halves(turn.z, turn.w),
                halves(joint.unwrap_or(leaf.along), phase(leaf.position)),
                bytes(shelter.outward, shelter.openness),
            ]);
        }

        let general = &tree.species.general;
        words[..HEADER].copy_from_slice(&[
            // The last is for the layers of its textures.
            [first_span, first_leaf, tree.leaves.len() as u32, 0],
            word(Vec3::new(general.flare, general.lobes, general.lobe_depth), 0),
            word(materials[0].color, materials[0].roughness.to_bits()),
            word(materials[1].color, materials[1].roughness.to_bits()),
            word(size.extend(reach), materials[1].translucency.to_bits()),
        ]);
        let lines = tree.bounds();
        let margin = thickest + if middles.is_empty() { 0.0 } else { reach.abs() + size.length() };
        let bounds = lines.grown(margin + lines.radius() * 0.3);
        let summary = Summary {
            bounds,
            bulks: bulks.into(),
            leaves: middles.len() as u32,
            leaf_side: size.element_product().sqrt(),
        };
        Self { words, summary, materials }
    }

    /// The bytes that it takes on the GPU.
    pub fn bytes(&self) -> u64 {
        size_of_val(&self.words[..]) as u64
    }
}
