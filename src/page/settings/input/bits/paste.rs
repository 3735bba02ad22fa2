//! Pasted text, in a form that can be searched and erased without moving anything.
//!
//! A *place* is an index among the text's visible characters. In a *pattern*, these symbols are
//! special, and any other stands for itself:
//!
//! | Symbol | Matches |
//! |---|---|
//! | `%` | A whole number |
//! | `@` | A name |
//! | A space | Any blanks, or none |
//! | `*` | As little of the line as will do |
//! | `$` | The end of the line |

use std::ops::Range;

use crate::page::drawing::format::shortened;
use crate::page::settings::input::Problem;
use crate::page::settings::input::text::{is_visible, plain};

/// The most characters that `*` matches, which keeps a search linear in the text's length.
const LONGEST_WILDCARD: usize = 200;
/// Stands for each sign that programs print in place of omitted values.
pub const ELLIPSIS: u8 = 0x1a;

/// A text beside a simplified copy, in which what has been recognised is overwritten by spaces.
pub struct Paste<'a> {
    /// The text as it was typed, which a refusal quotes.
    typed: &'a str,
    /// One lower-case ASCII byte for each visible character.
    pub bytes: Vec<u8>,
    /// The same, with nothing erased.
    pub original: Vec<u8>,
    /// The erased parts that the reader must be told of.
    pub left_out: Vec<Range<usize>>,
}

/// A whole number in a paste.
pub struct Number {
    pub value: usize,
    /// The place after its last digit.
    pub end: usize,
}

impl<'a> Paste<'a> {
    pub fn new(typed: &'a str) -> Self {
        let visible: Vec<char> = typed.chars().filter(is_visible).collect();
        let mut bytes: Vec<u8> = visible.iter().copied().map(simplified).collect();
        for (place, pair) in visible.windows(2).enumerate() {
            // Windows ends a line with two characters, which must not make an empty line.
            if pair == ['\r', '\n'] {
                bytes[place] = b' ';
            }
        }
        Self { typed, original: bytes.clone(), bytes, left_out: Vec::new() }
    }

    /// Every place, from the first to the last.
    pub fn places(&self) -> Range<usize> {
        0..self.bytes.len()
    }

    /// The byte at a place. Beyond the end is a line break.
    pub fn at(&self, place: usize) -> u8 {
        self.bytes.get(place).copied().unwrap_or(b'\n')
    }

    /// The first place from here on whose byte is not of a kind, or the end.
    pub fn skip(&self, mut place: usize, is_of_kind: fn(&u8) -> bool) -> usize {
        while self.bytes.get(place).is_some_and(is_of_kind) {
            place += 1;
        }
        place
    }

    pub fn skip_blanks(&self, place: usize) -> usize {
        self.skip(place, u8::is_ascii_whitespace)
    }

    pub fn line_end(&self, place: usize) -> usize {
        self.skip(place, |&byte| byte != b'\n')
    }

    /// The lines that are not empty.
    pub fn lines(&self) -> Vec<Range<usize>> {
        self.split(self.places(), b"\n")
    }

    /// The number of the line that holds a place, from 1.
    pub fn line_number(&self, place: usize) -> usize {
        self.bytes[..place].split(|&byte| byte == b'\n').count()
    }

    /// The runs of bytes between separators that are not empty.
    pub fn split(&self, within: Range<usize>, separators: &[u8]) -> Vec<Range<usize>> {
        let mut runs = self.split_all(within, separators);
        runs.retain(|run| !run.is_empty());
        runs
    }

    /// Every run of bytes between separators.
    pub fn split_all(&self, within: Range<usize>, separators: &[u8]) -> Vec<Range<usize>> {
        let mut runs = Vec::new();
        let mut start = within.start;
        for run in self.bytes[within].split(|byte| separators.contains(byte)) {
            runs.push(start..start + run.len());
            start += run.len() + 1;
        }
        runs
    }

    /// Where a pattern ends, if it matches at this place.
    pub fn match_end(&self, mut place: usize, pattern: &str) -> Option<usize> {
        for (index, symbol) in pattern.bytes().enumerate() {
            if symbol == b'*' {
                return self.match_end_after_wildcard(place, &pattern[index + 1..]);
            }
            place = self.symbol_end(place, symbol)?;
        }
        Some(place)
    }

