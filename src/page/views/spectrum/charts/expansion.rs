//! The expansion factor γᵢ against its limit.

use super::step_series::{ErrorBar, Quantity, Wording, chart_of};
use crate::Intervals;
use crate::experiment::CountedStep;
use crate::page::chart::Chart;
use crate::page::drawing::format::{fixed, trimmed, with_error};
use crate::page::drawing::{
    Axis, Datum, LegendEntry, Plot, Point, Role, Sheet, Span, Stroke, TextStyle,
};
use crate::page::model::Model;
use crate::page::views::shared::bars::Bars;
use crate::page::views::spectrum::series::Series;
use crate::page::views::spectrum::tasks::preview::PREVIEWED_CODEWORDS;
use crate::theory::Expansion;

/// At a Pisot value the limit lies above the bars' summed width, and has a line of its own.
const PISOT_LIMIT: Stroke = Stroke::new(Role::Accent, 1.2);

// The least room around the theory, as shares of its range.
const ROOM_BELOW: f64 = 0.2;
const ROOM_ABOVE: f64 = 0.04;
/// The most room that is left for the counts' scatter, in units of γ.
const MOST_SCATTER: f64 = 0.5;
/// The ends of the axis move in round steps, of about one part in this many.
const HEIGHT_STEPS: f64 = 40.0;

// Where the lines' names stand, in ems.
const LIMIT_NAME_ABOVE: f64 = 1.5;
const SUM_NAME_BELOW: f64 = 1.1;
const LEAST_ABOVE_AXIS: f64 = 0.1;

pub fn chart(model: &Model) -> Option<Box<dyn Chart + '_>> {
    chart_of(Gamma, model)
}

struct Gamma;

impl Quantity for Gamma {
    fn wording(&self) -> Wording {
        Wording {
            title: "Each bit multiplies the paths by γ",
            caption: "The expansion factor γᵢ: paths after bit i, for each path before it.",
            name: "expansion factor γᵢ",
            symbol: "expansion factor γᵢ",
            moment: "at bit",
        }
    }

    fn theory_height(&self, _: Intervals, step: &Expansion) -> f64 {
        step.gamma
    }

    fn counted_heights(&self, series: &Series, i: usize) -> Option<ErrorBar> {
        let step = series.counted(i)?;
        Some(ErrorBar::around(step.gamma.value, step.gamma.standard_error))
    }

    fn spell_theory(&self, _: Intervals, step: &Expansion) -> String {
        fixed(step.gamma, 6)
    }

    fn spell_counted(&self, _: Intervals, step: &CountedStep) -> String {
        with_error(step.gamma)
    }

    fn y_span(&self, model: &Model, all: &[Series], theory: Span) -> Span {
        let sums = all.iter().map(|series| series.intervals.summed_width());
        let span = Span::around(sums.chain([theory.low(), theory.high()]));
        let scatter = expected_scatter(model, &all[0]);
        let below = scatter.max(ROOM_BELOW * span.length());
        let above = scatter.max(ROOM_ABOVE * span.length());
        span.padded(below, above).rounded(HEIGHT_STEPS)
    }

    fn y_axis(&self, span: Span, ticks: f64) -> Axis {
        Axis::linear(span, ticks)
    }

    /// Draws a line at each summed width and each Pisot limit, and names them if there is one q.
    fn draw_guides(&self, sheet: &mut Sheet, plot: &Plot, _: &Model, all: &[Series]) {
        for series in all {
            plot.rule(sheet, series.intervals.summed_width(), Stroke::GUIDE);
            if series.intervals.pisot().is_some() {
                plot.rule(sheet, series.theory.limit, PISOT_LIMIT);
            }
        }
        if let [only] = all {
            if only.intervals.pisot().is_some() {
                name_pisot_limit(sheet, plot, only.theory.limit);
            }
            name_summed_width(sheet, plot, only.intervals);
        }
    }

    fn guides_entry(&self, all: &[Series]) -> Option<LegendEntry> {
        let is_comparing = all.len() > 1;
        is_comparing.then(|| LegendEntry::line(Stroke::GUIDE, Bars(all[0].intervals).sum_name()))
    }
}

/// How far the counts may stray from the theory: two standard errors of γ₁, given the codewords.
fn expected_scatter(model: &Model, series: &Series) -> f64 {
    let wanted = model.settings.codewords;
    let codewords = if series.is_first_look { wanted.min(PREVIEWED_CODEWORDS) } else { wanted };
    let forking_share = (series.theory.step(1).gamma - 1.0).clamp(0.01, 0.99);
    let variance = forking_share * (1.0 - forking_share) / codewords as f64;
    (2.0 * variance.sqrt()).min(MOST_SCATTER)
}

fn name_pisot_limit(sheet: &mut Sheet, plot: &Plot, limit: f64) {
    let name = format!("limit {}", fixed(limit, 6));
    let at = Point::new(plot.frame.x1, plot.pixel_y(limit) - LIMIT_NAME_ABOVE * sheet.em);
    sheet.label_if_clear(&name, &[at], TextStyle::right(Role::Accent));
}

/// Names the line from below, where the space is free, since γᵢ comes down to it from above.
fn name_summed_width(sheet: &mut Sheet, plot: &Plot, intervals: Intervals) {
    let sum = intervals.summed_width();
    let decimals = if intervals.is_fair() { 6 } else { 4 };
    let name = format!("{} = {}", Bars(intervals).sum_name(), trimmed(sum, decimals));
    let line_y = plot.pinned(Datum::new(0.0, sum)).y;
    let lowest = plot.frame.y1 - LEAST_ABOVE_AXIS * sheet.em;
    let at = Point::new(plot.frame.x1, (line_y + SUM_NAME_BELOW * sheet.em).min(lowest));
    sheet.label_if_clear(&name, &[at], TextStyle::right(Role::Muted).backed());
}
