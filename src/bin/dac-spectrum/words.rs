//! The command's words, a link and `KEY=VALUE`s, as settings.

use dac_spectrum::page::drawing::format::shortened;
use dac_spectrum::page::settings::input::tidy;
use dac_spectrum::page::settings::{Key, Settings, View, keys, link};

use crate::address::{Address, key_hint};
use crate::arguments::Arguments;
use crate::messages::{Failure, fail_on, warn};
use crate::unused;

/// A key that is set by a word of its own, and its value.
type Typed<'a> = (&'static Key, &'a str);

/// What the page would refuse with a notice is an error here, and what it would doubt is a warning.
pub fn read(arguments: &Arguments) -> Result<(Address, Settings), Failure> {
    let (address, typed) = sort_words(arguments)?;
    if arguments.words.is_empty() && arguments.save.is_empty() {
        warn(
            "No settings are given, so the defaults are used. A shell drops a #link without quotes.",
        );
    }
    let (settings, notices) = link::read_with(&address.query, &address.fragment, &typed);
    let repeats = link::repeats(&address.query, &address.fragment, &typed);
    for doubt in notices.doubts.iter().chain(&address.doubts()).chain(&repeats) {
        warn(doubt);
    }
    if let [used, ignored, ..] = keys_that_set_q(&address, &typed)[..] {
        warn(&format!("{ignored} is ignored, since {used} is given too. Give only one of them."));
    }
    warn_of_empty_blocks(&address, &typed, &settings);
    warn_of_unused_keys(arguments, &settings);
    let has_copy_alone = settings.typed_source.is_empty() && !settings.typed_side.is_empty();
    let has_own_message =
        matches!(settings.view, View::Send | View::Decode) && !settings.is_receiving();
    if has_own_message && has_copy_alone {
        warn("y is given without x, so it is compared with a random message of n bits.");
    }
    if settings.view == View::Send && is_left_empty(keys::RECEIVED, &address, &typed, &settings) {
        warn("received= is empty, so nothing is decoded, and a message is sent instead.");
    }
    fail_on(notices.refusals())?;
    Ok((address, settings))
}

/// A copied link holds the keys of every view that its reader visited, so only words are looked at.
fn warn_of_unused_keys(arguments: &Arguments, settings: &Settings) {
    let names: Vec<_> =
        arguments.words.iter().filter_map(|word| Some(key_and_value(word)?.0)).collect();
    let is_given = |key: &Key| names.iter().any(|name| name == key.name);
    for &key in keys::KEYS {
        // In any view, the q that sends so many bits depends on the precision.
        let serves_sent = key == keys::PRECISION && is_given(keys::SENT);
        if is_given(key)
            && !serves_sent
            && let Some(warning) = unused::warning(key, settings.view)
        {
            warn(&warning);
        }
    }
}

/// A shell turns `x=$(cat missing.txt)` into `x=`, which would quietly run on random bits.
fn warn_of_empty_blocks(address: &Address, typed: &[Typed], settings: &Settings) {
    for key in [keys::SOURCE, keys::SIDE] {
        if is_left_empty(key, address, typed, settings) && !settings.is_receiving() {
            warn(&format!("{}= is empty, so its bits are drawn from the seed.", key.name));
        }
    }
}

fn is_left_empty(key: &Key, address: &Address, typed: &[Typed], settings: &Settings) -> bool {
    let is_typed_empty = typed.iter().any(|&(own, value)| own == key && tidy(value).is_empty());
    (is_typed_empty || address.leaves_empty(key)) && key.spell(settings).is_empty()
}

/// Tells the link from the typed keys.
fn sort_words(arguments: &Arguments) -> Result<(Address, Vec<Typed<'_>>), Failure> {
    let mut links = Vec::new();
    let mut typed = Vec::new();
    for word in &arguments.words {
        match key_and_value(word) {
            Some((name, value)) if !arguments.is_for_a_link_alone() => {
                typed.push((known_key(&name)?, value));
            }
            _ => links.push(Address::parse(word)?),
        }
    }
    if links.len() > 1 {
        return Err("Only one link can be given. Write any other setting as KEY=VALUE.".into());
    }
    Ok((links.pop().unwrap_or_default(), typed))
}

/// The given keys that set q, the one in force first. A typed one overrides all those of the link.
fn keys_that_set_q(address: &Address, typed: &[Typed]) -> Vec<&'static str> {
    let names = link::SETTING_Q.map(|key| key.name).into_iter();
    let is_typed = |name: &&str| typed.iter().any(|(key, _)| key.name == *name);
    let typed_names: Vec<_> = names.clone().filter(is_typed).collect();
    if !typed_names.is_empty() {
        return typed_names;
    }
    let linked = address.keys();
    names.filter(|name| linked.iter().any(|key| key == name)).collect()
}

/// Splits a `KEY=VALUE`. Gives nothing for a link, which has an address, a `#` or a `?` before its
/// first key, or more keys.
fn key_and_value(word: &str) -> Option<(String, &str)> {
    let (name, value) = word.split_once('=')?;
    let is_link = name.contains(['#', '?', '/', '%']) || word.contains('&');
    if is_link { None } else { Some((tidy(name), value)) }
}

fn known_key(name: &str) -> Result<&'static Key, Failure> {
    keys::find(name)
        .ok_or_else(|| format!("“{}” is not a key. {}", shortened(name), key_hint(name)))
}
