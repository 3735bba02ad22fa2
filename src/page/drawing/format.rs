//! Numbers as the page writes them.

use std::cmp::Ordering;
use std::f64::consts::LOG10_2;

use crate::experiment::{Estimate, Proportion};
use crate::{Intervals, Overlap};

/// Stands for a value that does not exist or is not known.
pub const NONE: &str = "–";

/// Half a unit of a number's last digit is this share of 10^−digits, as a logarithm: ½·log₁₀ e.
const ROUNDS_UP: f64 = 0.2172;

/// Exactly this many decimals. A value that rounds to zero has no sign.
pub fn fixed(value: f64, decimals: usize) -> String {
    if !value.is_finite() {
        return NONE.into();
    }
    let digits = format!("{:.decimals$}", value.abs());
    let is_negative = value < 0.0 && digits.bytes().any(|digit| digit > b'0');
    if is_negative { format!("−{digits}") } else { digits }
}

/// At most this many decimals, without zeros at the end.
pub fn trimmed(value: f64, decimals: usize) -> String {
    let text = fixed(value, decimals);
    if text.contains('.') { text.trim_end_matches('0').trim_end_matches('.').into() } else { text }
}

/// Two numbers to the same decimals: at least `fewest`, and enough to show that they differ.
pub fn told_apart(one: f64, other: f64, fewest: usize) -> [String; 2] {
    const MOST_DECIMALS: usize = 14;
    let gap = (one - other).abs();
    let shows_gap = |&decimals: &usize| gap * libm::exp10(decimals as f64) > 1.0;
    let decimals = (fewest..MOST_DECIMALS).find(shows_gap).unwrap_or(MOST_DECIMALS);
    [fixed(one, decimals), fixed(other, decimals)]
}

/// With commas between the thousands.
pub fn grouped(count: u64) -> String {
    if count < 1000 {
        count.to_string()
    } else {
        format!("{},{:03}", grouped(count / 1000), count % 1000)
    }
}

/// "1 bit", "1,024 bits".
pub fn counted(count: usize, noun: &str) -> String {
    let ending = if count == 1 { "" } else { "s" };
    format!("{} {noun}{ending}", grouped(count as u64))
}

/// Writes a number with other characters for its ten digits and its sign.
fn in_digits(number: i64, digits: &str, minus: char) -> String {
    let restyled = |character: char| match character.to_digit(10) {
        Some(value) => digits.chars().nth(value as usize),
        None => Some(minus),
    };
    number.to_string().chars().filter_map(restyled).collect()
}

pub fn digit(bit: bool) -> &'static str {
    if bit { "1" } else { "0" }
}

pub fn subscript(number: usize) -> String {
    in_digits(number as i64, "₀₁₂₃₄₅₆₇₈₉", '₋')
}

pub fn power_of_ten(exponent: i64) -> String {
    format!("10{}", superscript(exponent))
}

pub fn power_of_two(exponent: i64) -> String {
    format!("2{}", superscript(exponent))
}

fn superscript(number: i64) -> String {
    in_digits(number, "⁰¹²³⁴⁵⁶⁷⁸⁹", '⁻')
}

/// A positive number, given by its log₂ so that it may be of any size, to some significant digits.
pub fn from_log2(log2: f64, digits: usize) -> String {
    if !log2.is_finite() {
        return if log2 < 0.0 { "0" } else { NONE }.into();
    }
    let log10 = log2 * LOG10_2;
    // A number that rounds up to a power of ten gets that power's exponent.
    let exponent = (log10 + ROUNDS_UP * libm::exp10(-(digits as f64))).floor() as i64;
    match exponent {
        -3..=2 => {
            let decimals = (digits as i64 - 1 - exponent).max(0);
            fixed(libm::exp2(log2), decimals as usize)
        }
        3..=5 => grouped(libm::exp2(log2).round() as u64),
        _ => {
            let mantissa = libm::exp10(log10 - exponent as f64);
            format!("{}×{}", fixed(mantissa, digits - 1), power_of_ten(exponent))
        }
    }
}

/// A positive number, to some significant digits.
pub fn significant(value: f64, digits: usize) -> String {
    from_log2(libm::log2(value), digits)
}

