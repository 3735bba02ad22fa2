//! The parameter q, which is all that the codec and the theory share.

use serde::{Deserialize, Serialize};

use crate::error::{Error, check_real};

/// The width q of each symbol's interval: 0 takes [0, q) and 1 takes [1−q, 1).
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd, Serialize, Deserialize)]
#[serde(try_from = "f64", into = "f64")]
pub struct Overlap(f64);

impl Overlap {
    /// The least q. The intervals just touch, which is ordinary arithmetic coding.
    pub const MIN: f64 = 0.5;
    /// The greatest q.
    pub const MAX: f64 = 0.99;
    /// q = 1/√2, where the rate is ½ and the path spectrum has a closed form.
    pub const HALF_RATE: Self = Self(std::f64::consts::FRAC_1_SQRT_2);

    /// Accepts q from [`Self::MIN`] to [`Self::MAX`].
    pub fn new(q: f64) -> Result<Self, Error> {
        check_real("q", q, Self::MIN..=Self::MAX).map(|()| Self(q))
    }

    /// The q whose rate is α bits a symbol: q = 2^−α.
    pub fn from_rate(alpha: f64) -> Result<Self, Error> {
        check_real("alpha", alpha, Self(Self::MAX).rate()..=1.0)?;
        Ok(Self::nearest(libm::exp2(-alpha)))
    }

    /// The valid q that is closest to a number.
    pub(crate) fn nearest(q: f64) -> Self {
        Self(if q.is_nan() { Self::MIN } else { q.clamp(Self::MIN, Self::MAX) })
    }

    /// The number q.
    pub fn get(self) -> f64 {
        self.0
    }

    /// The rate α = −log₂ q, in codeword bits a source symbol.
    pub fn rate(self) -> f64 {
        -libm::log2(self.0)
    }

    /// The named Pisot value that this q is, if any.
    pub fn pisot(self) -> Option<Pisot> {
        Pisot::ALL.iter().copied().find(|pisot| self.is(pisot.overlap()))
    }

    /// Equality up to the last two bits, by which the spellings of an irrational q may differ.
    pub(crate) fn is(self, other: Self) -> bool {
        (self.0 - other.0).abs() <= f64::EPSILON
    }
}

impl TryFrom<f64> for Overlap {
    type Error = Error;

    fn try_from(q: f64) -> Result<Self, Error> {
        Self::new(q)
    }
}

impl From<Overlap> for f64 {
    fn from(q: Overlap) -> f64 {
        q.0
    }
}

/// Values of q whose reciprocal is a Pisot number. There γᵢ settles above 2q.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Pisot {
    /// 1/q is the largest root of x² − x − 1.
    Golden,
    /// 1/q is the largest root of x³ − x² − x − 1.
    Tribonacci,
    /// 1/q is the largest root of x⁴ − x³ − x² − x − 1.
    Tetranacci,
    /// 1/q is the largest root of x³ − x − 1.
    Plastic,
}

impl Pisot {
    /// Every named value, by rising q.
    pub const ALL: &[Self] = &[Self::Tetranacci, Self::Tribonacci, Self::Golden, Self::Plastic];

    /// The nearest floating-point q.
    pub fn overlap(self) -> Overlap {
        Overlap(match self {
            Self::Golden => 0.618_033_988_749_894_9,
            Self::Tribonacci => 0.543_689_012_692_076_4,
            Self::Tetranacci => 0.518_790_063_675_884_2,
            Self::Plastic => 0.754_877_666_246_692_7,
        })
    }

    /// The name that links use.
    pub fn name(self) -> &'static str {
        match self {
            Self::Golden => "golden",
            Self::Tribonacci => "tribonacci",
            Self::Tetranacci => "tetranacci",
            Self::Plastic => "plastic",
        }
    }

    /// With x = 1/q of degree k, the integers c in xᵏ = c₀ + c₁x + … + cₖ₋₁xᵏ⁻¹.
    pub(crate) fn recurrence(self) -> &'static [i32] {
        match self {
            Self::Golden => &[1, 1],
            Self::Tribonacci => &[1, 1, 1],
            Self::Tetranacci => &[1, 1, 1, 1],
            Self::Plastic => &[1, 1, 0],
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_named_q_is_a_root_of_its_polynomial() {
        for pisot in Pisot::ALL {
            let x = 1.0 / pisot.overlap().get();
            let recurrence = pisot.recurrence();
            let lower = recurrence.iter().rev().fold(0.0, |sum, &c| sum * x + f64::from(c));
            assert!((x.powi(recurrence.len() as i32) - lower).abs() < 1e-14, "{pisot:?}");
        }
    }

    #[test]
    fn values_outside_the_range_are_refused() {
        for q in [0.49, 1.0, f64::NAN, f64::INFINITY] {
            assert!(Overlap::new(q).is_err() && Overlap::from_rate(q + 1.0).is_err());
        }
        assert_eq!(Overlap::from_rate(1.0).unwrap().get(), 0.5);
    }
}
