//! The finite set of offsets at a Pisot value, and the limit of γᵢ that follows from it.
//!
//! With x = 1/q and δ = (x − 1)·z, the moves are z → xz and z → xz ± 1. So z is an integer
//! polynomial in x, and is tracked by its coefficients: floats would drift by 1/q a step.

use std::collections::BTreeMap;
use std::sync::OnceLock;

use super::graph::{Move, OffsetGraph, carry};
use crate::{Overlap, Pisot};

/// Coefficients of 1, x, x², …
type Coordinates = [i32; Pisot::HIGHEST_DEGREE];
const ZERO: Coordinates = [0; Pisot::HIGHEST_DEGREE];

/// Both iterations below contract by a few percent a round at worst, and stop when they settle.
const MOST_ROUNDS: usize = 20_000;
const SETTLED: f64 = 1e-15;
/// Settled enough to tell any two values' excess apart, in about half the rounds.
const SETTLED_FOR_RANKING: f64 = 1e-8;

/// One result for each Pisot value, computed when it is first needed.
struct Cache<T>([OnceLock<T>; Pisot::CATALOGUE.len()]);

impl<T> Cache<T> {
    const fn new() -> Self {
        Self([const { OnceLock::new() }; Pisot::CATALOGUE.len()])
    }

    fn get(&self, pisot: Pisot, compute: impl FnOnce() -> T) -> &T {
        self.0[pisot as usize].get_or_init(compute)
    }
}

/// The limit of γᵢ: at a catalogued Pisot value the largest eigenvalue of the offsets' matrix, and
/// otherwise 2q, which is the limit at almost every q. Each is computed once.
pub fn expansion_limit(q: Overlap) -> f64 {
    static LIMITS: Cache<f64> = Cache::new();
    let Some(pisot) = q.pisot() else { return 2.0 * q.get() };
    *LIMITS.get(pisot, || largest_eigenvalue(pisot_graph(pisot), SETTLED))
}

/// The catalogue, by falling excess of the limit of γᵢ over 2q. It is computed once.
pub fn pisots_by_excess() -> &'static [Pisot] {
    static RANKED: OnceLock<Vec<Pisot>> = OnceLock::new();
    RANKED.get_or_init(|| {
        let mut ranked: Vec<(f64, Pisot)> = Vec::new();
        for &pisot in Pisot::CATALOGUE {
            let limit = largest_eigenvalue(pisot_graph(pisot), SETTLED_FOR_RANKING);
            let excess = limit - 2.0 * pisot.overlap().get();
            ranked.insert(ranked.partition_point(|other| other.0 > excess), (excess, pisot));
        }
        ranked.into_iter().map(|(_, pisot)| pisot).collect()
    })
}

fn largest_eigenvalue(graph: &OffsetGraph, settled: f64) -> f64 {
    let mut weights = vec![1.0 / graph.offsets.len() as f64; graph.offsets.len()];
    let mut growth = 1.0;
    for _ in 0..MOST_ROUNDS {
        let mut next = vec![0.0; weights.len()];
        carry(&graph.agreeing, &weights, 1.0, &mut next);
        carry(&graph.differing, &weights, 1.0, &mut next);
        growth = next.iter().sum();
        let shrink = 1.0 / growth;
        next.iter_mut().for_each(|weight| *weight *= shrink);
        if replace_and_compare(&mut weights, next, settled) {
            break;
        }
    }
    growth
}

pub(super) fn pisot_graph(pisot: Pisot) -> &'static OffsetGraph {
    static GRAPHS: Cache<OffsetGraph> = Cache::new();
    GRAPHS.get(pisot, || explore(pisot))
}

/// Finds every offset that can be reached from δ = 0.
fn explore(pisot: Pisot) -> OffsetGraph {
    let x = 1.0 / pisot.overlap().get();
    let offset_of =
        |z: &Coordinates| (x - 1.0) * z.iter().rev().fold(0.0, |sum, &c| sum * x + f64::from(c));
    let mut nodes = vec![ZERO];
    let mut numbers = BTreeMap::from([(ZERO, 0)]);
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
    let mut product = ZERO;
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
        if replace_and_compare(&mut survival, next, SETTLED) {
            break;
        }
    }
    survival
}

/// Stores the next iterate, and says whether it has settled.
fn replace_and_compare(values: &mut Vec<f64>, next: Vec<f64>, tolerance: f64) -> bool {
    let settled = values.iter().zip(&next).all(|(old, new)| (old - new).abs() < tolerance);
    *values = next;
    settled
}
