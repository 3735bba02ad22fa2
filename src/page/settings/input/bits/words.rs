//! The words among a paste's values: truth values, bits as decimals, and names of functions.
//!
//! The constants are lists of patterns, whose symbols `paste` explains.

use std::ops::Range;

use super::paste::Paste;

/// The words for a 1, with those into which spreadsheets translate it.
const TRUE: &[&str] = &["true", "t", "np.true", "wahr", "vrai", "verdadero", "verdadeiro", "vero"];
/// The words for a 0, in the same languages.
const FALSE: &[&str] = &["false", "f", "np.false", "falsch", "faux", "falso"];
/// What may stand before a function's name.
const MODULES: &[&str] = &["np.", "numpy.", "torch.", "tf.", "pd.", "as."];
/// Calls whose arguments are the values themselves.
const CALLS: &[&str] = &["c(", "tensor(", "int%(", "uint%(", "float%(", "bool_(", "str_("];
/// Calls that leave a list or a string as it is. Given a number, some would make that many zeros.
const CONVERSIONS: &[&str] = &[
    "array",
    "asarray",
    "matrix",
    "series",
    "list",
    "logical",
    "integer",
    "double",
    "bool",
    "any",
    "int%",
    "uint%",
    "float%",
    "bitarray",
    "bitvector",
    "bytearray",
];
/// How a conversion goes on when it is given a list or a string.
const LIST_OPENINGS: &[&str] = &["[", "([", "((", "('", "(\"", "(b'", "(c("];
/// Numbers such as `1.0e+00`, after a link has turned the plus into a space.
const SPACED_EXPONENTS: &[&str] = &["%.%e %", "%.e %", "%e %"];

pub fn is_in_word(byte: &u8) -> bool {
    !b" \t\n,;_[](){}\"'`".contains(byte)
}

/// The word that starts at a place.
pub fn word_at(paste: &Paste, start: usize) -> Range<usize> {
    match paste.first_match_end(start, SPACED_EXPONENTS) {
        Some(end) => start..end,
        None => start..paste.skip(start, is_in_word),
    }
}

/// Where a function's name ends, if one starts here and its arguments are the values.
pub fn function_name_end(paste: &Paste, start: usize) -> Option<usize> {
    let name_start = paste.first_match_end(start, MODULES).unwrap_or(start);
    let end = paste.match_end(name_start, "@")?;
    let converts = paste.is(&(name_start..end), CONVERSIONS) && paste.has_at(end, LIST_OPENINGS);
    let takes_values = converts || paste.has_at(name_start, CALLS);
    takes_values.then_some(end)
}

/// The bit of a word such as `TRUE` or `faux`.
pub fn truth_value(paste: &Paste, word: &Range<usize>) -> Option<bool> {
    if paste.is(word, TRUE) {
        Some(true)
    } else if paste.is(word, FALSE) {
        Some(false)
    } else {
        None
    }
}

/// The bit of R's integers `0L` and `1L`.
pub fn r_integer_bit(word: &[u8]) -> Option<bool> {
    match word {
        b"0l" => Some(false),
        b"1l" => Some(true),
        _ => None,
    }
}

/// The bit of a decimal such as `1.`, `-0.0`, `1.000e+00` or `0e+00`.
pub fn decimal_bit(word: &[u8]) -> Option<bool> {
    let (bit, rest) = match word {
        [b'0', b'.', rest @ ..] | [b'-', b'0', b'.', rest @ ..] => (false, rest),
        [b'1', b'.', rest @ ..] => (true, rest),
        [digit @ (b'0' | b'1'), b'e', ..] => (*digit == b'1', &word[1..]),
        _ => return None,
    };
    changes_nothing(rest).then_some(bit)
}

/// Whether the digits after a point are all zeros, and any exponent after them is zero too.
fn changes_nothing(fraction_and_exponent: &[u8]) -> bool {
    let zeros = fraction_and_exponent.iter().take_while(|&&digit| digit == b'0').count();
    match &fraction_and_exponent[zeros..] {
        [] => true,
        [b'e', b'+' | b'-' | b' ', exponent @ ..] | [b'e', exponent @ ..] => {
            !exponent.is_empty() && exponent.iter().all(|&digit| digit == b'0')
        }
        _ => false,
    }
}
