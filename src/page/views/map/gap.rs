//! γᵢ − 2q at every q, beside the heat map.

use super::q_axis::{
    MARGINS, Q_DECIMALS, current_q_entry, mark_current_q, pick_q, q_axis, row_under_finger,
};
use super::rows_task::{MapRow, map_rows, nearest_row};
use crate::Pisot;
use crate::page::chart::{Chart, DataTable};
use crate::page::drawing::format::{fixed, subscript, trimmed};
use crate::page::drawing::{
    Axis, CellGrid, Datum, LegendEntry, Plot, Rect, Role, Sheet, Span, StackedLabel, Stroke,
    Targets, TextStyle,
};
use crate::page::model::{Action, Model};
use crate::page::settings::{MapWindow, Settings};
use crate::page::views::shared::bars::Bars;

const CURVE: Stroke = Stroke::new(Role::Ink, 1.5);
const RIDGE: Stroke = Stroke::new(Role::Accent, 1.0).faded(0.45);
const RIDGE_NAME: TextStyle = TextStyle::right(Role::Accent).backed();
/// From a ridge up to its name, in ems.
const NAME_ABOVE_RIDGE: f64 = 0.65;
/// From the frame's bottom up to the lowest place for a name, in ems.
const NAME_ABOVE_BOTTOM: f64 = 0.6;

/// The x axis reaches at least this far, however small the gaps are.
const LEAST_REACH: f64 = 1e-5;
/// The ends of the x axis move in round steps, of about one part in this many.
const RANGE_STEPS: f64 = 16.0;
/// The room at each end of the x axis, as a share of the gaps' range.
const PADDING: f64 = 0.04;
/// The least room for each tick of the x axis, in ems.
const TICK_PITCH: f64 = 5.5;

struct GapChart<'a> {
    settings: &'a Settings,
    rows: &'a [MapRow],
}

/// How far γᵢ lies above the bars' summed width, at one q.
struct Gap {
    q: f64,
    size: f64,
}

pub fn chart(model: &Model) -> Option<Box<dyn Chart + '_>> {
    Some(Box::new(GapChart { settings: &model.settings, rows: map_rows(model) }))
}

impl Chart for GapChart<'_> {
    /// In less, the ridges' names are pushed away from their rows.
    #[cfg(not(target_arch = "wasm32"))]
    fn good_height(&self) -> f64 {
        18.0
    }
    fn title(&self) -> String {
        format!("γ above {}, at bit {}", self.sum_name(), self.settings.time)
    }

    fn caption(&self) -> String {
        "It tends to 0 at almost every q.".into()
    }

    fn is_for_one_q(&self) -> bool {
        false
    }

    fn legend(&self) -> Vec<LegendEntry> {
        vec![LegendEntry::line(CURVE, "theory"), current_q_entry(self.settings)]
    }

    fn summary(&self) -> String {
        let gaps = self.gaps();
        let Some(widest) = gaps.iter().max_by(|a, b| a.size.total_cmp(&b.size)) else {
            return String::new();
        };
        format!(
            "At bit {}, {} is greatest at q = {}, where it is {}.",
            self.settings.time,
            self.gap_name(""),
            trimmed(widest.q, 6),
            fixed(widest.size, 5)
        )
    }

    fn draw(&self, sheet: &mut Sheet) -> Targets {
        let frame = sheet.within(MARGINS);
        let gaps = self.gaps();
        let x = self.gap_axis(sheet, frame, &gaps);
        let y = q_axis(self.settings.zoom, frame, sheet.em);
        let plot = Plot::with_axes(sheet, frame, &x, &y);
        plot.post(sheet, 0.0, Stroke::GUIDE);
        if self.settings.bias.is_fair() {
            mark_named_ridges(sheet, &plot);
        }
        draw_curve(sheet, &plot, &gaps);
        mark_current_q(sheet, &plot, self.settings);
        Targets::Cells(CellGrid { frame, columns: 1, rows: MapWindow::ROWS })
    }

    fn table(&self) -> DataTable<'_> {
        let row_count = if self.rows.is_empty() { 0 } else { MapWindow::ROWS };
        DataTable::new(["q", "γᵢ", &self.gap_name("ᵢ")], row_count, |index| {
            let row = nearest_row(self.rows, index);
            let gap = self.gap_of(row);
            let gamma = row.gamma(self.settings.time);
            vec![trimmed(gap.q, Q_DECIMALS), fixed(gamma, 6), fixed(gap.size, 6)]
        })
    }

    fn is_swept(&self) -> bool {
        true
    }

    fn row_under_finger(&self, row: usize) -> usize {
        row_under_finger(self.settings, row)
    }

    fn pick(&self, row: usize) -> Option<Action> {
        Some(pick_q(self.settings, row))
    }
}

impl GapChart<'_> {
    /// The gap at each row that has been computed, by rising q.
    fn gaps(&self) -> Vec<Gap> {
        self.rows.iter().map(|row| self.gap_of(row)).collect()
    }

    fn gap_of(&self, row: &MapRow) -> Gap {
        let q = self.settings.zoom.row_overlap(row.index);
        let summed_width = q.with_bias(self.settings.bias).summed_width();
        Gap { q: q.get(), size: row.gamma(self.settings.time) - summed_width }
    }

    fn gap_axis(&self, sheet: &mut Sheet, frame: Rect, gaps: &[Gap]) -> Axis {
        let sizes = gaps.iter().map(|gap| gap.size);
        let needed = Span::around(sizes.chain([0.0, LEAST_REACH]));
        let padding = PADDING * needed.length();
        let span = needed.rounded(RANGE_STEPS).padded(padding, padding).eased(sheet.easing);
        let title = self.gap_name(&subscript(self.settings.time));
        Axis::linear(span, frame.width() / (TICK_PITCH * sheet.em)).titled(title)
    }

    /// The gap as a formula, such as "γ₃ − 2q".
    fn gap_name(&self, subscript: &str) -> String {
        let subtracted_terms = self.sum_name().replace('+', "−");
        format!("γ{subscript} − {subtracted_terms}")
    }

    fn sum_name(&self) -> &'static str {
        Bars(self.settings.intervals()).sum_name()
    }
}

/// Draws a line across the frame at each q that has a name, and writes the names on the right.
fn mark_named_ridges(sheet: &mut Sheet, plot: &Plot) {
    let mut names = Vec::new();
    for pisot in Pisot::ALL {
        let q = pisot.overlap().get();
        if plot.y.holds(q) {
            plot.rule(sheet, q, RIDGE);
            let y = plot.pixel_y(q) - NAME_ABOVE_RIDGE * sheet.em;
            names.push(StackedLabel { text: pisot.name(), style: RIDGE_NAME, y });
        }
    }
    let lowest = plot.frame.y1 - NAME_ABOVE_BOTTOM * sheet.em;
    sheet.label_in_order(&names, plot.frame.x1, plot.frame.y0..lowest);
}

fn draw_curve(sheet: &mut Sheet, plot: &Plot, gaps: &[Gap]) {
    let points: Vec<_> = gaps.iter().map(|gap| plot.pinned(Datum::new(gap.size, gap.q))).collect();
    sheet.line(&points, CURVE);
}
