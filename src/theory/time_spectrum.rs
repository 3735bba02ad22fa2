//! The time spectrum gᵢ, step by step.

use serde::{Deserialize, Serialize};

use super::offsets::Offsets;
use super::paper_method::SampledSpectrum;
use super::wrong_paths::WrongPaths;
use super::{CELLS, Cumulative, PathSpectrum};
use crate::Overlap;
use crate::error::{Error, check_count};

/// How the time spectrum is computed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Method {
    /// γᵢ from the paths' offsets, and gᵢ from a grid that keeps the true path apart. At a named
    /// Pisot value both come from its finite set of offsets.
    #[default]
    Best,
    /// The numeric method of Fang's paper. After ln N / ln(1/q) steps it gives 2q whatever the truth.
    Paper,
}

/// What reading symbol i does to the expected number of paths.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Expansion {
    /// γᵢ = E(Jᵢ)/E(Jᵢ₋₁).
    pub gamma: f64,
    /// βᵢ = q/γᵢ, which scales the two stacked branches back to unit area.
    pub beta: f64,
    /// log₂ E(Jᵢ). E(Jᵢ) itself overflows on long blocks.
    pub log2_paths: f64,
    /// Whether γᵢ comes from offsets that were never rounded to a grid.
    pub exact_offsets: bool,
}

enum Engine {
    Best { f: Cumulative, offsets: Box<Offsets>, shape: Option<WrongPaths> },
    Paper(SampledSpectrum),
}

/// gᵢ, starting at g₁ = f. As an endless iterator it yields step i and moves on to gᵢ₊₁.
pub struct TimeSpectrum {
    q: Overlap,
    engine: Engine,
    log2_paths: f64,
}

impl TimeSpectrum {
    /// Starts at i = 1, on a grid of `cells` cells (256 to 1,000,000).
    pub fn new(q: Overlap, cells: usize, method: Method) -> Result<Self, Error> {
        check_count("the number of cells", cells, CELLS)?;
        let engine = match method {
            Method::Best => {
                let f = PathSpectrum::new(q, cells)?.cdf;
                let shape = q.pisot().is_none().then(|| WrongPaths::new(q, &f));
                // Offsets reach their grid late, so it can be coarser than the grid of gᵢ.
                let offsets = Box::new(Offsets::new(q, (cells / 8).clamp(256, 32_768), false));
                Engine::Best { f, offsets, shape }
            }
            Method::Paper => Engine::Paper(SampledSpectrum::new(q, cells)),
        };
        Ok(Self { q, engine, log2_paths: 0.0 })
    }

    /// The average of the current gᵢ over each of `bins` equal parts of [0, 1).
    pub fn density(&self, bins: usize) -> Vec<f64> {
        self.density_between(0.0, 1.0, bins)
    }

    pub(crate) fn density_between(&self, from: f64, to: f64, bins: usize) -> Vec<f64> {
        match &self.engine {
            Engine::Best { f, shape: Some(shape), .. } => shape.density(f, from, to, bins),
            Engine::Best { f, offsets, shape: None } => offsets.density(f, from, to, bins),
            Engine::Paper(sampled) => sampled.distribution().density(from, to, bins),
        }
    }

    pub(crate) fn advance(&mut self) -> Expansion {
        let (gamma, exact_offsets) = match &mut self.engine {
            Engine::Best { f, offsets, shape } => {
                shape.iter_mut().for_each(WrongPaths::advance);
                // A path has one or two children; rounding must not say otherwise.
                (offsets.advance(f).clamp(1.0, 2.0), offsets.is_exact())
            }
            Engine::Paper(sampled) => (sampled.advance(), false),
        };
        self.log2_paths += libm::log2(gamma);
        Expansion { gamma, beta: self.q.get() / gamma, log2_paths: self.log2_paths, exact_offsets }
    }
}

impl Iterator for TimeSpectrum {
    type Item = Expansion;

    fn next(&mut self) -> Option<Expansion> {
        Some(self.advance())
    }
}
