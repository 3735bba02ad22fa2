//! Settings to and from the text after `#` or `?`.

mod doubts;
mod pairs;

#[cfg(not(target_arch = "wasm32"))]
pub use doubts::likely_key;
use pairs::{Pair, pairs, pairs_as_shared};

use super::keys::{self, KEYS};
use super::notices::Notices;
use super::{Settings, View};
use crate::page::drawing::format::grouped;

/// Three blocks of 4,096 bits fit, with an encoded comma and space after every bit.
const LONGEST_LINK: usize = 100_000;
/// The keys that set q. Only the first of them that is given counts.
pub const SETTING_Q: [&str; 3] = ["q", "alpha", "sent"];

/// The settings of an address. The fragment's keys override the query's.
pub fn read(query: &str, fragment: &str) -> (Settings, Notices) {
    read_with(query, fragment, &[])
}

/// The same, with keys that override the address. Their values are taken as typed, and not decoded.
pub fn read_with(query: &str, fragment: &str, typed: &[(&str, &str)]) -> (Settings, Notices) {
    let (mut settings, mut notices) = (Settings::default(), Notices::default());
    let length = query.len() + fragment.len();
    if length > LONGEST_LINK {
        let (length, limit) = (grouped(length as u64), grouped(LONGEST_LINK as u64));
        let message = format!(
            "This link is too long: it has {length} characters, and the limit is {limit}. The defaults are shown."
        );
        notices.add("link", message);
    } else {
        let mut pairs = pairs_as_shared(query);
        pairs.append(&mut pairs_as_shared(fragment));
        notices.doubts = doubts::about(query, fragment, &pairs);
        if typed.iter().any(|(key, _)| SETTING_Q.contains(key)) {
            pairs.retain(|pair| !SETTING_Q.contains(&&*pair.key));
        }
        pairs.extend(
            typed.iter().map(|&(key, value)| Pair {
                key: key.into(),
                readings: [value.into(), value.into()],
            }),
        );
        apply_pairs(&mut settings, &mut notices, &pairs);
        // Only the story has scenes, so a link to one need not name the view.
        if (settings.scene.is_some() || settings.present)
            && pairs.iter().all(|pair| pair.key != "view")
        {
            settings.view = View::Why;
        }
        notices.doubts.extend(doubts::about_bias(&settings, &pairs));
        settings.settle();
    }
    (settings, notices)
}

/// Applies `key=value` pairs on top of the settings. A refused value leaves its key as it was.
/// The caller must then settle them.
pub fn apply(settings: &mut Settings, notices: &mut Notices, text: &str) {
    apply_pairs(settings, notices, &pairs(text));
}

fn apply_pairs(settings: &mut Settings, notices: &mut Notices, pairs: &[Pair]) {
    let find = |name: &str| pairs.iter().rfind(|pair| pair.key == name);
    let sets_q = SETTING_Q.into_iter().find(|name| find(name).is_some());
    for key in KEYS.iter().filter(|key| !SETTING_Q.contains(&key.name) || sets_q == Some(key.name))
    {
        let Some(Pair { readings: [likely, other], .. }) = find(key.name) else { continue };
        match key.read(settings, likely) {
            Err(message) if key.read(settings, other).is_err() => notices.add(key.name, message),
            _ => notices.withdraw(key.name),
        }
    }
}

/// The keys in a query or a fragment, whether or not they are this page's.
#[cfg(not(target_arch = "wasm32"))]
pub fn keys_in(text: &str) -> Vec<String> {
    pairs_as_shared(text).into_iter().map(|pair| pair.key).collect()
}

/// The fragment for some settings, without its `#`: q, and whatever else is not at its default.
pub fn write(settings: &Settings) -> String {
    let defaults = Settings::default();
    let spelled = KEYS.iter().map(|key| (key, key.spell(settings)));
    let set = spelled.filter(|(key, value)| key.name == "q" || *value != key.spell(&defaults));
    set.map(|(key, value)| format!("{}={value}", key.name)).collect::<Vec<_>>().join("&")
}

/// A query string without this page's keys, which would otherwise outlive a return to the default.
pub fn foreign_query(query: &str) -> String {
    let is_foreign = |pair: &&str| pairs(pair).iter().any(|pair| keys::find(&pair.key).is_none());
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
