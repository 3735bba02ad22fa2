//! Settings to and from the text after `#` or `?`. `pairs` splits that text, and `doubts` looks for
//! signs that it was damaged on the way.

mod doubts;
mod pairs;

#[cfg(not(target_arch = "wasm32"))]
pub use doubts::likely_key;
use pairs::{Pair, last_pair, pairs, pairs_as_shared};

use super::keys::{self, KEYS};
use super::notices::Notices;
use super::{Key, Settings, View};
use crate::page::drawing::format::grouped;

/// Three blocks of 4,096 bits fit, with an encoded comma and space after every bit.
const LONGEST_LINK: usize = 100_000;
/// The keys that set q. Only the first of them that is given counts.
pub const SETTING_Q: [&Key; 3] = [keys::Q, keys::ALPHA, keys::SENT];

/// The settings of an address. The fragment's keys override the query's.
pub fn read(query: &str, fragment: &str) -> (Settings, Notices) {
    read_with(query, fragment, &[])
}

/// The settings of an address, overridden by keys whose values are taken as typed, and not decoded.
pub fn read_with(query: &str, fragment: &str, typed: &[(&Key, &str)]) -> (Settings, Notices) {
    let mut settings = Settings::default();
    let mut notices = Notices::default();
    let length = query.len() + fragment.len();
    if length > LONGEST_LINK {
        notices.refuse_link(too_long_message(length));
        return (settings, notices);
    }

    let mut pairs = pairs_as_shared(query);
    pairs.append(&mut pairs_as_shared(fragment));
    notices.doubts = doubts::about(query, fragment, &pairs);
    override_with(&mut pairs, typed_pairs(typed));
    notices.doubts.extend(doubts::about_bits(&pairs));
    // Only the story has scenes, so a link to one need not name the view.
    if last_pair(&pairs, keys::VIEW).is_none() && names_scene(&pairs) {
        settings.view = View::Why;
    }
    apply_pairs(&mut settings, &mut notices, &pairs);
    notices.doubts.extend(doubts::about_bias(&settings, &pairs));
    notices.check_ignored_message(&settings);
    settings.settle();
    (settings, notices)
}

fn typed_pairs(typed: &[(&Key, &str)]) -> Vec<Pair> {
    typed.iter().map(|(key, value)| Pair::typed(key, value)).collect()
}

/// Warnings of keys that are given twice. A later part is meant to override an earlier one, so only
/// repeats within the query, the fragment or the typed keys count.
#[cfg(not(target_arch = "wasm32"))]
pub fn repeats(query: &str, fragment: &str, typed: &[(&Key, &str)]) -> Vec<String> {
    let parts = [pairs_as_shared(query), pairs_as_shared(fragment), typed_pairs(typed)];
    let of_part = |part| KEYS.iter().filter_map(move |key| doubts::about_repeat(key, part));
    parts.iter().map(Vec::as_slice).flat_map(of_part).collect()
}

fn names_scene(pairs: &[Pair]) -> bool {
    let mut settings = Settings::default();
    for key in [keys::SCENE, keys::PRESENT] {
        if let Some(pair) = last_pair(pairs, key) {
            // A refusal is noted when the whole link is applied.
            let _ = read_either(key, &mut settings, pair);
        }
    }
    settings.scene.is_some() || settings.present
}

fn too_long_message(length: usize) -> String {
    format!(
        "This link is too long: it has {} characters, and the limit is {}. The defaults are shown.",
        grouped(length as u64),
        grouped(LONGEST_LINK as u64)
    )
}

/// Puts typed keys after a link's pairs. One that sets q overrides every way that the link does.
fn override_with(pairs: &mut Vec<Pair>, typed: Vec<Pair>) {
    let sets_q = |pair: &Pair| SETTING_Q.iter().any(|key| key.name == pair.key);
    if typed.iter().any(sets_q) {
        pairs.retain(|pair| !sets_q(pair));
    }
    pairs.extend(typed);
}

/// Applies `key=value` pairs on top of the settings. A refused value leaves its key as it was.
/// The caller must then settle them.
pub fn apply(settings: &mut Settings, notices: &mut Notices, text: &str) {
    apply_pairs(settings, notices, &pairs(text));
}

fn apply_pairs(settings: &mut Settings, notices: &mut Notices, pairs: &[Pair]) {
    let source_of_q = SETTING_Q.into_iter().find(|key| last_pair(pairs, key).is_some());
    for &key in KEYS {
        let is_overruled = SETTING_Q.contains(&key) && source_of_q != Some(key);
        if let Some(pair) = last_pair(pairs, key)
            && !is_overruled
        {
            notices.note(key, read_either(key, settings, pair));
        }
    }
}

/// Reads a pair's likelier value, or else its other. If both fail, the notice is about the first.
fn read_either(key: &Key, settings: &mut Settings, pair: &Pair) -> Result<(), String> {
    let Err(notice) = key.read(settings, &pair.likely) else { return Ok(()) };
    key.read(settings, &pair.other).map_err(|_| notice)
}

/// The keys in a query or a fragment, whether or not they are this page's.
#[cfg(not(target_arch = "wasm32"))]
pub fn keys_in(text: &str) -> Vec<String> {
    pairs_as_shared(text).into_iter().map(|pair| pair.key).collect()
}

/// Whether a query or a fragment gives this key, with no value.
#[cfg(not(target_arch = "wasm32"))]
pub fn leaves_empty(text: &str, key: &Key) -> bool {
    last_pair(&pairs_as_shared(text), key).is_some_and(|pair| pair.likely.trim().is_empty())
}

/// The fragment for some settings, without its `#`: q, and whatever else is not at its default.
pub fn write(settings: &Settings) -> String {
    let defaults = Settings::default();
    let mut pairs = Vec::new();
    for &key in KEYS {
        let value = key.spell(settings);
        if key == keys::Q || value != key.spell(&defaults) {
            pairs.push(format!("{}={value}", key.name));
        }
    }
    pairs.join("&")
}

/// A query string without this page's keys, which would otherwise outlive a return to the default.
pub fn foreign_query(query: &str) -> String {
    let is_foreign = |text: &&str| pairs(text).iter().any(|pair| keys::find(&pair.key).is_none());
    let kept: Vec<_> = query.trim_start_matches('?').split('&').filter(is_foreign).collect();
    // What made a link too long must not be carried into the next one.
    if kept.is_empty() || query.len() > LONGEST_LINK / 2 {
        String::new()
    } else {
        format!("?{}", kept.join("&"))
    }
}

#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;
