//! Cells from a spreadsheet or a data frame: their shape, and their column of row numbers.

use std::ops::Range;

use super::labels::Labels;
use super::paste::Paste;
use super::titles::{Heading, is_name, leaves_room_for_index, words_in};
use crate::page::settings::input::Problem;

/// Under a title, a run of this many digits is a group of bits, and not a number.
const SHORTEST_GROUP: usize = 4;
/// So many consecutive numbers cannot all be bits, so they must number the rows.
const FEWEST_SURE_ROWS: usize = 3;

type Cell = Range<usize>;
/// The cells of a line. There is at least one.
type Row = Vec<Cell>;

/// Erases an index, and refuses a table that has several rows and several columns of values.
/// Returns whether the rest is a row or a column of numbers.
pub fn erase_index(
    paste: &mut Paste,
    labels: &Labels,
    mut heading: Option<Heading>,
) -> Result<bool, Problem> {
    let mut rows = rows(paste);
    // A comment names the columns only if it has a word for each of several.
    let has_columns = |count| count > 1 && rows.len() > 1 && rows[0].len() == count;
    heading = heading.filter(|heading| !heading.is_comment || has_columns(heading.words));
    if let [top, below @ ..] = &rows[..]
        && !below.is_empty()
        && numbers_columns(paste, top, below)
    {
        let end = paste.line_end(top[0].start);
        let (cells, words) = (top.len(), top.len());
        heading =
            Some(Heading { cells, words, leaves_room_for_index: true, is_comment: false, end });
        paste.leave_out(top[0].start..end);
        rows.remove(0);
    }
    match &rows[..] {
        [] => return Ok(false),
        [row] if !labels.is_series => return Ok(erase_name_of_only_row(paste, row, heading)),
        _ => {}
    }

    // Under the heading of a single column, a second cell in each row can only be an index.
    let could_tell_index =
        rows.len() >= FEWEST_SURE_ROWS || heading.is_some_and(|heading| heading.words == 1);
    let has_index = labels.is_series || (could_tell_index && are_numbered(paste, &rows));
    let is_table = has_index || heading.is_some_and(|heading| heading.names_columns_of(&rows));
    if !is_table {
        return Ok(false);
    }
    let cells_in_a_row = if has_index { 2 } else { 1 };
    if let Some(row) = rows.iter().find(|row| row.len() != cells_in_a_row) {
        let line = paste.line_number(row[0].start);
        return Err(format!(
            "is a table without a single column of bits, as line {line} shows: paste one column"
        ));
    }
    if has_index {
        erase_first_cells(paste, &rows, labels);
    }
    Ok(true)
}

/// A series always prints its rows' numbers. Any other first column only looks like one, so the
/// reader is told of it.
fn erase_first_cells(paste: &mut Paste, rows: &[Row], labels: &Labels) {
    for row in rows {
        if labels.is_series && is_number(paste, &row[0]) {
            paste.erase(row[0].clone());
        } else {
            paste.leave_out(row[0].clone());
        }
    }
}

impl Heading {
    /// Whether these rows are a table under this heading, and not lines of bits under a title.
    fn names_columns_of(self, rows: &[Row]) -> bool {
        let cells = rows[0].len();
        let is_grouped = rows[0][0].len() >= SHORTEST_GROUP && rows[1][0].len() >= SHORTEST_GROUP;
        // A data frame's index has no heading.
        let fits_rows = cells <= self.words + 1;
        self.cells > 1 || (fits_rows && !is_grouped)
    }
}

fn rows(paste: &Paste) -> Vec<Row> {
    let rows = paste.lines().into_iter().map(|line| words_in(paste, &line));
    rows.filter(|row| !row.is_empty()).collect()
}

/// One row of a spreadsheet may start with its name, and one of a data frame with its number.
/// Returns whether the row is known to hold numbers.
fn erase_name_of_only_row(paste: &mut Paste, row: &Row, heading: Option<Heading>) -> bool {
    let has_name = is_name(paste, &row[0]) && b"\t,;".contains(&paste.at(row[0].end));
    let has_index = heading
        .is_some_and(|heading| heading.leaves_room_for_index && row.len() == heading.words + 1);
    if has_name || has_index {
        paste.leave_out(row[0].clone());
    }
    has_name || heading.is_some_and(|heading| heading.cells > 1)
}

fn is_number(paste: &Paste, cell: &Cell) -> bool {
    paste.is(cell, &["%"])
}

/// Whether the top row is pandas' heading for columns without names: 0, 1, … beyond the index.
fn numbers_columns(paste: &Paste, top: &Row, below: &[Row]) -> bool {
    let first_row = &below[0];
    let both_start_at_zero = paste.is(&top[0], &["0"]) && paste.is(&first_row[0], &["0"]);
    leaves_room_for_index(paste, &top[0])
        && both_start_at_zero
        && first_row.len() == top.len() + 1
        && are_numbered(paste, below)
}

/// Whether the rows start with consecutive numbers, and each has more after its number.
fn are_numbered(paste: &Paste, rows: &[Row]) -> bool {
    let number_of = |row: &Row| paste.next_number(row[0].start).value;
    let first_number = number_of(&rows[0]);
    rows.iter().enumerate().all(|(place, row)| {
        row.len() > 1
            && is_number(paste, &row[0])
            && number_of(row).checked_sub(first_number) == Some(place)
    })
}
