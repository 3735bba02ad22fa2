//! The prompts, names, sizes and footers that programs print around their values.
//!
//! The constants are lists of patterns, whose symbols `paste` explains.

use std::ops::Range;

use super::paste::{ELLIPSIS, Paste};
use crate::page::settings::input::Problem;

/// The prompts of Python, MATLAB, R, Julia and IPython.
const PROMPTS: &[&str] = &[">>>", ">>", ">", "julia>", "in [%]:"];
/// What knitr and reprex put before each line of R's output.
const COMMENT_MARKS: &[&str] = &["##", "#>"];
/// The lines that open and close a block of code in Markdown.
const FENCES: &[&str] = &["```$", "```@$", "~~~$", "~~~@$"];
/// What programs print in place of the values that they leave out.
const OMISSIONS: &[&str] = &["..", "[ reached"];
/// Notebooks' cell numbers, and MATLAB's name for a result.
const OUTPUT_NAMES: &[&str] = &["out[%]:", "out[%]=", "[%]:", "ans ="];

/// The reader's own name for the bits, as in `x <-` or `bits:`.
const NAMES: &[&str] = &["@ =", "@ <-", "@:"];
/// An array's rows and columns, as MATLAB and Julia give them: `1×4 logical array`.
const SHAPES: &[&str] = &["%x% *array$", "%x% *:$", "%x% @ array", "%x% @ @ vector", "%x% *:"];
/// A vector's length, as Julia and a browser's console give it: `4-element Vector{Int64}:`.
const LENGTHS: &[&str] = &["%-element *:$", "%-element *:", "(%) ["];
/// What MATLAB and Octave print over each part of a long row: `Columns 1 through 3`.
const COLUMN_RANGES: &[&str] = &["columns % @ %:", "columns % @ %", "column %:", "column %"];
/// The last line of a pandas series.
const SERIES_FOOTERS: &[&str] = &["name:*dtype:*$", "length:*dtype:*$", "dtype:*$"];
/// How R starts an element of a list.
const R_LIST_ELEMENTS: &[&str] = &["[[%]] [1] %", "[[%]] [1] @", "[[%]] [1] \""];
/// The footers of factors, and those that a factor of bits has.
const LEVELS: &[&str] = &["levels:*$", "categories (*$"];
const LEVELS_OF_BITS: &[&str] = &["levels: 0 1$", "levels: false true$", "categories (%, @): [*]$"];

/// The footer of data frames, R's column labels, and the options of arrays.
const REMARKS: &[&str] = &[
    "[% rows x % columns]",
    "[,%]",
    "dtype = @",
    "dtype = '*'",
    "device = '*'",
    "grad_fn=<*>",
    "requires_grad = @",
    "shape=(*)",
];

/// What the erased labels said of the values.
#[derive(Default)]
pub struct Labels {
    /// How many values there should be.
    pub count: Option<usize>,
    /// Whether the values are a pandas series, whose first column is always an index.
    pub is_series: bool,
}

/// Erases every label, and returns what they said.
pub fn erase(paste: &mut Paste) -> Result<Labels, Problem> {
    erase_fences(paste);
    erase_prompts(paste);
    if is_shortened(paste) {
        return Err("was shortened when it was printed, so bits are missing".into());
    }
    let mut labels = erase_among_values(paste)?;
    erase_name(paste);
    if let Some(count) = erase_size(paste)? {
        labels.count = Some(count);
    }
    Ok(labels)
}

/// Leaves out a first line such as `n = 10`, and returns its number. A 0 or a 1 is a bit.
pub fn leave_out_length(paste: &mut Paste) -> Option<usize> {
    let start = paste.skip_blanks(0);
    let line_end = paste.line_end(start);
    let name_end = paste.first_match_end(start, NAMES)?;
    let length = paste.next_number(name_end).value;
    let is_length = paste.match_end(name_end, " %$") == Some(line_end) && length > 1;
    is_length.then(|| {
        paste.leave_out(start..line_end);
        length
    })
}

fn erase_fences(paste: &mut Paste) {
    for line in paste.lines() {
        let start = paste.skip(line.start, |&byte| byte == b' ');
        if paste.has_at(start, FENCES) {
            paste.erase(line);
        }
    }
}

/// Erases the prompt or comment mark of each line. The command after a prompt goes too, but only
/// before the output begins.
fn erase_prompts(paste: &mut Paste) {
    let mut output_began = false;
    for line in paste.lines() {
        let start = paste.skip(line.start, |&byte| byte == b' ');
        if let Some(mark_end) = paste.first_match_end(start, COMMENT_MARKS) {
            paste.erase(start..mark_end);
        } else if let Some(prompt_end) = paste.first_match_end(start, PROMPTS)
            && prompt_end <= line.end
        {
            paste.erase(start..prompt_end);
            if !output_began && is_command(paste, prompt_end..line.end) {
                paste.leave_out(prompt_end..line.end);
            }
        }
        if !paste.bytes[line].trim_ascii().is_empty() {
            output_began = true;
        }
    }
}

