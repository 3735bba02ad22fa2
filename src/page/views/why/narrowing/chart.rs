//! A row for each bit of the message, whose bar is part of the bar above it.

use std::ops::Range;
use std::rc::Rc;

use super::ruler;
use crate::page::chart::{Chart, DataTable};
use crate::page::drawing::format::{digit, fixed};
use crate::page::drawing::{
    Margins, Point, Rect, RectLayout, Role, Sheet, Stroke, Targets, TextStyle,
};
use crate::page::model::Action;
use crate::page::views::shared::bars::{Bars, OVERLAP_OPACITY};
use crate::page::views::why::example::{BITS, Example, bar_of, bits, spelled};

/// In ems. The rows' names stand at the left, and the codeword's below.
const MARGINS: Margins = Margins { left: 5.2, top: 0.3, right: 0.9, bottom: 2.3 };
/// The top margin where the word "overlap" may stand above the bars, in ems.
const TOP_WITH_OVERLAP: f64 = 1.5;
/// The height is shared by the bits' rows and this many more, for the two bars and the ruler.
const OTHER_ROWS: f64 = 3.0;
/// From the top to the middle of the first bit's bar, in rows.
const FIRST_ROW: f64 = 2.9;
/// Half the height of a bit's bar, in rows.
const BAR_REACH: f64 = 0.3;
/// In pixels, so that a bar never vanishes.
const NARROWEST_BAR: f64 = 1.5;
const EARLIER_BAR_OPACITY: f64 = 0.09;
/// The last bar's size is written beside it only if the bar before takes less of the line than this.
const WIDEST_NAMED_BAR: f64 = 0.25;
const DROP_TO_RULER: Stroke = Stroke::new(Role::Accent, 1.4);

pub struct Narrowing {
    pub example: Rc<Example>,
    /// Whether the bars have the reader's q. Otherwise they are halves.
    pub follows_q: bool,
}

struct Layout {
    /// From u = 0 to 1 across, and from the two bars down to the ruler.
    frame: Rect,
    row_height: f64,
}

impl Layout {
    fn new(sheet: &Sheet, follows_q: bool) -> Self {
        let top = if follows_q { TOP_WITH_OVERLAP } else { MARGINS.top };
        let frame = sheet.within(Margins { top, ..MARGINS });
        Self { frame, row_height: frame.height() / (BITS as f64 + OTHER_ROWS) }
    }

    /// The height of the middle of the row of the bit at this index, from 0.
    fn row_y(&self, index: usize) -> f64 {
        self.frame.y0 + (index as f64 + FIRST_ROW) * self.row_height
    }

    fn bar_in_row(&self, bar: Range<f64>, index: usize) -> Rect {
        let left = self.frame.x_at(bar.start);
        let right = self.frame.x_at(bar.end).max(left + NARROWEST_BAR);
        let reach = BAR_REACH * self.row_height;
        Rect::new(left, self.row_y(index) - reach, right, self.row_y(index) + reach)
    }
}

impl Narrowing {
    fn bar_after(&self, read: usize) -> Range<f64> {
        bar_of(self.example.bars, &bits(self.example.message)[..read])
    }

    /// Draws the two bars that every bit chooses between.
    fn draw_choice(&self, sheet: &mut Sheet, layout: &Layout) {
        let height = (2.0 * layout.row_height).min(3.0 * sheet.em);
        let place = Rect { y1: layout.frame.y0 + height, ..layout.frame };
        self.draw_overlap(sheet, place);

        let bars = Bars(self.example.bars);
        if self.follows_q {
            bars.draw_draggable(sheet, place);
        } else {
            let places = bars.draw(sheet, place, 1.0);
            let style = TextStyle::centred(Role::Surface);
            sheet.label("0’s bar", places.zero.center(), style);
            sheet.label("1’s bar", places.one.center(), style);
        }
    }

    /// Shades and names the overlap, behind the two bars at `place`.
    fn draw_overlap(&self, sheet: &mut Sheet, place: Rect) {
        let bars = Bars(self.example.bars);
        if !bars.overlaps() {
            return;
        }
        let around_bars =
            Rect { y0: place.y0 - 1.4 * sheet.em, y1: place.y1 + 0.2 * sheet.em, ..place };
        sheet.block(bars.overlap_in(around_bars), Role::Ambiguous, OVERLAP_OPACITY);
        let above_bars = Point::new(place.x_at(0.5), place.y0 - 0.75 * sheet.em);
        sheet.label("overlap", above_bars, TextStyle::centred(Role::Ambiguous).bold());
    }

