//! A link's `key=value` pairs, whatever mail and chat programs have done to it on the way.

use crate::page::settings::input::{is_visible, plain, tidy};

/// What a sentence, Markdown or a program that shortens links puts after one.
const CLOSING_MARKS: &str = ".,;:!?]>\"' _*~`|\\》〉›…⋯‥";

pub struct Pair {
    pub key: String,
    /// A plus may be a space, as forms send it, or a sum. The likelier reading is first.
    pub readings: [String; 2],
}

pub fn pairs(text: &str) -> Vec<Pair> {
    // Some messengers encode a whole fragment, separators included.
    let text = if text.contains('=') { text.to_owned() } else { decoded(text, "%2B") };
    let pair = |text: &str| {
        let (key, value) = text.split_once('=').unwrap_or((text, ""));
        let mut readings = [" ", "%2B"].map(|plus| unescaped(&decoded(value, plus)));
        // Beside a fraction a plus is seldom a space, though `1/2+100` could be read as 1/2100.
        if readings[0].contains('/') {
            readings.swap(0, 1);
        }
        // An escaped `&amp;` leaves its end in front of the key.
        let key = unescaped(&decoded(key, " "));
        Pair { key: tidy(key.rsplit(';').next().unwrap_or_default()), readings }
    };
    text.replace("\\u0026", "&").split('&').filter(|text| !text.is_empty()).map(pair).collect()
}

/// The pairs of a query or a fragment, without whatever followed the link where it was shared.
pub fn pairs_as_shared(text: &str) -> Vec<Pair> {
    let mut pairs = pairs(first_link(text).trim_end_matches(|mark| CLOSING_MARKS.contains(mark)));
    for reading in pairs.last_mut().into_iter().flat_map(|pair| &mut pair.readings) {
        reading.truncate(without_closing_marks(without_next_sentence(reading)).len());
    }
    pairs
}

/// Markdown's `[link](link)` is sometimes taken for one address.
pub fn first_link(text: &str) -> &str {
    text.split("](http").next().unwrap_or_default().trim_start_matches(['?', '#'])
}

fn decoded(text: &str, plus: &str) -> String {
    let pair = format!("={}", text.replace('+', plus).replace('&', "%26"));
    form_urlencoded::parse(pair.as_bytes()).next().unwrap_or_default().1.into_owned()
}

/// Markdown puts a backslash before punctuation, the `&` that ends a value included.
fn unescaped(text: &str) -> String {
    let escapes =
        |place: usize| !text[place + 1..].starts_with(|c: char| c.is_ascii_alphanumeric());
    let kept = text.char_indices().filter(|&(place, c)| c != '\\' || !escapes(place));
    kept.map(|(_, character)| character).collect()
}

/// Chinese and Japanese put no space after punctuation, so a link runs on into the next words.
fn without_next_sentence(text: &str) -> &str {
    let is_word = |character| matches!(character, '\u{3040}'..='\u{d7ff}');
    let mut marks = text.match_indices(['。', '，', '、', '；', '！', '？', '）']);
    let found = marks.find(|(place, mark)| text[place + mark.len()..].starts_with(is_word));
    found.map_or(text, |(place, mark)| &text[..place + mark.len()])
}

/// A bracket stays if the value opened it, as in `sqrt(2)`.
fn without_closing_marks(text: &str) -> &str {
    let count = |marks: [char; 2]| text.chars().filter(|&c| marks.contains(&plain(c))).count();
    let mut unopened = count([')', '}']).saturating_sub(count(['(', '{']));
    text.trim_end_matches(|character| match plain(character) {
        ')' | '}' if unopened > 0 => {
            unopened -= 1;
            true
        }
        mark => CLOSING_MARKS.contains(mark) || !is_visible(&mark),
    })
}
