//! How many bits a codec sends, and the q that sends a given number.

use super::general::width_of;
use super::{Codec, GeneralCodec};
use crate::error::{Error, check_real};
use crate::{Bias, Overlap};

/// A sum of logarithms counts as whole when it is this close above a whole number.
const WHOLE: f64 = 1e-9;
/// At 31 bits, rounding the widths up moves q by less than this.
const ROUNDING: f64 = 1e-8;

/// The least q whose codewords have `sent` bits, for the codec that [`GeneralCodec::new`] makes of
/// the other values. With a bias it is their [mean](GeneralCodec::mean_codeword_length) that has.
///
/// ```
/// use dac_spectrum::Bias;
/// use dac_spectrum::codec::{Codec, least_overlap};
///
/// let q = least_overlap(128.0, Bias::FAIR, 256, 31, 24)?;
/// assert_eq!(Codec::with_tail(q, 256, 31, 24)?.codeword_length(), 128);
/// # Ok::<(), dac_spectrum::Error>(())
/// ```
///
/// # Errors
///
/// [`Error::OutOfRange`] if no q gives that length, or as for [`GeneralCodec::new`].
/// [`Error::NotWhole`] if the bits are fair and the length has a fraction.
pub fn least_overlap(
    sent: f64,
    bias: Bias,
    block_length: usize,
    precision: u32,
    tail: usize,
) -> Result<Overlap, Error> {
    const NAME: &str = "the number of bits sent";
    let bits = |q: f64| {
        GeneralCodec::new(Overlap::nearest(q).with_bias(bias), block_length, precision, tail)
            .map(|codec| codec.mean_codeword_length())
    };
    let (mut low, mut high) = (Overlap::MIN, Overlap::MAX);
    // Rounded outwards, so that the message is short and whatever it names is accepted.
    let (fewest, most) = ((100.0 * bits(high)?).floor(), (100.0 * bits(low)?).ceil());
    check_real(NAME, sent, fewest / 100.0..=most / 100.0)?;
    if bias.is_fair() && sent.fract() != 0.0 {
        return Err(Error::NotWhole { name: NAME, value: sent });
    }
    if bits(low)? <= sent {
        high = low;
    }
    while high - low > ROUNDING / 100.0 {
        let middle = (low + high) / 2.0;
        *(if bits(middle)? <= sent { &mut high } else { &mut low }) = middle;
    }
    // The theory knows no rounding, and would find one bit more just below the exact answer.
    let exact = libm::exp2((tail as f64 - sent) / (block_length - tail) as f64);
    let is_exact = bias.is_fair() && (exact - high).abs() < ROUNDING && bits(exact)? == sent;
    Ok(Overlap::nearest(if is_exact { exact } else { high }))
}

impl GeneralCodec {
    /// The mean length of the codewords of the source's blocks.
    ///
    /// It is exact for fair bits. With a bias it sums over the numbers of 1s before the tail and in
    /// it, and allows for the rounding of widths only on average, which matters below 12 bits.
    pub fn mean_codeword_length(&self) -> f64 {
        if self.intervals().is_fair() {
            return Codec::fair(self.clone()).codeword_length() as f64;
        }
        let before = self.bits_of_run(0, self.overlapped());
        let tail = self.bits_of_run(self.overlapped(), self.block_length() - self.overlapped());
        let with_tail = |&(bits, chance): &(f64, f64)| {
            let whole = |(more, chance): &(f64, f64)| chance * (bits + more - WHOLE).ceil();
            chance * tail.iter().map(whole).sum::<f64>()
        };
        before.iter().map(with_tail).sum()
    }

    /// The bits that `length` symbols from `read` on take, and the chance of that, for each number
    /// of 1s among them that is not negligible.
    fn bits_of_run(&self, read: usize, length: usize) -> Vec<(f64, f64)> {
        let [zero, one] = self.shares(read).map(|share| self.mean_bits(share));
        let (length, bias) = (length as f64, self.intervals().bias().get());
        let ln_factorial = |count: f64| libm::lgamma(count + 1.0);
        let outcome = |ones: f64| {
            let zeros = length - ones;
            let ways = ln_factorial(length) - ln_factorial(ones) - ln_factorial(zeros);
            let chance = libm::exp(ways + ones * libm::log(bias) + zeros * libm::log1p(-bias));
            (zeros * zero + ones * one, chance)
        };
        let outcomes = (0..=length as usize).map(|ones| outcome(ones as f64));
        outcomes.filter(|&(_, chance)| chance > 1e-14).collect()
    }

    /// The bits that a symbol takes once its width is rounded up, over ranges of every size.
    fn mean_bits(&self, share: f64) -> f64 {
        const SIZES: u32 = 256;
        let bits = |size: u32| {
            let doublings = f64::from(self.precision()) - f64::from(size) / f64::from(SIZES);
            let range = libm::exp2(doublings).ceil() as u32;
            libm::log2(f64::from(range) / f64::from(width_of(share, range)))
        };
        (0..SIZES).map(bits).sum::<f64>() / f64::from(SIZES)
    }
}
