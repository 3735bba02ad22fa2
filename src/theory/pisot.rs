//! The finite set of offsets at a Pisot value, and the limit of γᵢ that follows from it.
//!
//! With x = 1/q and δ = (x − 1)·z, the moves are z → xz and z → xz ± 1. So z is an integer
//! polynomial in x, and is tracked by its coefficients: floats would drift by 1/q a step.

use std::collections::BTreeMap;

use super::offset_graph::{Move, OffsetGraph, carry};
use crate::{Overlap, Pisot};

/// Coefficients of 1, x, x², x³.
type Coordinates = [i32; 4];

/// Both iterations below contract by a few percent a round at worst, and stop when they settle.
const MOST_ROUNDS: usize = 20_000;
const SETTLED: f64 = 1e-15;

/// The limit of γᵢ: 2q, or at a named Pisot value the largest eigenvalue of the offsets' matrix.
pub fn expansion_limit(q: Overlap) -> f64 {
    let Some(graph) = q.pisot().map(pisot_graph) else { return 2.0 * q.get() };
    let mut weights = vec![1.0 / graph.offsets.len() as f64; graph.offsets.len()];
    let mut growth = 1.0;
    for _ in 0..MOST_ROUNDS {
        let mut next = vec![0.0; weights.len()];
        carry(&graph.agreeing, &weights, 1.0, &mut next);
        carry(&graph.differing, &weights, 1.0, &mut next);
        growth = next.iter().sum();
        next.iter_mut().for_each(|weight| *weight /= growth);
        if replace_and_compare(&mut weights, next) {
            break;
        }
    }
    growth
}

/// Finds every offset that can be reached from δ = 0.
pub(super) fn pisot_graph(pisot: Pisot) -> OffsetGraph {
    let x = 1.0 / pisot.overlap().get();
    let offset_of =
        |z: &Coordinates| (x - 1.0) * z.iter().rev().fold(0.0, |sum, &c| sum * x + f64::from(c));
    let mut nodes = vec![[0; 4]];
    let mut numbers = BTreeMap::from([([0; 4], 0)]);
    let (mut agreeing, mut differing, mut equations) = (Vec::new(), Vec::new(), Vec::new());
    while let Some(&z) = nodes.get(equations.len()) {
        let from = equations.len() as u32;
        let [same, further, nearer] = [0, 1, -1].map(|flip| {
            let mut next = times_x(z, pisot.recurrence());
            next[0] += flip;
            let offset = offset_of(&next);
            let folded = if offset < 0.0 { next.map(|c| -c) } else { next };
            // Offsets are far apart, so the margin only decides the one that is exactly 1.
            let to = (offset.abs() < 1.0 - 1e-9).then(|| {
                *numbers.entry(folded).or_insert_with(|| {
                    nodes.push(folded);
                    nodes.len() as u32 - 1
                })
            });
            (to, offset > 0.0)
        });
        agreeing.extend(same.0.map(|to| Move { from, to, share: 1.0 }));
        differing.extend([further.0, nearer.0].into_iter().flatten().map(|to| Move {
            from,
            to,
            share: 0.5,
        }));
        equations.push([same, nearer]);
    }
    let offsets = nodes.iter().map(offset_of).collect();
    OffsetGraph { offsets, survival: solve_survival(&equations), agreeing, differing }
}

fn times_x(z: Coordinates, recurrence: &[i32]) -> Coordinates {
    let overflow = z[recurrence.len() - 1];
    let mut product = [0; 4];
    for (power, coefficient) in recurrence.iter().enumerate() {
        product[power] = overflow * coefficient + if power > 0 { z[power - 1] } else { 0 };
    }
    product
}

/// F(1 − δ) at every node, without a grid. The equation of F makes it the mean of its values at
/// two of the node's successors, each given as its node (if |δ| < 1) and whether δ > 0.
fn solve_survival(equations: &[[(Option<u32>, bool); 2]]) -> Vec<f64> {
    let mut survival = vec![1.0; equations.len()];
    for _ in 0..MOST_ROUNDS {
        let value = |(node, positive): (Option<u32>, bool)| match positive {
            true => node.map_or(0.0, |node| survival[node as usize]),
            false => 1.0,
        };
        let next =
            equations.iter().map(|&[same, nearer]| 0.5 * (value(same) + value(nearer))).collect();
        if replace_and_compare(&mut survival, next) {
            break;
        }
    }
    survival
}

/// Stores the next iterate, and says whether it has settled.
fn replace_and_compare(values: &mut Vec<f64>, next: Vec<f64>) -> bool {
    let settled = values.iter().zip(&next).all(|(old, new)| (old - new).abs() < SETTLED);
    *values = next;
    settled
}
