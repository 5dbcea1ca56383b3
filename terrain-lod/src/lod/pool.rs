//! Storage for the nodes of a tree whose children come and go in broods.

use std::ops::{Index, IndexMut};

/// The number of no node.
pub(super) const NONE: u32 = u32::MAX;

/// Nodes by number. The `N` of a brood have numbers in a row, from a multiple of `N`.
#[derive(Debug)]
pub(super) struct Pool<T, const N: usize> {
    nodes: Vec<T>,
    unused: Vec<u32>,
}

impl<T: Copy, const N: usize> Pool<T, N> {
    pub(super) fn new() -> Self {
        Self { nodes: Vec::new(), unused: Vec::new() }
    }

    /// The number that the first of the next brood will get.
    #[inline]
    pub(super) fn next(&self) -> u32 {
        self.unused.last().copied().unwrap_or(self.nodes.len() as u32)
    }

    #[inline]
    pub(super) fn add(&mut self, brood: [T; N]) {
        match self.unused.pop() {
            Some(first) => self.nodes[first as usize..][..N].copy_from_slice(&brood),
            None => self.nodes.extend(brood),
        }
    }

    pub(super) fn remove(&mut self, first: u32) {
        self.unused.push(first);
    }

    pub(super) fn bytes(&self) -> usize {
        size_of_val(&self.nodes[..])
    }
}

impl<T, const N: usize> Index<u32> for Pool<T, N> {
    type Output = T;

    #[inline]
    fn index(&self, node: u32) -> &T {
        &self.nodes[node as usize]
    }
}

impl<T, const N: usize> IndexMut<u32> for Pool<T, N> {
    #[inline]
    fn index_mut(&mut self, node: u32) -> &mut T {
        &mut self.nodes[node as usize]
    }
}
