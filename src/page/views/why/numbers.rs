//! Numbers as the story rounds them, so that every scene shows the same digits.

use crate::page::drawing::format::{fixed, significant, trimmed};

/// Added so that a half rounds up, as a reader would round it, though floats fall just short of it.
const NUDGE: f64 = 1e-9;

/// A place u, to two decimals.
pub fn place(u: f64) -> String {
    fixed(u + NUDGE, 2)
}

/// The sign to write before a [`place`]: "=" if its two decimals are exact, and otherwise "≈".
pub fn equals_sign(u: f64) -> char {
    let hundredths = 100.0 * u;
    if (hundredths - hundredths.round()).abs() < 1e-6 { '=' } else { '≈' }
}

/// A q or a factor, to at most three decimals.
pub fn short(value: f64) -> String {
    trimmed(value, 3)
}

/// Of every 100, to the nearest one.
pub fn hundreds(factor: f64) -> String {
    fixed(100.0 * factor + NUDGE, 0)
}

/// A share of wrong bits, without zeros at the end.
pub fn noise(p: f64) -> String {
    let percent = 100.0 * p;
    let would_round_to_zero = (1e-9..0.01).contains(&percent);
    let decimals = if percent < 1.0 { 2 } else { 1 };
    let digits =
        if would_round_to_zero { significant(percent, 1) } else { trimmed(percent, decimals) };
    format!("{digits}%")
}
