//! Signs that a link, though it can be applied, is not the one that was meant.

use super::pairs::{Pair, first_link, last_pair, pairs};
use crate::Pisot;
use crate::page::drawing::format::{overlap, shortened};
use crate::page::settings::input::{list_items, tidy};
use crate::page::settings::keys::{self, KEYS};
use crate::page::settings::{Settings, View};

/// Nearly any shorter word is one slip from some key, and other programs add many such words.
const SHORTEST_MISSPELT: usize = 3;
const MOST_SLIPS: usize = 4;

const CUT_SHORT: &str =
    "This link looks cut short: it has an ellipsis. What is there has been applied.";
const STORY_IS_FAIR: &str =
    "The story is told with fair bits. The bias applies in the other views.";

/// The doubts about a link's text. `applied` are the pairs of its query and its fragment.
pub fn about(query: &str, fragment: &str, applied: &[Pair]) -> Vec<String> {
    let mut doubts = Vec::new();
    if looks_cut(query, fragment) {
        doubts.push(CUT_SHORT.into());
    }
    doubts.extend(applied.iter().filter_map(about_slip).take(MOST_SLIPS));
    doubts
}

fn about_slip(pair: &Pair) -> Option<String> {
    let meant = likely_key(&pair.key)?;
    let typed = shortened(&pair.key);
    Some(format!("“{typed}” is not a key, and was ignored. Did you mean {meant}?"))
}

/// A doubt if the pairs give this key different values, of which only the last is used.
#[cfg(not(target_arch = "wasm32"))]
pub fn about_repeat(key: &crate::page::settings::Key, pairs: &[Pair]) -> Option<String> {
    let mut texts = pairs.iter().filter(|pair| pair.key == key.name).map(|pair| &pair.likely);
    let last = texts.next_back()?;
    let meaning = |text| {
        let mut settings = Settings::default();
        key.read(&mut settings, text).map(|()| settings)
    };
    texts.find(|text| meaning(text) != meaning(last))?;
    let advice = if key == keys::NOISE {
        " To measure at several, write noises=0.02_0.04."
    } else if key == keys::Q {
        " To chart several in the Spectrum view, write compare=0.6_0.8."
    } else {
        ""
    };
    let (name, last) = (key.name, shortened(last));
    Some(format!("{name} is given more than once, and only the last, “{last}”, is used.{advice}"))
}

/// A doubt for each key whose bits were read from only a part of its text.
pub fn about_bits(applied: &[Pair]) -> impl Iterator<Item = String> {
    [keys::SOURCE, keys::SIDE, keys::RECEIVED, keys::PATH, keys::MESSAGE, keys::FLIPS]
        .into_iter()
        .filter_map(|key| {
            let note = key.note_on_bits(&last_pair(applied, key)?.likely)?;
            Some(format!("{}: {note}", key.name))
        })
}

/// A doubt about something that a link asks for, and that its bias takes the meaning from.
pub fn about_bias(settings: &Settings, applied: &[Pair]) -> Option<String> {
    if settings.bias.is_fair() {
        return None;
    }
    if settings.view == View::Why {
        return Some(STORY_IS_FAIR.into());
    }
    let holds_q = |pair: &&Pair| pair.key == keys::Q.name || pair.key == keys::COMPARE.name;
    let mut values = applied.iter().filter(holds_q).flat_map(|pair| list_items(&pair.likely));
    let pisot = values.find_map(|value| Pisot::from_name(&value))?;
    Some(format!(
        "The {} value of q is special only for fair bits. With a bias it is just the number {}.",
        pisot.name(),
        overlap(pisot.overlap())
    ))
}

/// Whether a program seems to have shortened the link, at its end or in its middle.
fn looks_cut(query: &str, fragment: &str) -> bool {
    let all: Vec<_> = [query, fragment].into_iter().map(first_link).flat_map(pairs).collect();
    let is_cut_at_end = all.last().is_some_and(|pair| has_ellipsis(&pair.likely));
    // In the middle, another site's value may hold anything.
    let is_cut = |pair: &Pair| {
        let is_ours = keys::find(&pair.key).is_some();
        has_ellipsis(&pair.key) || (is_ours && has_ellipsis(&pair.likely))
    };
    is_cut_at_end || all.iter().any(is_cut)
}

fn has_ellipsis(text: &str) -> bool {
    text.contains(['…', '⋯', '‥']) || tidy(text).contains("..")
}

/// The key that an unknown one is a single slip from. Where the slip is a lost `=`, the value is
/// given too.
pub fn likely_key(typed: &str) -> Option<String> {
    // `p1=x` is another site's key, but `p0.1` and `n64` are ours.
    if keys::find(typed).is_some() || typed.len() < SHORTEST_MISSPELT {
        return None;
    }
    if let Some(pair) = KEYS.iter().find_map(|key| with_equals_restored(typed, key.name)) {
        return Some(pair);
    }
    KEYS.iter().find(|key| is_misspelling(typed, key.name)).map(|key| key.name.into())
}

/// `q=0.8`, for a word such as `q:0.8` or `q0.8`.
fn with_equals_restored(typed: &str, name: &str) -> Option<String> {
    let rest = typed.strip_prefix(name)?;
    let value = rest.trim_start_matches([':', '-', ' ']);
    let is_number = value.starts_with(|first: char| first.is_ascii_digit() || first == '.');
    let is_set_apart = rest.starts_with([':', ' ']);
    (is_number || is_set_apart).then(|| format!("{name}={}", shortened(value)))
}

/// Whether a word is a name with one letter wrong, added, lost or swapped with the next.
fn is_misspelling(typed: &str, name: &str) -> bool {
    let is_about_as_long = typed.chars().count().abs_diff(name.len()) <= 1;
    name.len() >= SHORTEST_MISSPELT && is_about_as_long && strsim::osa_distance(typed, name) == 1
}