/// Whether the rest of a prompt's line is a whole command whose output follows, and not values.
fn is_command(paste: &Paste, rest_of_line: Range<usize>) -> bool {
    let next_output = paste.skip(rest_of_line.end, |byte| b" \t\n>".contains(byte));
    let has_output = next_output < paste.bytes.len();
    let starts_with_name = paste.has_at(rest_of_line.start, &[" @"]);
    let starts_with_value = paste.has_at(rest_of_line.start, &[" true", " false"]);
    has_output && starts_with_name && !starts_with_value && is_balanced(&paste.bytes[rest_of_line])
}

/// Whether as many brackets close as open.
fn is_balanced(code: &[u8]) -> bool {
    let count = |brackets: &[u8]| code.iter().filter(|byte| brackets.contains(byte)).count();
    count(b"([{") == count(b")]}")
}

fn is_shortened(paste: &Paste) -> bool {
    paste.places().any(|place| paste.at(place) == ELLIPSIS || paste.has_at(place, OMISSIONS))
}

/// Erases the labels that may stand anywhere: columns' and rows' numbers, footers and remarks.
fn erase_among_values(paste: &mut Paste) -> Result<Labels, Problem> {
    let mut labels = Labels::default();
    let mut row_labels = 0;
    for place in paste.places() {
        let is_within_word = place > 0 && paste.at(place - 1).is_ascii_alphanumeric();
        if is_within_word {
            continue;
        }
        if let Some(end) = paste.first_match_end(place, COLUMN_RANGES) {
            // On its own, "Column 1" is a spreadsheet's heading.
            let is_counted = paste.has_at(place, &["columns"]) || labels.count.is_some();
            if is_counted {
                labels.count = Some(last_column(paste, place));
            }
            erase_label(paste, place..end, is_counted);
        } else if let Some(end) = paste.first_match_end(place, SERIES_FOOTERS) {
            labels.is_series = true;
            erase_label(paste, place..end, paste.is(&(place..end), &["*dtype: @$"]));
        } else if let Some(end) = r_label_end(paste, place, "[%,]") {
            // One row of an R matrix may be wrapped. Of several rows, each must have one value.
            row_labels += 1;
            if paste.next_number(place).value > 1 {
                labels.count = Some(row_labels);
            }
            paste.erase(place..end);
        } else if paste.has_at(place, R_LIST_ELEMENTS) {
            return Err("is an R list: paste a vector".into());
        } else if let Some(end) = paste.first_match_end(place, REMARKS) {
            paste.erase(place..end);
        } else if let Some(end) = paste.first_match_end(place, LEVELS) {
            let is_last_line = paste.bytes[..place].ends_with(b"\n")
                && paste.skip_blanks(end) == paste.bytes.len();
            erase_label(paste, place..end, is_last_line && paste.is(&(place..end), LEVELS_OF_BITS));
        }
    }
    Ok(labels)
}

/// A label that is not just as a program prints it may hold bits, so the reader is told of it.
fn erase_label(paste: &mut Paste, label: Range<usize>, is_as_printed: bool) {
    if is_as_printed { paste.erase(label) } else { paste.leave_out(label) }
}

/// The 3 of `Columns 1 through 3`, or the 4 of `Column 4`.
fn last_column(paste: &Paste, label_start: usize) -> usize {
    let first = paste.next_number(label_start);
    if paste.has_at(label_start, &["columns"]) {
        return paste.next_number(first.end).value;
    }
    first.value
}

/// Where a pattern ends, if it is followed as R's labels are: by a space, then a bare value.
pub fn r_label_end(paste: &Paste, place: usize, pattern: &str) -> Option<usize> {
    let end = paste.match_end(place, pattern)?;
    let has_space = b" \t".contains(&paste.at(end));
    let is_label = has_space && paste.has_at(end, &[" %", " @", " \"", " -", " <"]);
    is_label.then_some(end)
}

/// Erases a name that opens the text.
fn erase_name(paste: &mut Paste) {
    let start = paste.skip_blanks(0);
    if let Some(end) = paste.first_match_end(start, OUTPUT_NAMES) {
        paste.erase(start..end);
    } else if let Some(end) = paste.first_match_end(start, NAMES) {
        paste.leave_out(start..end);
    }
}

/// Erases a shape or a length that opens the text, and returns how many values it promised.
fn erase_size(paste: &mut Paste) -> Result<Option<usize>, Problem> {
    let start = paste.skip_blanks(0);
    if let Some(end) = paste.first_match_end(start, SHAPES) {
        let rows = paste.next_number(start);
        let columns = paste.next_number(rows.end);
        if rows.value > 1 && columns.value > 1 {
            return Err("is a matrix: paste one row or column".into());
        }
        paste.erase(start..end);
        return Ok(Some(rows.value.max(columns.value)));
    }
    if let Some(end) = paste.first_match_end(start, LENGTHS) {
        let length = paste.next_number(start).value;
        paste.erase(start..end);
        return Ok(Some(length));
    }
    Ok(None)
}
