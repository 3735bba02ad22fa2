//! Values of q, by number or by name.

use super::number::simple_real;
use super::{Problem, list_items, parse_real, tidy, without_name};
use crate::{Overlap, Pisot};

/// How far rounding may take an expression, such as a cubic's root in radicals, from its value.
const EXPRESSION_TOLERANCE: f64 = 16.0 * f64::EPSILON;

/// The q that has a name, if this one is within `tolerance` of it. The values that are named by a
/// word always take in their last two bits.
fn named(q: Overlap, tolerance: f64) -> Option<(&'static str, Overlap)> {
    let pisot = Pisot::nearest(q);
    let candidates = [
        (pisot.name(), pisot.overlap(), Pisot::ALL.contains(&pisot)),
        ("sqrt2", Overlap::HALF_RATE, true),
    ];
    candidates.into_iter().find_map(|(name, exact, has_word)| {
        let is_near = (q.get() - exact.get()).abs() <= tolerance || (has_word && q.is(exact));
        is_near.then_some((name, exact))
    })
}

pub fn parse_overlap(text: &str) -> Result<Overlap, Problem> {
    let text = tidy(without_name(text, "q"));
    match Pisot::from_name(&text) {
        Some(pisot) => Ok(pisot.overlap()),
        None if text == "sqrt2" => Ok(Overlap::HALF_RATE),
        None if text.starts_with("pisot") => Err("is not a catalogued Pisot value".into()),
        None => {
            let q = Overlap::new(parse_real(&text)?).map_err(|_| "is out of range")?;
            let tolerance = if simple_real(&text).is_some() { 0.0 } else { EXPRESSION_TOLERANCE };
            Ok(named(q, tolerance).map_or(q, |(_, exact)| exact))
        }
    }
}

/// A list of different values.
pub fn parse_overlaps(text: &str) -> Result<Vec<Overlap>, Problem> {
    let mut values = Vec::new();
    for (place, item) in (1..).zip(list_items(text)) {
        let q = parse_overlap(&item)
            .map_err(|problem| format!("has an item, number {place}, that {problem}"))?;
        if !values.contains(&q) {
            values.push(q);
        }
    }
    Ok(values)
}

/// The name, or the shortest decimal that reads back as the same q.
pub fn spell_overlap(q: Overlap) -> String {
    named(q, 0.0).map_or_else(|| q.get().to_string(), |(name, _)| name.into())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_expression_for_a_named_value_gives_that_value() {
        for (text, name) in [
            ("1/phi", "golden"),
            ("φ − 1", "golden"),
            ("(sqrt(5)-1)/2", "golden"),
            ("q = 2/(1 + √5)", "golden"),
            ("3/(1+cbrt(19+3*sqrt(33))+cbrt(19-3*sqrt(33)))", "tribonacci"),
            ("1/(((9+√69)/18)^(1/3) + ((9-√69)/18)^(1/3))", "plastic"),
            ("(∛((9+√69)/18) + ∛((9-√69)/18))^-2", "pisot1.7549"),
            ("2^-0.5", "sqrt2"),
            ("2^−½", "sqrt2"),
            ("2^(−½)", "sqrt2"),
            ("√½", "sqrt2"),
            ("0.5**0.5", "sqrt2"),
        ] {
            assert_eq!(parse_overlap(text), parse_overlap(name), "{text}");
            assert_eq!(spell_overlap(parse_overlap(text).unwrap()), name);
        }
    }

    #[test]
    fn a_decimal_beside_a_named_value_stays_itself() {
        for text in ["0.618033988749894", "0.70710678118655", "0.5698402909980533"] {
            let q = parse_overlap(text).unwrap();
            assert_eq!((q.get(), spell_overlap(q)), (text.parse().unwrap(), text.into()));
        }
    }

    #[test]
    fn only_its_own_name_may_stand_before_q() {
        assert_eq!(parse_overlap("Q ＝ 0。7").map(Overlap::get), Ok(0.7));
        assert_eq!(parse_overlap("alpha = 0.7"), Err("is not a number".into()));
    }
}
