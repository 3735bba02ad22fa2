//! Estimates and their uncertainty.

use std::fmt;

use serde::{Deserialize, Serialize};

/// Standard deviations on either side of a 95% interval.
pub(super) const Z_95: f64 = 1.959_963_984_540_054;

/// The chance that the truth lies beyond one end of a 95% interval.
const TAIL_95: f64 = 0.025;

/// A spread measured on fewer samples than this is too often a small fraction of the true one.
const FEWEST_SAMPLES: f64 = 8.0;

/// A measured value.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Estimate {
    /// The estimate itself.
    pub value: f64,
    /// The estimate's standard error. One codeword gives none.
    pub standard_error: Option<f64>,
}

/// A measured rate with its 95% interval.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Proportion {
    /// The rate observed.
    pub value: f64,
    /// The interval's lower end.
    pub low: f64,
    /// The interval's upper end.
    pub high: f64,
}

impl Proportion {
    /// Wilson's score interval for a rate seen in this many independent trials.
    pub(super) fn wilson(value: f64, trials: f64) -> Self {
        let pull = Z_95 * Z_95 / trials;
        let centre = (value + pull / 2.0) / (1.0 + pull);
        let radius = (pull * (value * (1.0 - value) + pull / 4.0)).sqrt() / (1.0 + pull);
        let low = if value == 0.0 { 0.0 } else { (centre - radius).clamp(0.0, value) };
        Self { value, low, high: (centre + radius).clamp(value, 1.0) }
    }

    /// Clopper and Pearson's interval. Unlike Wilson's, it covers at least 95% of the time even
    /// if the trials were stopped on reaching a number of events.
    pub(super) fn exact(events: f64, trials: f64) -> Self {
        let low = least_rate(events, trials);
        let high = 1.0 - least_rate(trials - events, trials);
        let value = events / trials;
        Self { value, low, high: high.max(value) }
    }
}

/// The rate at which this many events or more have a chance of 2.5%.
fn least_rate(events: f64, trials: f64) -> f64 {
    /// Far more terms than matter in a million million trials.
    const MOST_TERMS: usize = 1 << 22;
    /// The sum stops at a term as small as this.
    const NEGLIGIBLE: f64 = 1e-12;
    let ln_factorial = |count: f64| libm::lgamma(count + 1.0);
    let ways = ln_factorial(trials) - ln_factorial(events) - ln_factorial(trials - events);
    // Below the observed rate, the terms only fall.
    let chance = |p: f64| {
        let first = libm::exp(ways + events * libm::log(p) + (trials - events) * libm::log1p(-p));
        let mut sum = first;
        let mut term = first;
        let mut seen = events;
        for _ in 1..MOST_TERMS {
            term = term * (trials - seen) / (seen + 1.0) * p / (1.0 - p);
            if term.is_nan() || term <= NEGLIGIBLE {
                break;
            }
            sum += term;
            seen += 1.0;
        }
        sum
    };
    let mut low = 0.0;
    let mut high = events / trials;
    while high - low > 1e-12 * high {
        let middle = (low + high) / 2.0;
        if chance(middle) < TAIL_95 {
            low = middle;
        } else {
            high = middle;
        }
    }
    low
}

/// The decimals that show a number to this many significant digits.
fn decimals(number: f64, digits: i32) -> usize {
    let place = if number > 0.0 { libm::log10(number).floor() as i32 } else { digits };
    digits.saturating_sub(place).saturating_sub(1).clamp(0, 17) as usize
}

/// Such as `1.4012 ± 0.0031`: to two digits of the error, or to the formatter's precision.
impl fmt::Display for Estimate {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let Some(error) = self.standard_error else { return self.value.fmt(out) };
        let places = match out.precision() {
            Some(places) => places,
            None if error > 0.0 => decimals(error, 2),
            None => return write!(out, "{} ± 0", self.value),
        };
        write!(out, "{:.places$} ± {error:.places$}", self.value)
    }
}

/// Such as `2.50% (1.07% to 5.72%)`: to three digits, or to the formatter's precision.
impl fmt::Display for Proportion {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let precision = out.precision();
        let percent = |share: f64| {
            let places = precision.unwrap_or(decimals(100.0 * share, 3));
            format!("{:.places$}%", 100.0 * share)
        };
        write!(out, "{} ({} to {})", percent(self.value), percent(self.low), percent(self.high))
    }
}

