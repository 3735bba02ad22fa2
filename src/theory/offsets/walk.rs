//! Expected path counts from the paths' offsets: E(Jᵢ) = Σ weight · F(1 − |δ|).
//!
//! Offsets multiply by about 3q a step. All are listed exactly while they fit. After that the
//! lightest go to a grid, where their errors average out, and the heaviest stay listed. At a Pisot
//! value they lie in a finite set, and are exact for ever.

use std::borrow::Cow;

use super::graph::{OffsetGraph, carry, cover, successors};
use super::pisot::pisot_graph;
use crate::Overlap;
use crate::theory::spectrum::{BlockEnd, Cumulative};

/// Once the true path is this small a share of all paths, no listed word is worth its cost.
const NEGLIGIBLE: f64 = 1e-13;

/// How the weights on the graph are divided into rows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::theory) enum Rows {
    /// One row holds all words.
    Pooled,
    /// Each distance from the source has its own row.
    ByDistance,
}

/// A word whose offset is held exactly.
#[derive(Clone, Copy, Debug)]
struct Listed {
    offset: f64,
    /// How often the word differs from the source. Each time halves its weight.
    distance: usize,
}

/// The offsets of all words, with their weights. Weights are divided by the expected number of
/// paths at each step, so they never overflow.
#[derive(Clone, Debug)]
pub(in crate::theory) struct Offsets {
    q: f64,
    grid_cells: usize,
    division: Rows,
    list: Vec<Listed>,
    /// The weight of a listed word at each distance. Words at greater distances are not listed.
    list_weights: Vec<f64>,
    graph: Option<Cow<'static, OffsetGraph>>,
    /// Weights on the graph's nodes: one row, or one for each distance from the source.
    rows: Vec<Vec<f64>>,
    /// The expected paths that each row and its listed words stand for.
    paths: Vec<f64>,
    exact: bool,
}

impl Offsets {
    /// The list holds as many offsets as the grid has cells.
    pub fn new(q: Overlap, grid_cells: usize, division: Rows) -> Self {
        let graph = q.pisot().map(pisot_graph).map(Cow::Borrowed);
        // The true path starts at δ = 0: at node 0 of a Pisot value's graph, and otherwise in the list.
        let mut list = Vec::new();
        let mut row = Vec::new();
        if let Some(graph) = &graph {
            row.resize(graph.offsets.len(), 0.0);
            row[0] = 1.0;
        } else {
            list.push(Listed { offset: 0.0, distance: 0 });
        }
        Self {
            q: q.get(),
            grid_cells,
            division,
            list,
            list_weights: vec![1.0],
            graph,
            rows: vec![row],
            paths: vec![1.0],
            exact: true,
        }
    }

    /// Whether no offset has yet been rounded to the grid.
    pub fn is_exact(&self) -> bool {
        self.exact
    }

    /// The share of the paths at each distance from the source, if distances are kept.
    pub fn shares(&self) -> Vec<f64> {
        let total: f64 = self.paths.iter().sum();
        self.paths.iter().map(|paths| paths / total).collect()
    }

    /// Reads a symbol and returns the factor by which the expected number of paths grew. A
    /// finite block gives its `end`, which has already counted the symbol.
    pub fn advance(&mut self, f: &Cumulative, end: Option<&BlockEnd>) -> f64 {
        self.shorten_list(f);
        let scale = 1.0 / self.paths.iter().sum::<f64>();
        let last_row = match self.division {
            Rows::Pooled => 0,
            Rows::ByDistance => self.rows.len(),
        };
        let mut next = vec![vec![0.0; self.rows[0].len()]; last_row + 1];
        self.paths = vec![0.0; last_row + 1];
        if let Some(graph) = &self.graph {
            for (row, weights) in self.rows.iter().enumerate() {
                carry(&graph.agreeing, weights, scale, &mut next[row]);
                carry(&graph.differing, weights, scale, &mut next[last_row.min(row + 1)]);
            }
            let survival_at = |distance| match end.and_then(|end| end.survival(distance)) {
                Some(survival) => graph.offsets.iter().map(|&offset| survival(offset)).collect(),
                None => Cow::Borrowed(&graph.survival[..]),
            };
            // Only the last row can be the source's complement, so the others share one table.
            self.paths[last_row] = dot(&next[last_row], &survival_at(last_row));
            if last_row > 0 {
                let survival = survival_at(0);
                for (paths, weights) in self.paths.iter_mut().zip(&next[..last_row]) {
                    *paths = dot(weights, &survival);
                }
            }
        }
        self.rows = next;
        if !self.list.is_empty() {
            self.advance_list(f, end, scale);
        }
        self.paths.iter().sum()
    }

