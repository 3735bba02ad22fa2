//! Draws the list. Paths that are too long to spell are lines, with a mark at each bit that differs.

use super::PathList;
use super::layout::{Layout, Row};
use super::tree::{THICK_WIDTH, Tree};
use crate::page::drawing::format::{digit, grouped};
use crate::page::drawing::{
    LegendEntry, Marker, Point, Rect, Role, Sheet, Stroke, Target, Targets, TextStyle,
};

/// From the top to the message's line and to the copy's, in ems.
const MESSAGE_DEPTH: f64 = 0.7;
const COPY_DEPTH: f64 = 2.1;

const DIFFERENCE_OPACITY: f64 = 0.2;
const BEST_ROW_OPACITY: f64 = 0.14;
const NOTE_SIZE: f64 = 0.9;

impl PathList {
    /// The legend for paths of this length, where the tree's thick path is called by this name.
    pub fn legend(length: usize, thick_path: &str) -> Vec<LegendEntry> {
        let differs = "differs from the copy";
        if length > Layout::MOST_SPELLED {
            return vec![LegendEntry::area(Role::Accent, 1.0, differs)];
        }
        vec![
            LegendEntry::marker(Marker::Disc, Role::Ambiguous, "fork"),
            LegendEntry::line(
                Stroke::new(Role::Muted, THICK_WIDTH),
                format!("thick: {thick_path}"),
            ),
            LegendEntry::area(Role::Accent, DIFFERENCE_OPACITY, differs),
        ]
    }

    pub fn draw(&self, sheet: &mut Sheet) -> Targets {
        let layout = Layout::new(sheet, self);
        self.draw_message_and_copy(sheet, &layout);
        if layout.spells_bits && !layout.rows.is_empty() {
            Tree { place: layout.tree(), length: self.copy.len() }.draw(sheet, &layout.rows);
        }
        for row in &layout.rows {
            self.draw_path(sheet, &layout, row);
        }
        self.write_paths_left_out(sheet, &layout);
        let target = |row: &Row| Target {
            row: row.path.table_row,
            at: Point::new(layout.tree_right, row.y),
        };
        Targets::Scatter(layout.rows.iter().map(target).collect())
    }

    fn draw_message_and_copy(&self, sheet: &mut Sheet, layout: &Layout) {
        let em = sheet.em;
        let copy_y = layout.top + COPY_DEPTH * em;
        let room = layout.tree_right - sheet.bounds.x0;
        let lines = [
            (
                self.message.as_ref(),
                layout.top + MESSAGE_DEPTH * em,
                ["our message", "message"],
                Role::Muted,
            ),
            (Some(&self.copy), copy_y, ["the copy", "copy"], Role::Ink),
        ];
        for (bits, y, names, role) in lines {
            if let Some(bits) = bits.filter(|_| layout.spells_bits) {
                let at = Point::new(layout.tree_right, y);
                sheet.label_that_fits(&names, room, at, TextStyle::right(role));
                self.draw_bits(sheet, layout, bits, y, true);
            }
        }
        if !layout.spells_bits {
            let places = format!("bits 1 to {}", grouped(self.copy.len() as u64));
            sheet.label(
                &places,
                Point::new(layout.bits_left, copy_y),
                TextStyle::left(Role::Muted),
            );
        }

        let over_distances = Point::new(layout.distance_x - 0.5 * em, copy_y);
        sheet.label("differs in", over_distances, TextStyle::left(Role::Muted));
        let rule_y = layout.body.y0 - 0.35 * em;
        sheet.level_line(layout.bits_left..layout.body.x1, rule_y, Stroke::HAIRLINE);
    }

    /// Draws a row's digits, and marks those that differ from the copy.
    fn draw_bits(&self, sheet: &mut Sheet, layout: &Layout, bits: &[bool], y: f64, is_bold: bool) {
        for (index, (&bit, &in_copy)) in bits.iter().zip(&self.copy).enumerate() {
            let at = Point::new(layout.bit_x(index), y);
            if bit != in_copy {
                mark_difference(sheet, layout, at);
            }
            if layout.spells_bits {
                let style = TextStyle::centred(Role::of_symbol(bit)).bold_if(is_bold);
                sheet.label(digit(bit), at, style);
            }
        }
    }

    fn draw_path(&self, sheet: &mut Sheet, layout: &Layout, &Row { path, y }: &Row) {
        let best_role = if self.is_settled { Role::Simulation } else { Role::Ink };
        if path.is_best {
            let reach = layout.row_height / 2.0;
            let band = Rect::new(layout.bits_left, y - reach, layout.body.x1, y + reach);
            sheet.block(band, best_role, BEST_ROW_OPACITY);
        }
        if !layout.spells_bits {
            sheet.level_line(layout.bits_left..layout.bit_x(path.bits.len()), y, Stroke::HAIRLINE);
        }
        self.draw_bits(sheet, layout, &path.bits, y, path.is_best);

        let style = TextStyle::centred(if path.is_best { best_role } else { Role::Muted });
        sheet.label(&path.distance.to_string(), Point::new(layout.distance_x, y), style);

        let role = if path.is_best { best_role } else { Role::Ink };
        let style = TextStyle::left(role).bold().sized(NOTE_SIZE);
        sheet.label_that_fits(path.note, layout.note_width, Point::new(layout.note_x, y), style);
    }

    fn write_paths_left_out(&self, sheet: &mut Sheet, layout: &Layout) {
        let left_out = self.total - layout.rows.len();
        if left_out > 0 {
            let note = format!("and {} more, which fit no better", grouped(left_out as u64));
            let y = layout.body.y0 + (layout.rows.len() as f64 + 1.0) * layout.row_height;
            sheet.label(&note, Point::new(layout.body.x1, y), TextStyle::right(Role::Muted));
        }
    }
}

/// Shades and underlines the digit at a place, so that colour does not carry the meaning alone.
fn mark_difference(sheet: &mut Sheet, layout: &Layout, at: Point) {
    let half_width = (0.42 * layout.bit_width).max(0.5);
    let half_height = 0.45 * layout.row_height.min(1.3 * sheet.em);
    let cell = Rect::from_points(at, at).inflate(half_width, half_height);
    if layout.spells_bits {
        sheet.block(cell, Role::Accent, DIFFERENCE_OPACITY);
        sheet.block(Rect { y0: cell.y1 - 1.0, ..cell }, Role::Accent, 1.0);
    } else {
        sheet.block(cell.inflate(0.0, -0.3 * half_height), Role::Accent, 1.0);
    }
}
