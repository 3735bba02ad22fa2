//! The tree of the listed paths, whose leaves end at their rows.

use super::layout::Row;
use crate::page::drawing::format::digit;
use crate::page::drawing::{
    MarkerStyle, Point, Rect, RectLayout, Role, Sheet, Stroke, TextStyle, smoothstep,
};

pub const THICK_WIDTH: f64 = 2.8;
const THIN_WIDTH: f64 = 1.0;
const FORK: MarkerStyle = MarkerStyle::disc(2.6, Role::Ambiguous);
/// A branch's curve is drawn as this many straight pieces.
const BEND_PIECES: u8 = 10;
/// The branches of this many bits are labelled, which is enough to show how the tree is read.
const LABELLED_BITS: usize = 2;

pub struct Tree {
    pub place: Rect,
    /// The bits in a path.
    pub length: usize,
}

/// One way on from a node: the rows that read the same bit there.
struct Branch {
    bit: bool,
    is_thick: bool,
    end: Point,
}

impl Tree {
    /// `rows` must be in rising order.
    pub fn draw(&self, sheet: &mut Sheet, rows: &[Row]) {
        self.draw_subtree(sheet, rows, 0);
    }

    /// Draws the tree of rows that share their first `read` bits, and returns its root.
    fn draw_subtree(&self, sheet: &mut Sheet, rows: &[Row], read: usize) -> Point {
        let x = self.place.x_at(read as f64 / self.length as f64);
        if read == self.length {
            return Point::new(x, rows[0].y);
        }
        let (zeros, ones) = rows.split_at(rows.partition_point(|row| !row.path.bits[read]));
        let mut branches = Vec::new();
        for (bit, rows) in [(false, zeros), (true, ones)] {
            if !rows.is_empty() {
                let is_thick = rows.iter().any(|row| row.path.is_thick);
                let end = self.draw_subtree(sheet, rows, read + 1);
                branches.push(Branch { bit, is_thick, end });
            }
        }

        let summed_heights: f64 = branches.iter().map(|branch| branch.end.y).sum();
        let root = Point::new(x, summed_heights / branches.len() as f64);
        for branch in &branches {
            branch.draw(sheet, root);
            if read < LABELLED_BITS {
                branch.label(sheet);
            }
        }
        if branches.len() == 2 {
            sheet.marker(root, FORK);
        }
        root
    }
}

impl Branch {
    fn draw(&self, sheet: &mut Sheet, root: Point) {
        let way = self.end - root;
        let corner = |piece: u8| {
            let share = f64::from(piece) / f64::from(BEND_PIECES);
            Point::new(root.x + way.x * share, root.y + way.y * smoothstep(share))
        };
        let bend: Vec<_> = (0..=BEND_PIECES).map(corner).collect();
        let width = if self.is_thick { THICK_WIDTH } else { THIN_WIDTH };
        sheet.line(&bend, Stroke::new(Role::of_symbol(self.bit), width));
    }

    /// Writes the branch's bit near its end: a 0 above it, and a 1 below.
    fn label(&self, sheet: &mut Sheet) {
        let down = if self.bit { 0.8 } else { -0.8 };
        let at = Point::new(self.end.x - 0.2 * sheet.em, self.end.y + down * sheet.em);
        let style = TextStyle::right(Role::of_symbol(self.bit)).bold();
        sheet.label_if_clear(digit(self.bit), &[at], style);
    }
}