    /// Draws one bit's bar over a faint copy of the bar before, with the bit's name to the left.
    fn draw_row(&self, sheet: &mut Sheet, layout: &Layout, index: usize) {
        let bit = bits(self.example.message)[index];
        let role = Role::of_symbol(bit);
        let earlier_bar = layout.bar_in_row(self.bar_after(index), index);
        sheet.block(earlier_bar, Role::Ink, EARLIER_BAR_OPACITY);
        sheet.block(layout.bar_in_row(self.bar_after(index + 1), index), role, 1.0);

        let em = sheet.em;
        let to_the_left = |ems: f64| Point::new(layout.frame.x0 - ems * em, layout.row_y(index));
        let name = format!("bit {} is", index + 1);
        sheet.label(&name, to_the_left(1.5), TextStyle::right(Role::Muted));
        sheet.label(digit(bit), to_the_left(0.8), TextStyle::centred(role).bold());
    }

    /// Says how short the last bar is, on whichever side of it has room.
    fn write_last_bars_size(&self, sheet: &mut Sheet, layout: &Layout) {
        let earlier_bar = self.bar_after(BITS - 1);
        if earlier_bar.end - earlier_bar.start >= WIDEST_NAMED_BAR {
            return;
        }
        let size = format!("1/{} of the line", self.example.bars_in_line());
        let gap = 0.5 * sheet.em;
        let y = layout.row_y(BITS - 1);
        let has_room_on_left = earlier_bar.start > 0.4;
        if has_room_on_left {
            let at = Point::new(layout.frame.x_at(earlier_bar.start) - gap, y);
            sheet.label(&size, at, TextStyle::right(Role::Muted));
        } else {
            let at = Point::new(layout.frame.x_at(earlier_bar.end) + gap, y);
            sheet.label(&size, at, TextStyle::left(Role::Muted));
        }
    }

    /// Draws the line from the last bar down to the codeword's tick.
    fn draw_drop(&self, sheet: &mut Sheet, layout: &Layout) {
        let x = layout.frame.x_at(self.example.u());
        let top = layout.row_y(BITS - 1) - 0.45 * layout.row_height;
        sheet.upright_line(x, top..layout.frame.y1, DROP_TO_RULER);
    }

    fn middle_of_bar(&self, layout: &Layout, index: usize) -> Point {
        let bar = self.bar_after(index + 1);
        Point::new(layout.frame.x_at((bar.start + bar.end) / 2.0), layout.row_y(index))
    }
}

impl Chart for Narrowing {
    fn title(&self) -> String {
        if self.follows_q {
            "Longer bars allow a coarser ruler".into()
        } else {
            "A message picks out part of a line".into()
        }
    }

    fn caption(&self) -> String {
        "Each bit keeps part of the bar above it. The codeword is the first tick in the last bar."
            .into()
    }

    fn is_for_one_q(&self) -> bool {
        self.follows_q
    }

    fn summary(&self) -> String {
        let bar = self.bar_after(BITS);
        format!(
            "The message {} keeps the bar from {} to {}. That holds tick {} of {}, so the \
             codeword is {}.",
            spelled(self.example.message),
            fixed(bar.start, 4),
            fixed(bar.end, 4),
            self.example.tick(),
            self.example.ticks(),
            self.example.codeword
        )
    }

    fn draw(&self, sheet: &mut Sheet) -> Targets {
        let layout = Layout::new(sheet, self.follows_q);
        self.draw_choice(sheet, &layout);
        for index in 0..BITS {
            self.draw_row(sheet, &layout, index);
        }
        self.write_last_bars_size(sheet, &layout);
        self.draw_drop(sheet, &layout);
        ruler::draw(sheet, layout.frame, &self.example);
        Targets::scattered((0..BITS).map(|index| self.middle_of_bar(&layout, index)))
    }

    fn table(&self) -> DataTable<'_> {
        DataTable::new(["after bit", "which is", "the bar runs from", "to"], BITS, |index| {
            let bit = bits(self.example.message)[index];
            let bar = self.bar_after(index + 1);
            vec![(index + 1).to_string(), digit(bit).into(), fixed(bar.start, 4), fixed(bar.end, 4)]
        })
    }

    fn drag(&self, handle: usize, share: f64) -> Option<Action> {
        Some(Bars(self.example.bars).drag(handle, share))
    }
}
