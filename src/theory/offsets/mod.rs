//! Expected path counts, from how far each path stands from the true one.
//!
//! - `walk` follows the offsets of fair bits from step to step: listed at first, then on a `graph`.
//! - `pisot` finds the finite graph of a Pisot value, and the limit of γᵢ there.
//! - `distances` keeps the offsets apart by Hamming distance from the source.
//! - `biased` lists them for a biased source.

mod biased;
mod distances;
mod graph;
mod pisot;
mod walk;

pub use distances::{paths_by_distance, paths_by_distance_in_block};
pub use pisot::{expansion_limit, pisots_by_excess};

pub(super) use biased::Brood;
pub(super) use walk::{Offsets, Rows};
