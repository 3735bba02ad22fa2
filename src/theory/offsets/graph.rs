//! A finite set of offsets, and the moves between them.
//!
//! A path stands at U + δ, where U is the true path's position. Reading the source's symbol takes
//! δ to δ/q. Reading the other takes it to (δ ± (1−q))/q, half the time each. The mirror image of
//! an offset behaves alike, so only |δ| is kept; at |δ| ≥ 1 the path is gone.

use crate::theory::Cumulative;

/// A share of the weight at one node that goes to another.
#[derive(Clone, Copy, Debug)]
pub(super) struct Move {
    pub from: u32,
    pub to: u32,
    pub share: f64,
}

/// Offsets as nodes, with the moves between them.
#[derive(Clone, Debug)]
pub(super) struct OffsetGraph {
    pub offsets: Vec<f64>,
    /// F(1 − |δ|) at each node: the chance that a word with that offset is a path.
    pub survival: Vec<f64>,
    /// The moves that read the source's symbol.
    pub agreeing: Vec<Move>,
    /// The moves that read the other symbol.
    pub differing: Vec<Move>,
}

impl OffsetGraph {
    /// Equal cells of |δ|, with a node in the middle of each.
    ///
    /// A cell's weight moves as a whole cell, stretched by 1/q. An even spread then stays even and
    /// grows by exactly 2q. Moved as points it would ripple, and γᵢ would stall short of its limit.
    pub fn grid(q: f64, cells: usize, f: &Cumulative) -> Self {
        let offsets: Vec<_> = (0..cells).map(|cell| (cell as f64 + 0.5) / cells as f64).collect();
        let survival = offsets.iter().map(|offset| f.at(1.0 - offset)).collect();
        // A stretched cell covers up to three, and a differing symbol has two signs.
        let mut agreeing = Vec::with_capacity(3 * cells);
        let mut differing = Vec::with_capacity(6 * cells);
        for (from, &offset) in (0..).zip(&offsets) {
            let add = |moves: &mut Vec<Move>, target, weight| {
                cover(target, 1.0 / q, cells, |to, share| {
                    moves.push(Move { from, to, share: share * weight });
                });
            };
            let [same, further, nearer] = successors(q, offset);
            add(&mut agreeing, same, 1.0);
            add(&mut differing, further, 0.5);
            add(&mut differing, nearer, 0.5);
        }
        Self { offsets, survival, agreeing, differing }
    }
}

/// Gives each cell of the grid its share of a stretch around an offset, `width` cells wide. What
/// lies below 0 is mirrored, and what lies beyond 1 is gone.
#[inline]
pub(super) fn cover(offset: f64, width: f64, cells: usize, mut give: impl FnMut(u32, f64)) {
    let low = offset * cells as f64 - width / 2.0;
    let high = (low + width).min(cells as f64);
    let mut cell = low.floor() as i32;
    while f64::from(cell) < high {
        let covered = high.min(f64::from(cell + 1)) - low.max(f64::from(cell));
        if covered > 0.0 {
            give(if cell < 0 { -1 - cell } else { cell } as u32, covered / width);
        }
        cell += 1;
    }
}

/// Where an offset goes: by the source's symbol, then by the other symbol with either sign.
#[inline]
pub(super) fn successors(q: f64, offset: f64) -> [f64; 3] {
    [offset / q, (offset + (1.0 - q)) / q, (offset - (1.0 - q)).abs() / q]
}

/// Adds what `moves` carry from `weights`, times `scale`, to `out`.
pub(super) fn carry(moves: &[Move], weights: &[f64], scale: f64, out: &mut [f64]) {
    for step in moves {
        out[step.to as usize] += scale * step.share * weights[step.from as usize];
    }
}
