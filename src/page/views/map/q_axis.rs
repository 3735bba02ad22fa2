//! The axis of q, and what goes with it. Both charts of the view use it, so their rows line up.

use crate::page::drawing::format::trimmed;
use crate::page::drawing::{
    Axis, LegendEntry, Margins, Marker, MarkerStyle, Plot, Point, Rect, Role, Sheet, Span,
};
use crate::page::model::Action;
use crate::page::settings::input::spell_overlap;
use crate::page::settings::{MapWindow, Settings, keys};
use crate::page::views::shared::bars::Bars;

/// The margins of both charts, in ems. The heat map's colour key goes under its frame.
pub const MARGINS: Margins = Margins { left: 4.0, top: 2.0, right: 0.8, bottom: 5.6 };
/// Enough to tell apart the rows of the narrowest window.
pub const Q_DECIMALS: usize = 7;
/// The least room for each tick, in ems.
const TICK_PITCH: f64 = 3.5;
const CURRENT_Q: MarkerStyle = MarkerStyle::new(Marker::Diamond, 3.6, Role::Ink);

pub fn q_axis(window: MapWindow, frame: Rect, em: f64) -> Axis {
    let span = Span::new(window.q.low, window.q.high);
    Axis::linear(span, frame.height() / (TICK_PITCH * em)).titled("q")
}

/// Marks q on both edges, since a line would hide the very row that it points to.
pub fn mark_current_q(sheet: &mut Sheet, plot: &Plot, settings: &Settings) {
    let q = settings.q.get();
    if !plot.y.holds(q) {
        return;
    }
    for edge in [plot.frame.x0, plot.frame.x1] {
        sheet.marker(Point::new(edge, plot.pixel_y(q)), CURRENT_Q);
    }
}

/// The legend's entry for the marks of [`mark_current_q`].
pub fn current_q_entry(settings: &Settings) -> LegendEntry {
    let label = format!("q = {}", Bars(settings.intervals()).q_name());
    LegendEntry::marker(CURRENT_Q.marker, CURRENT_Q.role, label)
}

/// What a click on a row of the window does.
pub fn pick_q(settings: &Settings, row: usize) -> Action {
    let q = settings.zoom.row_overlap(aimed_row(settings, row));
    let text =
        if settings.bias.is_fair() { spell_overlap(q) } else { trimmed(q.get(), Q_DECIMALS) };
    Action::set(keys::Q, text)
}

pub fn row_under_finger(settings: &Settings, row: usize) -> usize {
    if settings.bias.is_fair() { settings.zoom.row_under_finger(row) } else { row }
}

/// The row that a pointer on this one means. With a bias there are no ridges to aim at.
pub fn aimed_row(settings: &Settings, row: usize) -> usize {
    if settings.bias.is_fair() { settings.zoom.aimed_row(row) } else { row }
}
