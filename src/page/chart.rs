//! What a chart is. Each is built from the model for one frame, and can draw itself on any plotters
//! backend and describe itself in words and as a table.

use super::drawing::{LegendEntry, Shares, Sheet, Targets};
use super::model::Action;

/// A longer table lists only evenly spaced rows. The downloads have them all.
const MOST_LISTED: usize = 150;

pub trait Chart {
    fn title(&self) -> String;
    /// One sentence on how to read the chart.
    fn caption(&self) -> String;
    /// What the chart shows now, for a reader who cannot see it.
    fn summary(&self) -> String;
    /// Draws the chart, and returns where each row of its table is.
    fn draw(&self, sheet: &mut Sheet) -> Targets;
    /// The exact values behind the marks, for tooltips and screen readers.
    fn table(&self) -> DataTable<'_>;

    fn legend(&self) -> Vec<LegendEntry> {
        Vec::new()
    }

    /// What a reader can do with the chart on the page. Exported figures leave this out.
    fn hint(&self) -> &str {
        ""
    }

    /// The caption of an exported figure, which has none of the page's other words beside it.
    fn figure_caption(&self) -> String {
        self.caption()
    }

    /// Whether the chart shows the current q alone, so that a figure's title should name it.
    fn is_for_one_q(&self) -> bool {
        true
    }

    /// A height in ems from which a figure of the chart reads well.
    #[cfg(not(target_arch = "wasm32"))]
    fn good_height(&self) -> f64 {
        12.0
    }

    /// What a click on a row's target does.
    fn pick(&self, _row: usize) -> Option<Action> {
        None
    }

    /// The row that a finger on this one means, where some rows are too thin for it to hit.
    fn row_under_finger(&self, row: usize) -> usize {
        row
    }

    /// Whether a mouse's drag across the chart picks every row that it crosses.
    fn is_swept(&self) -> bool {
        false
    }

    /// What moving one of the sheet's handles to this share of its track does.
    fn drag(&self, _handle: usize, _share: f64) -> Option<Action> {
        None
    }

    /// Moves what is shown to the right, by a share of the frame's width.
    fn pan(&self, _by: f64) -> Option<Action> {
        None
    }

    /// Scales the range that is shown by `factor`, about a place in the frame.
    fn zoom(&self, _factor: f64, _about: Shares) -> Option<Action> {
        None
    }
}

/// A chart's values as text. A row is written only when it is asked for, since the map has 65,536.
pub struct DataTable<'a> {
    pub columns: Vec<String>,
    pub row_count: usize,
    write_row: Box<dyn Fn(usize) -> Vec<String> + 'a>,
    /// The rows to list, if the chart has chosen them itself.
    chosen_rows: Option<Vec<usize>>,
}

impl<'a> DataTable<'a> {
    /// `write_row` gives a cell for each column.
    pub fn new(
        columns: impl IntoIterator<Item = impl Into<String>>,
        row_count: usize,
        write_row: impl Fn(usize) -> Vec<String> + 'a,
    ) -> Self {
        Self {
            columns: columns.into_iter().map(Into::into).collect(),
            row_count,
            write_row: Box::new(write_row),
            chosen_rows: None,
        }
    }

    /// Lists these rows, in place of evenly spaced ones.
    pub fn listing(self, rows: Vec<usize>) -> Self {
        Self { chosen_rows: Some(rows), ..self }
    }

    pub fn has_row(&self, row: usize) -> bool {
        row < self.row_count
    }

    pub fn row(&self, row: usize) -> Vec<String> {
        (self.write_row)(row)
    }

    #[cfg(test)]
    pub fn rows(&self) -> impl Iterator<Item = Vec<String>> {
        (0..self.row_count).map(|row| self.row(row))
    }

    /// The rows that the page's data table lists.
    pub fn listed_rows(&self) -> Vec<usize> {
        if let Some(rows) = &self.chosen_rows {
            return rows.clone();
        }
        let stride = self.row_count.div_ceil(MOST_LISTED).max(1);
        (0..self.row_count).step_by(stride).collect()
    }
}
