//! What any code of the simulated size could do. These limits need no simulation, so they are
//! always at hand.

use crate::experiment::{Band, ErrorBounds, conditional_entropy};
use crate::page::model::{Derived, Model};
use crate::page::settings::Settings;
use crate::page::views::shared::noise::noise_that_breaks;

/// This many halvings of the range of p leave it right to 10⁻¹².
const HALVINGS: usize = 40;

pub struct Limits {
    /// The bits in a codeword. With a bias they vary, and this is their mean.
    pub codeword_length: f64,
    /// How many of those bits the tail costs.
    pub tail_cost: f64,
    /// Bits sent for each bit of the message.
    pub rate: f64,
    /// The p at which H(X | Y) equals the rate.
    pub slepian_wolf: f64,
    /// None with a bias, since the bounds hold only for fair bits.
    bounds: Option<ErrorBounds>,
}

/// The range that holds the best code's frame error rate, in base-10 logarithms.
#[derive(Clone, Copy)]
pub struct LogBand {
    /// The low end: no code does better.
    pub converse: f64,
    /// The high end: some code does at least as well.
    pub achievable: f64,
}

impl Derived for Limits {
    fn derive(model: &Model) -> Self {
        let settings = &model.settings;
        let with_tail = codeword_length(settings);
        let without_tail = codeword_length(&Settings { tail: Some(0), ..settings.clone() });
        let bounds = if settings.bias.is_fair() {
            ErrorBounds::new(settings.block_length, with_tail as usize).ok()
        } else {
            None
        };
        Self {
            codeword_length: with_tail,
            tail_cost: (with_tail - without_tail).max(0.0),
            rate: with_tail / settings.block_length as f64,
            slepian_wolf: slepian_wolf_limit(settings),
            bounds,
        }
    }
}

impl Limits {
    pub fn has_band(&self) -> bool {
        self.bounds.is_some()
    }

    /// Whether some code of this size is known never to fail.
    pub fn best_never_fails(&self, p: f64) -> bool {
        p == 0.0 || (self.has_band() && self.log_band(p).is_none())
    }

    /// The most noise at which some code is known to fail no more often than this.
    pub fn noise_for(&self, error_rate: f64) -> f64 {
        let allowed = libm::log10(error_rate);
        noise_that_breaks(HALVINGS, &|p| {
            self.log_band(p).is_none_or(|band| band.achievable < allowed)
        })
    }

    /// None with a bias, or where the best code never fails: with no noise, or with room for the
    /// message itself.
    pub fn log_band(&self, p: f64) -> Option<LogBand> {
        let band = self.band(p)?;
        Some(LogBand { converse: band.converse.log10?, achievable: band.achievable.log10? })
    }

    /// The range that holds the best code's frame error rate. None with a bias.
    pub fn band(&self, p: f64) -> Option<Band> {
        self.bounds.as_ref()?.at(p).ok()
    }
}

/// The noise at which H(X | Y) equals the simulated messages' real rate.
pub fn slepian_wolf_limit(settings: &Settings) -> f64 {
    let rate = codeword_length(settings) / settings.block_length as f64;
    noise_that_breaks(HALVINGS, &|p| conditional_entropy(settings.bias, p) < rate)
}

/// The mean bits in the simulated messages' codewords.
pub fn codeword_length(settings: &Settings) -> f64 {
    let code = settings.decoding(settings.block_length, 0.0).code();
    code.map_or(settings.block_length as f64, |code| code.codec().mean_codeword_length())
}
