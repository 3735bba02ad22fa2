//! Real numbers and counts.

use super::expression::evaluate;
use super::{Problem, tidy};

/// How far rounding may take an expression from the whole number that it equals.
const WHOLE_TOLERANCE: f64 = 8.0 * f64::EPSILON;

/// A plain number or an expression.
pub fn parse_real(text: &str) -> Result<f64, Problem> {
    simple_real(text).map_or_else(|| evaluate(&tidy(text).replace(',', ".")), Ok)
}

/// A decimal with either mark, a fraction, a square root or a percentage: `0,7`, `1/√2`, `5%`.
/// Only these may have stray spaces inside a number.
pub(super) fn simple_real(text: &str) -> Option<f64> {
    let text = tidy(text).replace(',', ".");
    if !text.split('/').all(is_one_number) {
        return None;
    }
    let text = text.replace(' ', "");
    let value = match (text.strip_suffix('%'), text.split_once('/')) {
        // Moving the exponent rounds once, so that 7% is exactly 0.07.
        (Some(percent), _) => decimal(&format!("{percent}e-2")),
        (None, Some((above, below))) => term(above).zip(term(below)).map(|(a, b)| a / b),
        (None, None) => term(&text),
    };
    // Adding zero turns −0 into 0.
    value.filter(|value| value.is_finite()).map(|value| value + 0.0)
}

/// Whether its spaces can be dropped without joining two numbers, as in `0.05 1e-2` they would.
fn is_one_number(text: &str) -> bool {
    let is_mark = |character: char| !matches!(character, '0'..='9' | '.');
    let words: Vec<_> = text.trim_matches(is_mark).split_whitespace().collect();
    let joins = |pair: &[&str]| !pair[0].ends_with(is_mark) && !pair[1].starts_with(is_mark);
    if !words.windows(2).any(joins) {
        return true;
    }
    let text = words.join(" ");
    let (whole, fraction) = text.split_once('.').unwrap_or((&text, ""));
    let [whole, fraction] = [whole, fraction].map(|part| Vec::from_iter(part.split_whitespace()));
    let are_threes = |groups: &[&str]| groups.iter().all(|group| group.len() == 3);
    let whole_is_grouped = match &whole[..] {
        [] | [_] => true,
        [first, rest @ ..] => first.len() <= 3 && !first.starts_with('0') && are_threes(rest),
    };
    // The last group may be short, once two whole ones have shown that they are groups.
    let fraction_is_grouped = match &fraction[..] {
        [] | [_] => true,
        [_, _] => are_threes(&fraction),
        [rest @ .., last] => last.len() <= 3 && are_threes(rest),
    };
    // `1 .5` is two numbers. `0 .5` comes to the same either way.
    let point_joins = text.contains(" .") && whole != ["0"];
    whole_is_grouped && fraction_is_grouped && !point_joins && !text.contains('e')
}

fn term(text: &str) -> Option<f64> {
    let Some(root) = text.strip_prefix("sqrt").or_else(|| text.strip_prefix('√')) else {
        return decimal(text);
    };
    let bracketed = root.strip_prefix('(').and_then(|inner| inner.strip_suffix(')'));
    decimal(bracketed.unwrap_or(root)).map(f64::sqrt)
}

fn decimal(text: &str) -> Option<f64> {
    text.parse().ok().filter(|value: &f64| value.is_finite())
}

/// A whole number, perhaps grouped, with an exponent or as an expression: `10,000`, `1e4`, `2^10`.
///
/// It is returned as a float, so that the caller can report any size as out of range.
pub fn parse_count(text: &str) -> Result<f64, Problem> {
    // A link turns the plus of `1e+4` into a space.
    let text = tidy(text).replace("e ", "e");
    let grouped_by = |marks: &[char]| {
        let groups: Vec<_> = text.split(marks).filter(|group| !group.is_empty()).collect();
        let digits = groups.iter().all(|group| group.bytes().all(|byte| byte.is_ascii_digit()));
        let (first, rest) = groups.split_first()?;
        let leads = text.starts_with(first) && first.len() <= 3 && !first.starts_with('0');
        let is_grouped =
            digits && leads && !rest.is_empty() && rest.iter().all(|group| group.len() == 3);
        is_grouped.then(|| (groups.concat(), rest.len()))
    };
    let digits = match (grouped_by(&[',', ' ', '_', '\'']), grouped_by(&['.'])) {
        (Some((digits, _)), _) | (None, Some((digits, 2..))) => digits,
        (None, Some((digits, _))) => return Err(format!("could be a decimal or mean {digits}")),
        (None, None) => text.replace(',', "."),
    };
    let value = decimal(&digits).map_or_else(|| evaluate_count(&digits), Ok)?;
    if value.fract() == 0.0 { Ok(value) } else { Err("is not a whole number".into()) }
}

