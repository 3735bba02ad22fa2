//! Where the list of paths stands. From the left it has the tree, the bits, each path's distance
//! from the copy, and a note. The message and the copy are above it.

use super::{ListedPath, PathList};
use crate::page::drawing::{Margins, Rect, RectLayout, Sheet};

// All lengths are in ems.
const MARGINS: Margins = Margins { left: 0.4, top: 0.0, right: 0.0, bottom: 0.1 };
/// The room for the message and the copy.
const HEAD_HEIGHT: f64 = 3.3;
const LOWEST_ROW: f64 = 1.05;
const TALLEST_ROW: f64 = 1.9;
const NARROWEST_BIT: f64 = 1.1;
const WIDEST_BIT: f64 = 1.7;
/// Between those limits, a bit takes one part in this many of the width.
const BITS_IN_WIDTH: f64 = 26.0;
/// A sheet wider than this has room for the long notes.
const WIDE_SHEET: f64 = 36.0;
const LONG_NOTES: f64 = 10.5;
const SHORT_NOTES: f64 = 5.6;
/// The least room for the tree.
const NARROWEST_TREE: f64 = 2.0;
/// What a distance of several digits needs on each side, beyond one of a single digit.
const LONG_DISTANCE: f64 = 0.8;

/// The rows taken by the line that says how many paths are left out.
const FOOTNOTE_ROWS: usize = 2;

/// A path, and the height of its row's middle.
#[derive(Clone, Copy)]
pub struct Row<'a> {
    pub path: &'a ListedPath,
    pub y: f64,
}

pub struct Layout<'a> {
    /// Whether there is room for the digits, and so for the tree.
    pub spells_bits: bool,
    /// The top of the message's and the copy's room.
    pub top: f64,
    /// The room for the rows.
    pub body: Rect,
    pub row_height: f64,
    pub rows: Vec<Row<'a>>,
    /// The left edge of the first bit.
    pub bits_left: f64,
    pub bit_width: f64,
    /// Where the tree and the names of the message and the copy end.
    pub tree_right: f64,
    /// The middle of the column of distances.
    pub distance_x: f64,
    /// Where a path's note starts, and its room.
    pub note_x: f64,
    pub note_width: f64,
}

impl<'a> Layout<'a> {
    /// Longer paths are never spelled.
    pub const MOST_SPELLED: usize = 16;

    pub fn new(sheet: &Sheet, list: &'a PathList) -> Self {
        let em = sheet.em;
        let all = sheet.within(MARGINS);
        let room = all.within(Margins { top: HEAD_HEIGHT * em, ..Margins::NONE });

        let length = list.copy.len() as f64;
        let notes = if all.width() > WIDE_SHEET * em { LONG_NOTES * em } else { SHORT_NOTES * em };
        let least_width = (NARROWEST_TREE + length * NARROWEST_BIT) * em + notes;
        let spells_bits = list.copy.len() <= Self::MOST_SPELLED && least_width <= all.width();

        let (mut paths, footnote_rows) = paths_that_fit(list, room.height() / em);
        if spells_bits {
            paths.sort_by_key(|path| &path.bits);
        }
        let row_height =
            (room.height() / (paths.len() + footnote_rows) as f64).min(TALLEST_ROW * em);

        // A short list stands in the middle of the height.
        let spare = room.height() - row_height * (paths.len() + FOOTNOTE_ROWS) as f64;
        let lowering = spare.max(0.0) / 2.0;
        let body = room.within(Margins { top: lowering, ..Margins::NONE });
        let row = |(index, path)| Row { path, y: body.y0 + (index as f64 + 0.5) * row_height };

        let padding = if spells_bits { 0.0 } else { LONG_DISTANCE * em };
        let bits_right = all.x1 - notes - 2.0 * padding;
        let bit_width = if spells_bits {
            (all.width() / BITS_IN_WIDTH).clamp(NARROWEST_BIT * em, WIDEST_BIT * em)
        } else {
            (bits_right - all.x0) / length
        };
        let bits_left = bits_right - length * bit_width;
        let distance_x = bits_right + padding + 1.1 * em;
        Self {
            spells_bits,
            top: all.y0 + lowering,
            body,
            row_height,
            rows: paths.into_iter().enumerate().map(row).collect(),
            bits_left,
            bit_width,
            tree_right: bits_left - 0.4 * em,
            distance_x,
            note_x: distance_x + padding + 0.8 * em,
            note_width: notes - 1.8 * em,
        }
    }

    pub fn tree(&self) -> Rect {
        Rect { x1: self.tree_right.max(self.body.x0 + 1.0), ..self.body }
    }

    /// The middle of the column of the bit at this index, from 0.
    pub fn bit_x(&self, index: usize) -> f64 {
        self.bits_left + (index as f64 + 0.5) * self.bit_width
    }
}

/// The first paths that fit in a height in ems, and the rows that are kept to tell of the rest.
fn paths_that_fit(list: &PathList, height: f64) -> (Vec<&ListedPath>, usize) {
    let capacity = (height / LOWEST_ROW) as usize;
    let is_cut_short = list.total > capacity.min(list.paths.len());
    let footnote_rows = if is_cut_short { FOOTNOTE_ROWS } else { 0 };
    let shown = capacity.saturating_sub(footnote_rows).max(1);
    (list.paths.iter().take(shown).collect(), footnote_rows)
}
