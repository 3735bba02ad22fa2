//! Expected path counts from the paths' offsets: E(Jᵢ) = Σ weight · F(1 − |δ|).
//!
//! Offsets multiply by about 3q a step. All are listed exactly while they fit. After that the
//! lightest go to a grid, where their errors average out, and the heaviest stay listed. At a Pisot
//! value they lie in a finite set, and are exact for ever.

use super::Cumulative;
use super::cumulative::averages;
use super::offset_graph::{OffsetGraph, carry, spread, successors};
use super::pisot::pisot_graph;
use crate::Overlap;

/// Once the true path is this small a share of all paths, no listed word is worth its cost.
const NEGLIGIBLE: f64 = 1e-13;

#[derive(Clone, Copy)]
struct Listed {
    offset: f64,
    /// How often the word differs from the source. Each time halves its weight.
    distance: usize,
}

/// Weights are divided by the expected number of paths at each step, so they never overflow.
pub(super) struct Offsets {
    q: f64,
    grid_cells: usize,
    by_distance: bool,
    list: Vec<Listed>,
    /// The weight of a listed word at each distance. Words at greater distances are not listed.
    list_weights: Vec<f64>,
    graph: Option<OffsetGraph>,
    /// Weights on the graph's nodes: one row, or one for each distance from the source.
    rows: Vec<Vec<f64>>,
    /// The expected paths that each row and its listed words stand for.
    paths: Vec<f64>,
    exact: bool,
}

impl Offsets {
    /// The list holds as many offsets as the grid has cells.
    pub fn new(q: Overlap, grid_cells: usize, by_distance: bool) -> Self {
        let graph = q.pisot().map(pisot_graph);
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

    /// Reads a symbol and returns the factor by which the expected number of paths grew.
    pub fn advance(&mut self, f: &Cumulative) -> f64 {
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
            self.paths = next.iter().map(|weights| graph.paths(weights)).collect();
        }
        self.rows = next;

        if !self.list.is_empty() {
            self.list = grow(&self.list, self.q);
            self.list_weights.iter_mut().for_each(|weight| *weight *= scale);
            self.list_weights.push(self.list_weights[self.list_weights.len() - 1] / 2.0);
            let mut survivors = vec![0.0; self.list_weights.len()];
            self.list.iter().for_each(|word| survivors[word.distance] += f.at(1.0 - word.offset));
            for (distance, (survivors, weight)) in
                survivors.iter().zip(&self.list_weights).enumerate()
            {
                self.paths[last_row.min(distance)] += survivors * weight;
            }
        }
        self.paths.iter().sum()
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
        self.graph.get_or_insert_with(|| OffsetGraph::grid(self.q, cells, f));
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

    /// The next time spectrum, Σ weight · f(u − δ). It costs bins × offsets, so it suits the few
    /// offsets of a Pisot value.
    pub fn density(&self, f: &Cumulative, from: f64, to: f64, bins: usize) -> Vec<f64> {
        let nodes = self.graph.as_ref().map_or(&[][..], |graph| &graph.offsets);
        let on_graph =
            self.rows.iter().flat_map(|row| nodes.iter().copied().zip(row.iter().copied()));
        let listed = self.list.iter().map(|word| (word.offset, self.list_weights[word.distance]));
        let words: Vec<_> = on_graph.chain(listed).filter(|&(_, weight)| weight > 0.0).collect();
        let mass_below = |u: f64| -> f64 {
            words
                .iter()
                .map(|&(offset, weight)| weight * (f.at(u - offset) + f.at(u + offset)))
                .sum()
        };
        let scale = 1.0 / (mass_below(1.0) - mass_below(0.0));
        averages(from, to, bins, |u| scale * mass_below(u))
    }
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
