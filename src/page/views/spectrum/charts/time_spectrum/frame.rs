//! What the spectrum's frame has both at rest and in a fold: its axes, and its colours.

use crate::Intervals;
use crate::page::drawing::{Axis, Datum, Palette, Plot, Point, Rect, Role, Sheet, TextStyle, Tick};
use crate::page::views::shared::bars::Bars;
use crate::page::views::shared::density::{peak, profile, steady_height, value_at};
use crate::page::views::spectrum::series::Series;

/// The top of the y axis while the gap from flat is magnified.
pub const MAGNIFIED_TOP: f64 = 1.8;
/// From one line of the y title to the next, in ems.
pub const TITLE_LINE: f64 = 1.15;
/// The y axis is this many times as high as a curve's peak, taken as no lower than the second.
const HEADROOM: f64 = 1.1;
const LOWEST_PEAK: f64 = 1.3;

pub fn u_axis(sheet: &Sheet, intervals: Intervals) -> Axis {
    let mut axis = Bars(intervals).axis(sheet);
    if sheet.is_low() {
        axis.title.clear();
        axis.put_first(Tick::new(0.0, "u = 0"));
    }
    axis
}

/// Writes the y title inside the frame, since the bars are above it. No curve is high there.
pub fn write_y_title(sheet: &mut Sheet, frame: Rect, lines: &[String]) {
    let left = frame.x0 - 1.2 * sheet.em;
    for (row, line) in lines.iter().enumerate() {
        let y = frame.y0 + (0.5 + TITLE_LINE * row as f64) * sheet.em;
        sheet.label(line, Point::new(left, y), TextStyle::left(Role::Muted));
    }
}

/// The top of the y axis for a whole curve. The top stays as it was at step 1, so that folds can be
/// compared.
pub fn usual_top(series: &Series, heights: &[f64]) -> f64 {
    let needed = |curve: &[f64]| HEADROOM * peak(curve).max(LOWEST_PEAK);
    steady_height(needed(series.theory.shape(1)), needed(heights)).high()
}

/// Colours the area under a curve by what the paths there read.
pub fn wash_regions(sheet: &mut Sheet, plot: &Plot, bars: Bars, heights: &[f64], opacity: f64) {
    let top = |u: f64| Datum::new(u, value_at(heights, plot.x.share(u)));
    let foot = |u: f64| Datum::new(u, 0.0);
    for region in bars.regions() {
        let shown = region.u.start.max(plot.x.low())..region.u.end.min(plot.x.high());
        if shown.is_empty() {
            continue;
        }
        let curve = profile(heights, plot.x).filter(|datum| shown.contains(&datum.x));
        let corners = [top(shown.end), foot(shown.end), foot(shown.start), top(shown.start)];
        let outline: Vec<_> = curve.chain(corners).map(|datum| plot.pinned(datum)).collect();
        sheet.wash(&outline, region.role, Palette::WASH, opacity);
    }
}
