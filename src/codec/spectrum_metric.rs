//! A ranking of paths that also asks how likely the true path is to stand where they do.

use super::Codec;
use crate::error::{Error, check_count, check_real};

/// Costs are negative log-likelihoods, in this many parts of a nat.
const PARTS: f64 = 64.0;
/// The most, in nats, that an unlikely position can cost.
const POSITION_CAP: f64 = 24.0;
/// The cost of a flip at p = 0. It exceeds the cap, so no position makes up for a flip there.
const FLIP_CAP: f64 = 2.0 * POSITION_CAP;

/// The log-likelihood of the side information plus ln f(u). The second term ranks the paths at a
/// step, and is not accumulated.
#[derive(Clone, Debug)]
pub struct SpectrumMetric {
    flip_cost: u32,
    position_costs: Vec<Vec<u32>>,
}

impl SpectrumMetric {
    /// `densities[k]` is the true path's density in u, over at most 4,096 equal bins, when k
    /// overlapped symbols remain. The last also serves every greater k.
    /// [`remaining_spectra`](crate::theory::remaining_spectra) computes them.
    pub fn new(flip_probability: f64, densities: &[Vec<f64>]) -> Result<Self, Error> {
        check_real("the flip probability", flip_probability, 0.0..=0.5)?;
        check_count("the number of densities", densities.len(), 1..=1 << 20)?;
        let parts = |nats: f64| (nats * PARTS + 0.5) as u32;
        let costs = |density: &Vec<f64>| {
            check_count("the number of bins", density.len(), 1..=4096)?;
            let peak = density.iter().copied().fold(0.0, f64::max);
            let cost = |&value: &f64| parts(libm::log(peak / value.max(0.0)).min(POSITION_CAP));
            Ok(density.iter().map(cost).collect())
        };
        let odds = (1.0 - flip_probability) / flip_probability;
        Ok(Self {
            flip_cost: parts(libm::log(odds).min(FLIP_CAP)),
            position_costs: densities.iter().map(costs).collect::<Result<_, Error>>()?,
        })
    }

    /// The cost of a path after `read` symbols, from its distance and its state.
    pub(super) fn at(&self, codec: &Codec, read: usize) -> impl Fn(u32, u32) -> u32 {
        let remaining = (codec.block_length() - codec.tail()).saturating_sub(read);
        let costs = &self.position_costs[remaining.min(self.position_costs.len() - 1)];
        let bin = codec.step(read).binner(costs.len());
        move |distance, state| distance * self.flip_cost + costs[bin(state)]
    }
}
