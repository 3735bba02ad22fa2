//! What any code of the simulated size could do. It needs no simulation, so it is always at hand.

use std::rc::Rc;

use crate::experiment::{Band, Bound, ErrorBounds, binary_entropy};
use crate::page::model::Model;
use crate::page::settings::Settings;

/// These many halvings of the range of p leave it right to 10⁻¹².
const HALVINGS: usize = 40;

pub struct Limits {
    pub codeword_length: usize,
    /// How many of those bits the tail costs.
    pub tail_cost: usize,
    pub rate: f64,
    /// The Slepian–Wolf limit: the p at which H(p) equals the rate.
    pub most_noise: f64,
    bounds: Option<ErrorBounds>,
}

impl Limits {
    pub fn of(model: &Model) -> Rc<Self> {
        model.derived(|settings| {
            let with_no_tail = codeword_length(&Settings { tail: Some(0), ..settings.clone() });
            let (length, codeword_length) = (settings.block_length, codeword_length(settings));
            Self {
                codeword_length,
                tail_cost: codeword_length.saturating_sub(with_no_tail),
                rate: codeword_length as f64 / length as f64,
                most_noise: slepian_wolf_limit(settings),
                bounds: ErrorBounds::new(length, codeword_length).ok(),
            }
        })
    }

    pub fn band(&self, p: f64) -> Option<Band> {
        self.bounds.as_ref()?.at(p).ok()
    }

    /// log₁₀ of the least and the greatest that the best code's frame error rate can be.
    /// Nothing where it never fails: with no noise, or with room to send the block itself.
    pub fn best(&self, p: f64) -> Option<(f64, f64)> {
        let Band { converse: Bound { log10: low, .. }, achievable, .. } = self.band(p)?;
        low.zip(achievable.log10)
    }

    /// The most noise at which some code is known to fail no more often than this.
    pub fn noise_for(&self, error_rate: f64) -> f64 {
        let allowed = libm::log10(error_rate);
        last_p_where(&|p| self.best(p).is_none_or(|(_, high)| high < allowed))
    }
}

/// The bits in the simulated blocks' codewords.
pub fn codeword_length(settings: &Settings) -> usize {
    let codec = settings.decoding(settings.block_length, 0.0).codec();
    codec.map_or(settings.block_length, |codec| codec.mean_codeword_length().round() as usize)
}

/// The flip probability at which H(p) equals the simulated blocks' real rate.
pub fn slepian_wolf_limit(settings: &Settings) -> f64 {
    let rate = codeword_length(settings) as f64 / settings.block_length as f64;
    last_p_where(&|p| binary_entropy(p) < rate)
}

/// Where a condition that holds for small p stops holding, from 0 to ½.
fn last_p_where(holds: &dyn Fn(f64) -> bool) -> f64 {
    let (mut low, mut high) = (0.0, 0.5);
    for _ in 0..HALVINGS {
        let middle = (low + high) / 2.0;
        *(if holds(middle) { &mut low } else { &mut high }) = middle;
    }
    high
}
