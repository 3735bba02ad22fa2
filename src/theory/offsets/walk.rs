//! Expected path counts from the paths' offsets: E(Jᵢ) = Σ weight · F(1 − |δ|).
//!
//! Offsets multiply by about 3q a step. All are listed exactly while they fit. After that the
//! lightest go to a grid, where their errors average out, and the heaviest stay listed. At a Pisot
//! value they lie in a finite set, and are exact for ever.

use std::borrow::Cow;

use super::graph::{OffsetGraph, carry, spread, successors};
use super::pisot::pisot_graph;
use crate::Overlap;
use crate::theory::spectrum::{BlockEnd, Cumulative};

/// Once the true path is this small a share of all paths, no listed word is worth its cost.
const NEGLIGIBLE: f64 = 1e-13;

#[derive(Clone, Copy, Debug)]
struct Listed {
    offset: f64,
    /// How often the word differs from the source. Each time halves its weight.
    distance: usize,
}

/// Weights are divided by the expected number of paths at each step, so they never overflow.
#[derive(Clone, Debug)]
pub(in crate::theory) struct Offsets {
    q: f64,
    grid_cells: usize,
    by_distance: bool,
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
    pub fn new(q: Overlap, grid_cells: usize, by_distance: bool) -> Self {
        let graph = q.pisot().map(pisot_graph).map(Cow::Borrowed);
        let (mut list, mut row) = (Vec::new(), Vec::new());
        match &graph {
            Some(graph) => row.extend((0..graph.offsets.len()).map(|node| f64::from(node == 0))),
            None => list.push(Listed { offset: 0.0, distance: 0 }),
        }
        let (list_weights, rows, paths) = (vec![1.0], vec![row], vec![1.0]);
        Self {
            q: q.get(),
            grid_cells,
            by_distance,
            list,
            list_weights,
            graph,
            rows,
            paths,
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
        let last_row = if self.by_distance { self.rows.len() } else { 0 };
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
                (0..last_row).for_each(|row| self.paths[row] = dot(&next[row], &survival));
            }
        }
        self.rows = next;
        if !self.list.is_empty() {
            self.advance_list(f, end, scale);
        }
        self.paths.iter().sum()
    }

    fn advance_list(&mut self, f: &Cumulative, end: Option<&BlockEnd>, scale: f64) {
        self.list = grow(&self.list, self.q);
        self.list_weights.iter_mut().for_each(|weight| *weight *= scale);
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
            self.list.iter().for_each(|word| survivors[word.distance] += f.at(1.0 - word.offset));
        }
        let last_row = self.rows.len() - 1;
        for (distance, (survivors, weight)) in survivors.iter().zip(&self.list_weights).enumerate()
        {
            self.paths[last_row.min(distance)] += survivors * weight;
        }
    }

    /// Keeps the nearest distances that fit in the list, and moves the other words to the grid.
    fn shorten_list(&mut self, f: &Cumulative) {
        let negligible = !self.by_distance && self.list_weights[0] < NEGLIGIBLE;
        let room = if negligible { 0 } else { self.grid_cells };
        if self.list.len() <= room {
            return;
        }
        let mut words_at = vec![0; self.list_weights.len()];
        self.list.iter().for_each(|word| words_at[word.distance] += 1);
        let mut listed = 0;
        let fits = |words: &&usize| {
            listed += **words;
            listed <= room
        };
        let kept_distances = words_at.iter().take_while(fits).count();

        let cells = self.grid_cells;
        self.graph.get_or_insert_with(|| Cow::Owned(OffsetGraph::grid(self.q, cells, f)));
        self.rows.iter_mut().for_each(|row| row.resize(cells, 0.0));
        let last_row = self.rows.len() - 1;
        self.list.retain(|word| {
            if word.distance >= kept_distances {
                let (row, weight) =
                    (&mut self.rows[last_row.min(word.distance)], self.list_weights[word.distance]);
                spread(word.offset, cells, |node, share| row[node as usize] += share * weight);
            }
            word.distance < kept_distances
        });
        self.exact = false;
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
            for (by_distance, steps) in [(false, 5000), (true, 200)] {
                let mut offsets = Offsets::new(q, CELLS, by_distance);
                for step in 1..=steps {
                    assert!(offsets.advance(&f, None).is_finite());
                    let (words, weights) = (offsets.list.len(), offsets.list_weights.len());
                    assert!(words <= 3 * CELLS && weights <= 64, "{q:?} {step}: {words} {weights}");
                    assert_eq!(offsets.rows.len(), if by_distance { step + 1 } else { 1 });
                }
            }
        }
    }
}
