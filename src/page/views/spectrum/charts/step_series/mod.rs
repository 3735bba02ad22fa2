//! A chart of one quantity against decoding time: theory and simulation, at each compared q.
//!
//! - `quantity` is what differs from one such chart to another.
//! - `picture` draws the chart, with the counted `points`, and `shading` where the theory fails.
//! - `legend` and `table` describe it.

mod legend;
mod picture;
mod points;
mod quantity;
mod shading;
mod table;

pub use quantity::{ErrorBar, Quantity, Wording};

use crate::page::chart::{Chart, DataTable};
use crate::page::drawing::{LegendEntry, Sheet, Targets};
use crate::page::model::{Action, Model};
use crate::page::settings::keys;
use crate::page::views::shared::bars::Bars;
use crate::page::views::spectrum::series::Series;

pub fn chart_of(quantity: impl Quantity + 'static, model: &Model) -> Option<Box<dyn Chart + '_>> {
    let quantity = Box::new(quantity);
    let series = Series::all(model);
    if series.is_empty() {
        return None;
    }
    Some(Box::new(StepChart { quantity, model, series, steps: model.settings.steps() }))
}

struct StepChart<'a> {
    quantity: Box<dyn Quantity>,
    model: &'a Model,
    /// The current q first, then those compared with it.
    series: Vec<Series<'a>>,
    steps: usize,
}

impl Chart for StepChart<'_> {
    fn title(&self) -> String {
        self.quantity.wording().title.into()
    }

    fn caption(&self) -> String {
        format!("{} {}", self.quantity.wording().caption, self.quantity.note()).trim().into()
    }

    fn summary(&self) -> String {
        let sentences: Vec<_> = self.series.iter().map(|series| self.summarize(series)).collect();
        sentences.join(" ")
    }

    fn draw(&self, sheet: &mut Sheet) -> Targets {
        self.draw_picture(sheet)
    }

    fn table(&self) -> DataTable<'_> {
        DataTable::new(self.columns(), self.row_count(), |row| self.row(row))
    }

    fn legend(&self) -> Vec<LegendEntry> {
        self.legend_entries()
    }

    fn is_for_one_q(&self) -> bool {
        !self.is_comparing()
    }

    fn pick(&self, row: usize) -> Option<Action> {
        Some(Action::set(keys::TIME, self.step_of(row)))
    }
}

impl StepChart<'_> {
    /// The series at the current q.
    fn current(&self) -> &Series<'_> {
        &self.series[0]
    }

    fn is_comparing(&self) -> bool {
        self.series.len() > 1
    }

    /// One sentence on where a series starts and ends.
    fn summarize(&self, series: &Series) -> String {
        let Wording { name, moment, .. } = self.quantity.wording();
        let intervals = series.intervals;
        let steps = self.steps;
        let q = Bars(intervals).q_name();
        let first = self.quantity.spell_theory(intervals, series.theory.step(1));
        let last = self.quantity.spell_theory(intervals, series.theory.step(steps));
        let count = match series.counted(steps) {
            Some(step) => {
                let verb = if step.exact { "counted" } else { "estimated" };
                let warning = if step.degenerate { " (unreliable)" } else { "" };
                format!(", {verb} as {}{warning}", self.quantity.spell_counted(intervals, &step))
            }
            None => String::new(),
        };
        format!(
            "At q = {q}, {name} goes from {first} {moment} 1 to {last} {moment} {steps}{count}."
        )
    }
}
