//! What differs between the charts against time.

use crate::Intervals;
use crate::experiment::CountedStep;
use crate::page::drawing::{Axis, LegendEntry, Plot, Sheet, Span};
use crate::page::model::Model;
use crate::page::views::spectrum::series::Series;
use crate::theory::Expansion;

/// Something that both the theory and the real codec give at each step. A height is a place on the
/// y axis, so on a logarithmic axis it is a logarithm.
pub trait Quantity {
    fn wording(&self) -> Wording;

    fn theory_height(&self, intervals: Intervals, step: &Expansion) -> f64;
    /// The heights of the count at step i and of its error bar, if it can say enough to be drawn.
    fn counted_heights(&self, series: &Series, i: usize) -> Option<ErrorBar>;

    fn spell_theory(&self, intervals: Intervals, step: &Expansion) -> String;
    fn spell_counted(&self, intervals: Intervals, step: &CountedStep) -> String;

    /// The heights to show. They follow the theory's, so as to hold still while counts stream in.
    fn y_span(&self, model: &Model, all: &[Series], theory: Span) -> Span;
    fn y_axis(&self, span: Span, ticks: f64) -> Axis;

    /// What the caption adds for these settings.
    fn note(&self) -> String {
        String::new()
    }

    /// Draws what lies behind the data.
    fn draw_guides(&self, _sheet: &mut Sheet, _plot: &Plot, _model: &Model, _all: &[Series]) {}

    /// The legend's entry for the guides, where the chart does not name them.
    fn guides_entry(&self, _all: &[Series]) -> Option<LegendEntry> {
        None
    }
}

pub struct Wording {
    pub title: &'static str,
    pub caption: &'static str,
    /// What the y axis and the summary call the quantity.
    pub name: &'static str,
    /// The same in the paper's terms.
    pub symbol: &'static str,
    /// How the quantity stands to a bit: "at bit" or "after bit".
    pub moment: &'static str,
}

/// A point, with one standard error below and above it.
#[derive(Clone, Copy)]
pub struct ErrorBar {
    pub foot: f64,
    pub point: f64,
    pub top: f64,
}

impl ErrorBar {
    /// A value whose error is unknown gets a bar of no length.
    pub fn around(value: f64, standard_error: Option<f64>) -> Self {
        let error = standard_error.unwrap_or(0.0);
        Self { foot: value - error, point: value, top: value + error }
    }

    /// The same bar on another scale.
    pub fn map(self, scale: impl Fn(f64) -> f64) -> Self {
        Self { foot: scale(self.foot), point: scale(self.point), top: scale(self.top) }
    }
}
