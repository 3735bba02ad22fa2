//! The lines of words above the bits: a title, a comment, or the columns' headings.

use std::ops::Range;

use super::paste::Paste;
use super::words::truth_value;

/// Words that stand in a cell for a value, and so are not a heading.
const NOT_HEADINGS: &[&str] = &[
    "na", "nan", "n/a", "none", "null", "nil", "inf", "missing", "yes", "no", "on", "off", "one",
    "zero",
];
/// A spreadsheet's errors, which start as a comment does.
const ERRORS: &[&str] = &["#n/@", "#nv$", "#@!", "#@?", "#div/0!"];
/// A number in a title has fewer zeros and ones than this. More are taken for bits.
const SHORTEST_RUN: usize = 3;

/// A word this long, which is bits but for one character, is a slip of the hand.
const SHORTEST_SLIP: usize = 6;

/// The last line of words above the bits, which may name their columns.
#[derive(Clone, Copy)]
pub struct Heading {
    /// How many columns it names, if commas, semicolons or tabs part them.
    pub cells: usize,
    /// How many it names if spaces do.
    pub words: usize,
    pub leaves_room_for_index: bool,
    /// Whether it follows a `#`, and so may be any remark.
    pub is_comment: bool,
    /// Where its line ends.
    pub end: usize,
}

/// Erases the lines of words that open the text. The last line always stays.
pub fn erase(paste: &mut Paste) -> Option<Heading> {
    let mut lines = paste.lines();
    lines.retain(|line| !words_in(paste, line).is_empty());
    lines.pop();
    let mut heading: Option<Heading> = None;
    for line in lines {
        let start = paste.skip_blanks(line.start);
        let is_under_heading = heading.is_some_and(|heading| !heading.is_comment);
        // Under a heading, one word that starts with `#` is a cell's error, in whatever language.
        let is_error =
            paste.has_at(start, ERRORS) || (is_under_heading && words_in(paste, &line).len() == 1);
        let is_comment = paste.at(start) == b'#' && !is_error;
        if !is_comment && !is_title(paste, &line) {
            break;
        }
        if !is_comment {
            heading = heading_in(paste, line.clone(), false);
        } else if !is_under_heading {
            heading = heading_in(paste, start + 1..line.end, true);
        }
        paste.leave_out(line);
    }
    heading
}

fn heading_in(paste: &Paste, text: Range<usize>, is_comment: bool) -> Option<Heading> {
    let words = words_in(paste, &text);
    Some(Heading {
        cells: cells_in(paste, &text).len(),
        words: words.len(),
        leaves_room_for_index: leaves_room_for_index(paste, words.first()?),
        is_comment,
        end: text.end,
    })
}

/// Whether a heading's first word stands after an empty cell, as it does over a data frame's index.
pub fn leaves_room_for_index(paste: &Paste, first_word: &Range<usize>) -> bool {
    let before = &paste.bytes[..first_word.start];
    matches!(before, [.., b' ', b' '] | [.., b',' | b'\t'] | [.., b',', b'"'])
}

pub fn words_in(paste: &Paste, part: &Range<usize>) -> Vec<Range<usize>> {
    paste.split(part.clone(), b" \t,;\"")
}

fn cells_in(paste: &Paste, line: &Range<usize>) -> Vec<Range<usize>> {
    let mut cells = paste.split(line.clone(), b"\t,;");
    cells.retain(|cell| !words_in(paste, cell).is_empty());
    cells
}

/// Whether every cell of a line is made of words. A number may stand among them, as in `Run 2`, but
/// nothing that could be the first of the bits.
fn is_title(paste: &Paste, line: &Range<usize>) -> bool {
    cells_in(paste, line).iter().all(|cell| {
        let words = words_in(paste, cell);
        let is_bits =
            |word: &Range<usize>| paste.bytes[word.clone()].iter().all(|byte| b"01".contains(byte));
        let has_run = words.iter().any(|word| is_bits(word) && word.len() >= SHORTEST_RUN);
        let has_two_bits = words.iter().filter(|word| is_bits(word)).count() > 1;
        let opening = words.iter().find(|word| is_bits(word) || !paste.is(word, &["%"]));
        opening.is_some_and(|word| is_name(paste, word)) && !has_run && !has_two_bits
    })
}

/// Whether a word is a name, and not a value, mistyped bits such as `O1l0`, or the start of code.
pub fn is_name(paste: &Paste, word: &Range<usize>) -> bool {
    let bytes = &paste.bytes[word.clone()];
    let strays = bytes.iter().filter(|byte| !b"01oil".contains(byte)).count();
    let has_digit = bytes.iter().any(u8::is_ascii_digit);
    let is_mistyped_bits =
        strays == 0 || (strays == 1 && has_digit && bytes.len() >= SHORTEST_SLIP);
    let is_code = bytes.iter().any(|byte| b"([{'".contains(byte))
        || paste.has_at(word.start, &["np.", "numpy."]);
    let is_value = truth_value(paste, word).is_some() || paste.is(word, NOT_HEADINGS);
    bytes[0].is_ascii_alphabetic() && !is_mistyped_bits && !is_code && !is_value
}