    /// Reads a symbol on the listed words, and adds their expected paths to those of the rows.
    fn advance_list(&mut self, f: &Cumulative, end: Option<&BlockEnd>, scale: f64) {
        self.list = grow(&self.list, self.q);
        for weight in &mut self.list_weights {
            *weight *= scale;
        }
        self.list_weights.push(self.list_weights[self.list_weights.len() - 1] / 2.0);
        // Weights that no word has would pile up, one a step, and slow every later step.
        while !self.list.iter().rev().any(|word| word.distance + 1 == self.list_weights.len()) {
            self.list_weights.pop();
        }

        let mut survivors = vec![0.0; self.list_weights.len()];
        if let Some(end) = end.filter(|end| end.is_near()) {
            for word in &self.list {
                let survival = end.survival(word.distance);
                survivors[word.distance] += survival.map_or(0.0, |survival| survival(word.offset));
            }
        } else {
            for word in &self.list {
                survivors[word.distance] += f.at(1.0 - word.offset);
            }
        }
        let last_row = self.rows.len() - 1;
        for (distance, (survivors, weight)) in survivors.iter().zip(&self.list_weights).enumerate()
        {
            self.paths[last_row.min(distance)] += survivors * weight;
        }
    }

    /// Keeps the nearest distances that fit in the list, and moves the other words to the grid.
    fn shorten_list(&mut self, f: &Cumulative) {
        let negligible = self.division == Rows::Pooled && self.list_weights[0] < NEGLIGIBLE;
        let room = if negligible { 0 } else { self.grid_cells };
        if self.list.len() <= room {
            return;
        }
        let kept_distances = self.distances_that_fit(room);
        let cells = self.grid_cells;
        self.graph.get_or_insert_with(|| Cow::Owned(OffsetGraph::grid(self.q, cells, f)));
        for row in &mut self.rows {
            row.resize(cells, 0.0);
        }
        let last_row = self.rows.len() - 1;
        self.list.retain(|word| {
            if word.distance >= kept_distances {
                let row = &mut self.rows[last_row.min(word.distance)];
                let weight = self.list_weights[word.distance];
                cover(word.offset, 1.0, cells, |node, share| row[node as usize] += share * weight);
            }
            word.distance < kept_distances
        });
        self.exact = false;
    }

    /// How many distances, from the nearest, have no more than `room` listed words between them.
    fn distances_that_fit(&self, room: usize) -> usize {
        let mut words_at = vec![0; self.list_weights.len()];
        for word in &self.list {
            words_at[word.distance] += 1;
        }
        let mut listed = 0;
        for (distance, words) in words_at.iter().enumerate() {
            listed += words;
            if listed > room {
                return distance;
            }
        }
        words_at.len()
    }

    /// Every offset that has weight, with that weight.
    pub fn weighted(&self) -> Vec<(f64, f64)> {
        let nodes = self.graph.as_ref().map_or(&[][..], |graph| &graph.offsets);
        let on_graph =
            self.rows.iter().flat_map(|row| nodes.iter().copied().zip(row.iter().copied()));
        let listed = self.list.iter().map(|word| (word.offset, self.list_weights[word.distance]));
        on_graph.chain(listed).filter(|&(_, weight)| weight > 0.0).collect()
    }
}

fn dot(weights: &[f64], survival: &[f64]) -> f64 {
    weights.iter().zip(survival).map(|(weight, survival)| weight * survival).sum()
}

/// The successors of the listed words that can still be paths. Which can is unpredictable, so each
/// is written regardless.
fn grow(list: &[Listed], q: f64) -> Vec<Listed> {
    let mut next = vec![list[0]; 3 * list.len()];
    let mut count = 0;
    for word in list {
        for (offset, flips) in successors(q, word.offset).into_iter().zip([0, 1, 1]) {
            next[count] = Listed { offset, distance: word.distance + flips };
            count += usize::from(offset < 1.0);
        }
    }
    next.truncate(count);
    next
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::theory::PathSpectrum;

    /// A step's work is in proportion to what is held, so a bound on that makes time linear.
    #[test]
    fn what_a_step_works_on_does_not_grow_with_the_steps() {
        const CELLS: usize = 256;
        for q in [0.5, 0.5f64.next_up(), 0.5 + 1e-9, 0.5001, 0.51, 0.7, 0.99].map(Overlap::nearest)
        {
            let f = PathSpectrum::new(q, CELLS).unwrap().cdf;
            for (division, steps) in [(Rows::Pooled, 5000), (Rows::ByDistance, 200)] {
                let mut offsets = Offsets::new(q, CELLS, division);
                for step in 1..=steps {
                    assert!(offsets.advance(&f, None).is_finite());
                    let words = offsets.list.len();
                    let weights = offsets.list_weights.len();
                    assert!(words <= 3 * CELLS && weights <= 64, "{q:?} {step}: {words} {weights}");
                    let rows = if division == Rows::ByDistance { step + 1 } else { 1 };
                    assert_eq!(offsets.rows.len(), rows);
                }
            }
        }
    }
}
