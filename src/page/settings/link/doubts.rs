//! Signs that a link, though it can be applied, is not the one that was meant.

use super::pairs::{Pair, first_link, pairs};
use crate::Pisot;
use crate::page::drawing::format::{overlap, shortened};
use crate::page::settings::input::{list_items, tidy};
use crate::page::settings::keys::{self, KEYS};
use crate::page::settings::{Settings, View};

/// Nearly any shorter word is one slip from some key, and other programs add many such words.
const SHORTEST_MISSPELT: usize = 3;
const MOST_SLIPS: usize = 4;

/// `applied` are the pairs of the query and the fragment.
pub fn about(query: &str, fragment: &str, applied: &[Pair]) -> Vec<String> {
    let cut = looks_cut(query, fragment).then(|| {
        "This link looks cut short: it has an ellipsis. What is there has been applied.".into()
    });
    let slips = applied.iter().filter_map(|Pair { key, .. }| {
        let meant = likely_key(key)?;
        Some(format!("“{}” is not a key, and was ignored. Did you mean {meant}?", shortened(key)))
    });
    cut.into_iter().chain(slips.take(MOST_SLIPS)).collect()
}

/// What a link asks for that its bias takes the meaning from.
pub fn about_bias(settings: &Settings, applied: &[Pair]) -> Option<String> {
    if settings.bias.is_fair() {
        return None;
    } else if settings.view == View::Why {
        return Some(
            "The story is told with fair bits. The bias applies in the other views.".into(),
        );
    }
    let values = applied.iter().filter(|pair| matches!(&*pair.key, "q" | "compare"));
    let mut items = values.flat_map(|pair| list_items(&pair.readings[0]));
    let pisot = items.find_map(|item| Pisot::from_name(&item))?;
    Some(format!(
        "The {} value of q is special only for fair bits. With a bias it is just the number {}.",
        pisot.name(),
        overlap(pisot.overlap())
    ))
}

/// Programs shorten a link at its end or in its middle. Another site's value may hold anything.
fn looks_cut(query: &str, fragment: &str) -> bool {
    let has_ellipsis = |text: &str| text.contains(['…', '⋯', '‥']) || tidy(text).contains("..");
    let all: Vec<_> = [query, fragment].into_iter().map(first_link).flat_map(pairs).collect();
    all.iter().rev().enumerate().any(|(from_end, Pair { key, readings: [value, _] })| {
        has_ellipsis(key) || (has_ellipsis(value) && (from_end == 0 || keys::find(key).is_some()))
    })
}

/// The key that an unknown one is a single slip from: a letter wrong, added, lost or swapped with
/// the next. Where the slip is a lost `=`, as in `q:0.8`, the value is given too.
pub fn likely_key(typed: &str) -> Option<String> {
    if keys::find(typed).is_some() {
        return None;
    }
    let names = || KEYS.iter().map(|key| key.name);
    let is_misspelt = |name: &&str| {
        typed.len().min(name.len()) >= SHORTEST_MISSPELT
            && typed.chars().count().abs_diff(name.len()) <= 1
            && strsim::osa_distance(typed, name) == 1
    };
    let with_value = |name| {
        let rest = typed.strip_prefix(name)?;
        let value = rest.trim_start_matches([':', '-', ' ']);
        let is_number = value.starts_with(|first: char| first.is_ascii_digit() || first == '.');
        (is_number || rest.starts_with([':', ' '])).then(|| format!("{name}={}", shortened(value)))
    };
    // `p1=x` is another site's key, but `p0.1` and `n64` are ours.
    let is_long = typed.len() >= SHORTEST_MISSPELT;
    names()
        .filter(|_| is_long)
        .find_map(with_value)
        .or_else(|| names().find(is_misspelt).map(Into::into))
}