/// The sums behind a ratio of means Σa/Σb over independent samples (a, b).
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
pub(super) struct RatioSums {
    a: f64,
    b: f64,
    aa: f64,
    ab: f64,
    bb: f64,
}

impl RatioSums {
    pub fn add(&mut self, a: f64, b: f64) {
        self.merge(&Self { a, b, aa: a * a, ab: a * b, bb: b * b });
    }

    pub fn merge(&mut self, other: &Self) {
        self.a += other.a;
        self.b += other.b;
        self.aa += other.aa;
        self.ab += other.ab;
        self.bb += other.bb;
    }

    /// Σa.
    pub fn total(&self) -> f64 {
        self.a
    }

    /// Σb.
    pub fn base(&self) -> f64 {
        self.b
    }

    /// Whether too few samples, or no more than this share of them, carry Σa. Their effective
    /// number is (Σa)²/Σa². A single sample claims no standard error.
    pub fn is_degenerate(&self, samples: usize, least_share: f64) -> bool {
        let needed = FEWEST_SAMPLES.max(least_share * samples as f64);
        samples > 1 && self.a * self.a <= needed * self.aa
    }

    /// The ratio, with its standard error by the delta method. The error is never less than what
    /// a change of `resolution` in Σa would make.
    pub fn estimate(&self, samples: usize, resolution: f64) -> Estimate {
        let value = self.a / self.b;
        let residuals = (self.aa - 2.0 * value * self.ab + value * value * self.bb).max(0.0);
        let samples = samples as f64;
        let error = || (residuals * samples / (samples - 1.0)).sqrt().max(resolution) / self.b;
        Estimate { value, standard_error: (samples > 1.0).then(error) }
    }
}

/// log₂ of `value` · 2^`exponent`, to the same last bit however the number is split.
pub(crate) fn log2_scaled(value: f64, exponent: i32) -> f64 {
    let (mantissa, own_exponent) = libm::frexp(value);
    libm::log2(2.0 * mantissa) + f64::from(own_exponent - 1 + exponent)
}

/// The number of places at which two words of one length differ.
pub(crate) fn differing_bits(one: &[bool], other: &[bool]) -> usize {
    one.iter().zip(other).filter(|(own, others)| own != others).count()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_ratio_over_ones_is_a_plain_mean() {
        let mut sums = RatioSums::default();
        for a in [2.0, 4.0, 9.0] {
            sums.add(a, 1.0);
        }
        let estimate = sums.estimate(3, 0.0);
        assert_eq!(estimate.value, 5.0);
        assert!((estimate.standard_error.unwrap() - (13.0f64 / 3.0).sqrt()).abs() < 1e-12);
    }

    #[test]
    fn wilson_matches_a_tabulated_interval() {
        let interval = Proportion::wilson(5.0 / 200.0, 200.0);
        assert!((interval.low - 0.0107).abs() < 1e-4 && (interval.high - 0.0572).abs() < 1e-4);
        assert_eq!(Proportion::wilson(0.0, 10.0).low, 0.0);
    }

    /// With no events or one, an end has a closed form. 5 in 200 is tabulated.
    #[test]
    fn the_exact_interval_matches_known_ones() {
        let none = Proportion::exact(0.0, 200.0);
        let one = Proportion::exact(1.0, 200.0);
        let five = Proportion::exact(5.0, 200.0);
        assert!(none.low == 0.0 && (none.high - (1.0 - 0.025f64.powf(0.005))).abs() < 1e-10);
        assert!((one.low - (1.0 - 0.975f64.powf(0.005))).abs() < 1e-12);
        assert!((five.low - 0.00817).abs() < 1e-5 && (five.high - 0.05737).abs() < 1e-5);
        assert_eq!(Proportion::exact(7.0, 7.0).high, 1.0);
    }

    #[test]
    fn results_print_with_the_digits_that_matter() {
        let estimate = |standard_error| Estimate { value: 1.40125, standard_error };
        assert_eq!(estimate(Some(0.0312)).to_string(), "1.401 ± 0.031");
        assert_eq!(format!("{:.1} {}", estimate(Some(0.0)), estimate(None)), "1.4 ± 0.0 1.40125");
        assert_eq!(Proportion::wilson(0.025, 200.0).to_string(), "2.50% (1.07% to 5.72%)");
        assert_eq!(Proportion::wilson(0.0, 10.0).to_string(), "0% (0% to 27.8%)");
    }
}