    /// Where one symbol of a pattern ends, if it matches at this place.
    fn symbol_end(&self, place: usize, symbol: u8) -> Option<usize> {
        let byte = self.at(place);
        match symbol {
            b'%' => byte.is_ascii_digit().then(|| self.skip(place, u8::is_ascii_digit)),
            b'@' => byte.is_ascii_alphabetic().then(|| self.skip(place, is_in_name)),
            b' ' => Some(self.skip_blanks(place)),
            b'$' => {
                let end = self.skip(place, |byte| b" \t".contains(byte));
                (self.at(end) == b'\n').then_some(end)
            }
            _ => (byte == symbol).then_some(place + 1),
        }
    }

    /// Where a pattern ends, at the first place on the rest of this line at which it matches.
    fn match_end_after_wildcard(&self, start: usize, pattern: &str) -> Option<usize> {
        for place in start..start + LONGEST_WILDCARD {
            if let Some(end) = self.match_end(place, pattern) {
                return Some(end);
            }
            if self.at(place) == b'\n' {
                break;
            }
        }
        None
    }

    /// Where the first of these patterns to match at this place ends.
    pub fn first_match_end(&self, place: usize, patterns: &[&str]) -> Option<usize> {
        patterns.iter().find_map(|pattern| self.match_end(place, pattern))
    }

    /// Whether one of the patterns matches at this place.
    pub fn has_at(&self, place: usize, patterns: &[&str]) -> bool {
        self.first_match_end(place, patterns).is_some()
    }

    /// Whether one of the patterns matches the whole of a part, and no more.
    pub fn is(&self, part: &Range<usize>, patterns: &[&str]) -> bool {
        patterns.iter().any(|pattern| self.match_end(part.start, pattern) == Some(part.end))
    }

    /// The first whole number from this place on. With none, its value is zero.
    pub fn next_number(&self, place: usize) -> Number {
        let start = self.skip(place, |byte| !byte.is_ascii_digit());
        let end = self.skip(start, u8::is_ascii_digit);
        let mut value: usize = 0;
        for digit in &self.bytes[start..end] {
            value = value.saturating_mul(10).saturating_add(usize::from(digit - b'0'));
        }
        Number { value, end }
    }

    /// Overwrites a part with spaces, and keeps its line breaks.
    pub fn erase(&mut self, part: Range<usize>) {
        for byte in &mut self.bytes[part] {
            if *byte != b'\n' {
                *byte = b' ';
            }
        }
    }

    /// Erases a part that is not one of a program's fixed labels.
    pub fn leave_out(&mut self, part: Range<usize>) {
        let place = self.left_out.partition_point(|other| other.start < part.start);
        self.left_out.insert(place, part.clone());
        self.erase(part);
    }

    /// A part as it was typed, in quotation marks.
    pub fn quote(&self, part: Range<usize>) -> String {
        let visible = self.typed.chars().filter(is_visible);
        let typed: String = visible.skip(part.start).take(part.len()).collect();
        format!("“{}”", shortened(typed.trim()))
    }

    /// Quotes a part, and says what is wrong with it.
    pub fn refuse(&self, part: Range<usize>, reason: &str) -> Problem {
        let position = part.start + 1;
        format!("has {} at position {position}, which {reason}", self.quote(part))
    }
}

/// The one byte that stands for a character.
fn simplified(character: char) -> u8 {
    match character {
        '\n' | '\r' | '\u{85}' | '\u{2028}' | '\u{2029}' => b'\n',
        '\t' => b'\t',
        '×' => b'x',
        '…' | '⋮' | '⋯' => ELLIPSIS,
        _ => match plain(character) {
            ascii @ ' '..='~' => ascii as u8,
            // The letters of other scripts, which a heading may be written in.
            'À'..='\u{1fff}' | '\u{3040}'..='\u{d7ff}' => b'z',
            _ => b'?',
        },
    }
}

fn is_in_name(byte: &u8) -> bool {
    byte.is_ascii_alphanumeric() || b"._".contains(byte)
}