fn evaluate_count(text: &str) -> Result<f64, Problem> {
    let value = evaluate(text)?;
    let is_group = |after: &str| after.bytes().take_while(u8::is_ascii_digit).count() == 3;
    if text.split('.').skip(1).any(is_group) {
        return Err("has a mark that could be decimal or group thousands".into());
    }
    let whole = value.round();
    Ok(if (value - whole).abs() <= WHOLE_TOLERANCE * whole { whole } else { value })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reals_are_read_as_people_write_them() {
        for text in [
            "0.7",
            "0,7",
            ".7",
            ",7",
            "7e-1",
            "7E−1",
            " 0.7\u{a0}",
            "7/10",
            "70%",
            "０．７",
            "\u{feff}0.7",
            "+0.7",
            "0.7\u{202c}",
            "\u{2066}0.\u{ad}7\u{fe0f}\u{2069}",
            "0。7",
            "0.7。",
            "٠٫٧",
            "`0.7`",
            "(0,7)",
        ] {
            assert_eq!(parse_real(text), Ok(0.7), "{text}");
        }
        for text in ["1/sqrt(2)", "1/√2", "1 / SQRT 2", "√(0.5)", "sqrt(2)/2"] {
            assert!((parse_real(text).unwrap() - 0.5f64.sqrt()).abs() < 2e-16, "{text}");
        }
        for text in ["", "NaN", "inf", "1/0", "0/0", "1e999", "sqrt(-1)", "0.7.1", "1//2", "<b>"] {
            assert!(parse_real(text).is_err(), "{text}");
        }
    }

    #[test]
    fn a_space_joins_only_groups_of_three_digits() {
        for (text, value) in [
            ("0.618 034", 0.618_034),
            ("0,543 689 01", 0.543_689_01),
            ("1 / 10 000", 1e-4),
            ("1/1 000 000", 1e-6),
            ("0. 7", 0.7),
            ("0 ,7", 0.7),
            ("2, 5 %", 0.025),
            ("5 e -2", 0.05),
            ("5e 2", 500.0),
        ] {
            assert_eq!(parse_real(text), Ok(value), "{text}");
        }
        for text in [
            "0.05 1e-2",
            "0.001 100e-5",
            "0. 1e-2",
            "1e-2 1",
            "0.7 5",
            "0.125 1",
            "0.05 001",
            "0 500",
            "1 1/2",
            "1/2 0",
            "1 5%",
            "1 .5%",
            "1/√2 5",
            "1/1000 000",
        ] {
            assert_eq!(parse_real(text), Err("is not a number".into()), "{text}");
        }
    }

    #[test]
    fn counts_are_read_as_people_write_them() {
        for text in [
            "10000",
            "10,000",
            "10 000",
            "10\u{202f}000",
            "10_000",
            "10’000",
            "1e4",
            "1E+4",
            "1e 4",
            "10000.0",
            "1\u{202c}0000",
            "10^4",
            "10**4",
            "10⁴",
            "2^4 * 5^4",
            "0.1*3*1e5/3",
        ] {
            assert_eq!(parse_count(text), Ok(1e4), "{text}");
        }
        assert_eq!(parse_count("1.000.000"), Ok(1e6));
        assert_eq!(parse_count("2,5e3"), Ok(2500.0));
        assert_eq!(parse_count("10.000"), Err("could be a decimal or mean 10000".into()));
        for text in
            ["", "1,5", "2.5", "1 2", "0,500", ",500", "ten", "inf", "1/3", "2*1,000", "2^10 1"]
        {
            assert!(parse_count(text).is_err(), "{text}");
        }
    }
}
