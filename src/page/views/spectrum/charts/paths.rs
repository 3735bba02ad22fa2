//! Paths per codeword, on a logarithmic scale.

use std::f64::consts::{LN_2, LOG10_2};

use super::step_series::{ErrorBar, Quantity, Wording, chart_of};
use crate::Intervals;
use crate::experiment::CountedStep;
use crate::page::chart::Chart;
use crate::page::drawing::format::{from_log2, percent};
use crate::page::drawing::{Axis, Datum, LegendEntry, Plot, Role, Sheet, Span};
use crate::page::model::Model;
use crate::page::views::spectrum::series::Series;
use crate::page::views::spectrum::tasks::codewords::slices;
use crate::theory::Expansion;

const BAND_OPACITY: f64 = 0.17;
/// The factor by which the axis outreaches the theory, before any room for the band.
const HEADROOM: f64 = 1.02;
/// The top of the axis moves in round steps, of about one part in this many.
const HEIGHT_STEPS: f64 = 20.0;
/// The room under a count of one path, as a share of the axis.
const PADDING: f64 = 0.03;

pub fn chart(model: &Model) -> Option<Box<dyn Chart + '_>> {
    chart_of(MeanPaths, model)
}

struct MeanPaths;

impl Quantity for MeanPaths {
    fn wording(&self) -> Wording {
        Wording {
            title: "Paths per codeword",
            caption: "",
            name: "mean paths",
            symbol: "mean population E(Jᵢ)",
            moment: "after bit",
        }
    }

    fn theory_height(&self, _: Intervals, step: &Expansion) -> f64 {
        height(step.log2_paths)
    }

    fn counted_heights(&self, series: &Series, i: usize) -> Option<ErrorBar> {
        let step = series.counted(i)?;
        let in_bits = ErrorBar::around(step.log2_paths.value, step.log2_paths.standard_error);
        Some(in_bits.map(height))
    }

    fn spell_theory(&self, _: Intervals, step: &Expansion) -> String {
        from_log2(step.log2_paths, 5)
    }

    fn spell_counted(&self, _: Intervals, step: &CountedStep) -> String {
        let paths = from_log2(step.log2_paths.value, 5);
        match step.log2_paths.standard_error {
            // A small error in a log₂, times ln 2, is the relative error of the number itself.
            Some(log2_error) => format!("{paths} ± {}", percent(log2_error * LN_2)),
            None => paths,
        }
    }

    fn y_span(&self, _: &Model, _: &[Series], theory: Span) -> Span {
        // The band reaches to about twice the mean.
        let top = HEADROOM * theory.high() + LOG10_2;
        let span = Span::new(0.0, top).rounded(HEIGHT_STEPS);
        span.padded(PADDING * span.length(), 0.0)
    }

    fn y_axis(&self, span: Span, ticks: f64) -> Axis {
        Axis::logarithmic(span, ticks)
    }

    /// Draws the band that holds 90% of the codewords.
    fn draw_guides(&self, sheet: &mut Sheet, plot: &Plot, model: &Model, _: &[Series]) {
        let band = slices(model);
        let datum = |step: usize, log2_paths| Datum::new(step as f64, height(log2_paths));
        let upper_edge = band.iter().map(|slice| datum(slice.step, slice.log2_paths.end));
        let lower_edge = band.iter().map(|slice| datum(slice.step, slice.log2_paths.start));
        plot.area(sheet, upper_edge.chain(lower_edge.rev()), Role::Simulation, BAND_OPACITY);
    }

    fn guides_entry(&self, _: &[Series]) -> Option<LegendEntry> {
        Some(LegendEntry::area(Role::Simulation, BAND_OPACITY, "90% of them"))
    }
}

/// A count's place on the axis, which is its logarithm to base 10.
fn height(log2_paths: f64) -> f64 {
    log2_paths * LOG10_2
}
