//! Empty cells among the values. Skipping one would shift every later bit against the copy.

use std::ops::Range;

use super::paste::Paste;
use super::titles::{Heading, words_in};
use crate::page::settings::input::Problem;

/// A line of more words than this is a title, which a blank line may follow, and not a column's name.
const LONGEST_NAME: usize = 2;

/// Refuses an empty cell that has a value after it. Those at the end shift nothing.
pub fn check(paste: &Paste, heading: Option<Heading>) -> Result<(), Problem> {
    let lines = paste.split_all(paste.places(), b"\n");
    let filled: Vec<_> = lines.iter().filter(|line| has_value(paste, line)).collect();
    // A list in brackets wraps anywhere, so only bare rows have a width.
    let is_list = paste.bytes.iter().any(|byte| b"[({".contains(byte));
    let widths = filled.iter().filter_map(|line| full_width(paste, line));
    let width = widths.max().filter(|_| !is_list);
    for (index, line) in filled.iter().enumerate() {
        let has_rows_after = index + 1 < filled.len();
        if let Some(cell) = empty_cell(paste, line, width.filter(|_| has_rows_after)) {
            let line_number = paste.line_number(line.start);
            let place = if filled.len() == 1 {
                format!("cell {cell}")
            } else {
                format!("cell {cell} of line {line_number}")
            };
            return Err(refusal(&place));
        }
    }
    let is_column = filled.len() > 1 && filled.iter().all(|line| holds_one_bit(paste, line));
    let name = heading.filter(|heading| !heading.is_comment && heading.words <= LONGEST_NAME);
    match empty_line(paste, &lines, name) {
        Some(line_number) if is_column => Err(refusal(&format!("line {line_number}"))),
        _ => Ok(()),
    }
}

fn refusal(place: &str) -> Problem {
    format!("has nothing in {place}, which would shift every later bit")
}

fn has_value(paste: &Paste, part: &Range<usize>) -> bool {
    paste.bytes[part.clone()].iter().any(u8::is_ascii_alphanumeric)
}

/// Whether a part held nothing even before labels were erased.
fn was_empty(paste: &Paste, part: &Range<usize>) -> bool {
    paste.original[part.clone()].iter().all(|byte| b" \t,;\"'[({".contains(byte))
}

fn holds_one_bit(paste: &Paste, line: &Range<usize>) -> bool {
    let is_run = |word: &Range<usize>| word.len() > 1 && paste.is(word, &["%"]);
    matches!(&words_in(paste, line)[..], [word] if !is_run(word))
}

fn cells(paste: &Paste, line: &Range<usize>) -> Vec<Range<usize>> {
    let bytes = &paste.bytes[line.clone()];
    // Tabs part cells only where they stand between values. Otherwise they indent.
    let separator = [b',', b';', b'\t']
        .into_iter()
        .find(|separator| bytes.trim_ascii().contains(separator))
        .unwrap_or(b',');
    paste.split_all(line.clone(), &[separator])
}

/// How many cells a row has, if its last one has a value.
fn full_width(paste: &Paste, line: &Range<usize>) -> Option<usize> {
    let cells = cells(paste, line);
    has_value(paste, cells.last()?).then_some(cells.len())
}

/// The number, from 1, of a row's first empty cell. Those at its end count only if they make it up
/// to the `width` of the full rows. Otherwise a separator there just leads on to the next line.
fn empty_cell(paste: &Paste, line: &Range<usize>, width: Option<usize>) -> Option<usize> {
    let cells = cells(paste, line);
    let last_value = cells.iter().rposition(|cell| has_value(paste, cell))?;
    let end = if width == Some(cells.len()) { cells.len() } else { last_value };
    cells[..end].iter().position(|cell| was_empty(paste, cell)).map(|index| index + 1)
}

/// The number, from 1, of the first line that stands for an empty cell of a column.
fn empty_line(paste: &Paste, lines: &[Range<usize>], name: Option<Heading>) -> Option<usize> {
    let first_value = lines.iter().position(|line| has_value(paste, line))?;
    let last_value = lines.iter().rposition(|line| has_value(paste, line))?;
    // Some programs put a blank line after every line that is pasted into them.
    let alternates = (first_value..=last_value)
        .all(|index| has_value(paste, &lines[index]) == ((index - first_value) % 2 == 0));
    let is_double_spaced = alternates && last_value - first_value > 2;
    let top = name.map_or(first_value, |name| paste.line_number(name.end) - 1);
    let is_gap = |&index: &usize| {
        let line = &lines[index];
        let is_quoted = paste.original[line.clone()].contains(&b'"');
        was_empty(paste, line) && (is_quoted || (index > top && !is_double_spaced))
    };
    (0..last_value).find(is_gap).map(|index| index + 1)
}