/// A round number of any size, with its sign.
pub fn signed(value: f64) -> String {
    let digits = if value.abs() < 1e-3 {
        significant(value.abs(), 2).replace(".0×", "×")
    } else {
        trimmed(value.abs(), 6)
    };
    if value < 0.0 {
        format!("−{digits}")
    } else if value > 0.0 {
        format!("+{digits}")
    } else {
        digits
    }
}

/// A value and its standard error, to the error's second digit.
pub fn with_error(estimate: Estimate) -> String {
    match estimate.standard_error {
        Some(error) if error > 0.0 => {
            let decimals = (1.0 - libm::log10(error).floor()).clamp(2.0, 5.0) as usize;
            let shown_error = error.max(libm::exp10(-(decimals as f64)));
            format!("{} ± {}", fixed(estimate.value, decimals), fixed(shown_error, decimals))
        }
        _ => fixed(estimate.value, 4),
    }
}

pub fn percent(share: f64) -> String {
    let digits = if share < 0.1 { 2 } else { 3 };
    format!("{}%", significant(100.0 * share, digits))
}

/// A rate's 95% interval.
pub fn interval(rate: Proportion) -> String {
    format!("{} to {}", percent(rate.low), percent(rate.high))
}

/// A q as a decimal.
pub fn overlap(q: Overlap) -> String {
    trimmed(q.get(), 6)
}

/// The name of a q that has one, or else its decimals.
pub fn overlap_name(q: Overlap) -> String {
    match q.pisot() {
        Some(pisot) => pisot.name().into(),
        None if q.is(Overlap::HALF_RATE) => "1/√2".into(),
        None => overlap(q),
    }
}

/// "0.7", but "golden (0.618034)": a q that has a name is not its rounded decimal. With a bias, no
/// q is special.
pub fn named_overlap(bars: Intervals) -> String {
    let q = bars.q();
    if !bars.is_fair() {
        return overlap(q);
    }
    match q.pisot() {
        Some(pisot) => format!("{} ({})", pisot.name(), overlap(q)),
        None => overlap_name(q),
    }
}

/// Rounds a value that was worked out and may go into a link, to keep the link short.
pub fn to_six_decimals(value: f64) -> f64 {
    (value * 1e6).round() / 1e6
}

/// The least of 1, 2 and 5 times a power of ten that is at least `rough`.
pub fn round_step(rough: f64) -> f64 {
    let power = libm::exp10(libm::log10(rough).floor());
    // The margin keeps a step that is already round from being raised by rounding.
    let is_enough = |factor: &f64| factor * power >= rough * 0.999_999;
    let factor = [1.0, 2.0, 5.0].into_iter().find(is_enough).unwrap_or(10.0);
    power * factor
}

/// The start of some input, short enough to quote, with no characters that would disturb the line.
pub fn shortened(text: &str) -> String {
    const LONGEST: usize = 40;
    let calmed = |character| if is_disturbing(character) { ' ' } else { character };
    let mut start: String = text.chars().take(LONGEST).map(calmed).collect();
    if text.chars().nth(LONGEST).is_some() {
        start.push('…');
    }
    start
}

/// Whether a character is a control, or changes the direction of the text after it.
fn is_disturbing(character: char) -> bool {
    character.is_control() || matches!(character, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// What sending a message of `length` bits in `sent` saves or costs, such as "3 bits saved".
pub fn saving(length: usize, sent: usize) -> String {
    match sent.cmp(&length) {
        Ordering::Less => format!("{} saved", counted(length - sent, "bit")),
        Ordering::Equal => "no bits saved".into(),
        Ordering::Greater => format!("{} more than the message", counted(sent - length, "bit")),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_of_any_size_are_written_plainly() {
        let written = [0.0, 0.000_012_34, 0.5, 9.9996, 999.96, 12_345.6, 9_999_999.0]
            .map(|value| significant(value, 4));
        assert_eq!(written, ["0", "1.234×10⁻⁵", "0.5000", "10.00", "1,000", "12,346", "1.000×10⁷"]);
        assert_eq!(from_log2(4000.0, 3), "1.32×10¹²⁰⁴");
        assert_eq!([fixed(-0.0001, 2), fixed(-1.5, 1), fixed(f64::NAN, 2)], ["0.00", "−1.5", NONE]);
        assert_eq!(grouped(4_294_967_295), "4,294,967,295");
    }
}
