//! A link's `key=value` pairs, whatever mail and chat programs have done to it on the way.

use crate::page::settings::Key;
use crate::page::settings::input::{is_visible, plain, tidy};

/// What a sentence, Markdown or a program that shortens links puts after one.
const CLOSING_MARKS: &str = ".,;:!?]>\"' _*~`|\\》〉›…⋯‥";
/// The punctuation of Chinese and Japanese, which has no space after it.
const UNSPACED_MARKS: [char; 7] = ['。', '，', '、', '；', '！', '？', '）'];
/// What a plus in a link may be replaced by before decoding: a space, as forms send it, or itself.
const PLUS_AS_SPACE: &str = " ";
const PLUS_AS_SUM: &str = "%2B";

/// A key and its value. A value with a plus can be read in two ways.
pub struct Pair {
    pub key: String,
    pub likely: String,
    pub other: String,
}

impl Pair {
    /// A value that is taken as it was typed, and not decoded.
    pub fn typed(key: &Key, value: &str) -> Self {
        Self { key: key.name.into(), likely: value.into(), other: value.into() }
    }

    fn parse(text: &str) -> Self {
        let (key, value) = text.split_once('=').unwrap_or((text, ""));
        let key = unescaped(&decoded(key, PLUS_AS_SPACE));
        // An escaped `&amp;` leaves its end in front of the key.
        let key = tidy(key.rsplit(';').next().unwrap_or_default());

        let with_spaces = unescaped(&decoded(value, PLUS_AS_SPACE));
        let with_sums = unescaped(&decoded(value, PLUS_AS_SUM));
        // Beside a fraction a plus is seldom a space, though `1/2+100` could be read as 1/2100.
        if with_spaces.contains('/') {
            Self { key, likely: with_sums, other: with_spaces }
        } else {
            Self { key, likely: with_spaces, other: with_sums }
        }
    }
}

pub fn pairs(text: &str) -> Vec<Pair> {
    // Some messengers encode a whole fragment, separators included.
    let text = if text.contains('=') { text.to_owned() } else { decoded(text, PLUS_AS_SUM) };
    // A link that was copied out of JSON has its `&` escaped.
    let text = text.replace("\\u0026", "&");
    text.split('&').filter(|pair| !pair.is_empty()).map(Pair::parse).collect()
}

pub fn last_pair<'a>(pairs: &'a [Pair], key: &Key) -> Option<&'a Pair> {
    pairs.iter().rfind(|pair| pair.key == key.name)
}

/// The pairs of a query or a fragment, without whatever followed the link where it was shared.
pub fn pairs_as_shared(text: &str) -> Vec<Pair> {
    let link = first_link(text).trim_end_matches(|mark| CLOSING_MARKS.contains(mark));
    let mut pairs = pairs(link);
    if let Some(last) = pairs.last_mut() {
        for value in [&mut last.likely, &mut last.other] {
            let length = without_closing_marks(without_next_sentence(value)).len();
            value.truncate(length);
        }
    }
    pairs
}

/// The pairs' text up to any second address. Markdown's `[link](link)` is sometimes taken for one.
pub fn first_link(text: &str) -> &str {
    let first = text.split("](http").next().unwrap_or_default();
    first.trim_start_matches(['?', '#'])
}

/// Undoes percent-encoding, after putting `plus` for each plus sign.
fn decoded(text: &str, plus: &str) -> String {
    // The library decodes only whole forms, so the text is given as the value of a nameless key.
    let form = format!("={}", text.replace('+', plus).replace('&', "%26"));
    let (_, value) = form_urlencoded::parse(form.as_bytes()).next().unwrap_or_default();
    value.into_owned()
}

/// Drops the backslash that Markdown puts before punctuation, the `&` that ends a value included.
fn unescaped(text: &str) -> String {
    let mut kept = String::new();
    let mut characters = text.chars().peekable();
    while let Some(character) = characters.next() {
        let precedes_word = characters.peek().is_some_and(char::is_ascii_alphanumeric);
        if character != '\\' || precedes_word {
            kept.push(character);
        }
    }
    kept
}

/// Cuts off the words that a link runs on into, in a language that has no spaces.
fn without_next_sentence(text: &str) -> &str {
    let is_unspaced_script = |character| matches!(character, '\u{3040}'..='\u{d7ff}');
    for (place, mark) in text.match_indices(UNSPACED_MARKS) {
        let (sentence, rest) = text.split_at(place + mark.len());
        if rest.starts_with(is_unspaced_script) {
            return sentence;
        }
    }
    text
}

/// Drops the punctuation after a value. A bracket stays if the value opened it, as in `sqrt(2)`.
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
