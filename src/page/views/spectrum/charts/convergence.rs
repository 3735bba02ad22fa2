//! The gap from γᵢ to the bars' summed width. On a logarithmic scale, its slope is the speed of
//! convergence.

use super::step_series::{ErrorBar, Quantity, Wording, chart_of};
use crate::Intervals;
use crate::experiment::CountedStep;
use crate::page::chart::Chart;
use crate::page::drawing::format::significant;
use crate::page::drawing::{Axis, Datum, LegendEntry, Plot, Role, Sheet, Span, Stroke};
use crate::page::model::Model;
use crate::page::settings::Settings;
use crate::page::views::spectrum::accuracy::block_end_start;
use crate::page::views::spectrum::decay::Decay;
use crate::page::views::spectrum::series::Series;
use crate::theory::Expansion;

/// On a grid of the usual cells or more, smaller gaps may be the theory's own error.
const USUAL_FLOOR: f64 = 1e-7;
const USUAL_CELLS: f64 = 1e5;
const HIGHEST_FLOOR: f64 = 1e-3;
/// A count can show a gap that is more than this many of its standard errors.
const LEAST_ERRORS: f64 = 2.0;
/// The axis runs down from 1 through at least this many decades.
const FEWEST_DECADES: f64 = 4.0;
const SLOPE: Stroke = Stroke::new(Role::Accent, 1.4).dashed(4.0, 3.0);
/// From the theory's curve up to the line of the slope to expect, in decades.
const SLOPE_LIFT: f64 = 0.4;

pub fn chart(model: &Model) -> Option<Box<dyn Chart + '_>> {
    let settings = &model.settings;
    chart_of(Gap { floor: floor(settings), decay: Decay::of(settings) }, model)
}

/// The least gap that is a result. Near a Pisot value the error grows faster than the cells' width.
fn floor(settings: &Settings) -> f64 {
    let coarseness = (USUAL_CELLS / settings.cells as f64).max(1.0);
    (USUAL_FLOOR * coarseness * coarseness).min(HIGHEST_FLOOR)
}

struct Gap {
    floor: f64,
    decay: Decay,
}

impl Gap {
    /// A gap's place on the axis, which ends at the floor. Even a gap of 0 has one, a decade under that.
    fn height(&self, gap: f64) -> f64 {
        libm::log10(gap.max(self.floor / 10.0))
    }
}

impl Quantity for Gap {
    fn wording(&self) -> Wording {
        Wording {
            title: "How fast γ settles",
            caption: "Its gap from the two bars’ summed width, 2q for fair bits.",
            name: "the gap of γᵢ",
            symbol: "|γᵢ − (w₀ + w₁)|, or |γᵢ − 2q| for fair bits",
            moment: "at bit",
        }
    }

    fn note(&self) -> String {
        let floor = significant(self.floor, 1);
        format!(
            "{} Counts are drawn while the theory’s gap is over two of their errors, and the theory \
             down to {floor}, where its grid’s error begins.",
            self.decay.explanation()
        )
    }

    fn theory_height(&self, intervals: Intervals, step: &Expansion) -> f64 {
        self.height(gap(intervals, step.gamma))
    }

    /// The theory chooses the steps. If the counts did, only the unlucky ones would be left.
    fn counted_heights(&self, series: &Series, i: usize) -> Option<ErrorBar> {
        let counted = series.counted(i)?.gamma;
        let expected_gap = gap(series.intervals, series.theory.step(i).gamma);
        let can_show_gap = expected_gap > LEAST_ERRORS * counted.standard_error?;
        let bar = ErrorBar::around(gap(series.intervals, counted.value), counted.standard_error);
        can_show_gap.then(|| bar.map(|gap| self.height(gap)))
    }

    fn spell_theory(&self, intervals: Intervals, step: &Expansion) -> String {
        let gap = gap(intervals, step.gamma);
        if gap < self.floor {
            format!("under {}", significant(self.floor, 1))
        } else {
            significant(gap, 3)
        }
    }

    fn spell_counted(&self, intervals: Intervals, step: &CountedStep) -> String {
        let gap = significant(gap(intervals, step.gamma.value), 3);
        match step.gamma.standard_error {
            Some(error) => format!("{gap} ± {}", significant(error, 2)),
            None => gap,
        }
    }

    fn y_span(&self, _: &Model, _: &[Series], theory: Span) -> Span {
        let lowest = theory.low().floor().min(-FEWEST_DECADES).max(libm::log10(self.floor));
        Span::new(lowest, 0.0)
    }

    fn y_axis(&self, span: Span, ticks: f64) -> Axis {
        Axis::logarithmic(span, ticks)
    }

    /// Draws the slope to expect, beside the later half of the curve that is above the floor.
    fn draw_guides(&self, sheet: &mut Sheet, plot: &Plot, model: &Model, all: &[Series]) {
        let Some(ratio) = self.decay.ratio() else { return };
        let Series { intervals, theory, .. } = &all[0];
        let clear_steps = theory.steps.iter().take(block_end_start(&model.settings) - 1);
        let gaps = clear_steps.map(|step| gap(*intervals, step.gamma));
        let Some((last, gap)) = (1..).zip(gaps).filter(|&(_, gap)| gap >= self.floor).last() else {
            return;
        };
        let end = Datum::new(f64::from(last), libm::log10(gap) + SLOPE_LIFT);
        let run = (end.x - 1.0) / 2.0;
        let start = Datum::new(end.x - run, end.y - run * libm::log10(ratio));
        plot.curve(sheet, [start, end], SLOPE);
    }

    fn guides_entry(&self, _: &[Series]) -> Option<LegendEntry> {
        self.decay.ratio().map(|_| LegendEntry::line(SLOPE, "the slope to expect"))
    }
}

fn gap(intervals: Intervals, gamma: f64) -> f64 {
    (gamma - intervals.summed_width()).abs()
}
