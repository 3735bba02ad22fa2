//! What a chart is. Each is built from the model for one frame, and can draw itself on any plotters
//! backend and describe itself in words and as a table.

use super::drawing::{LegendEntry, Point, Sheet, Targets};
use super::model::Action;

const MOST_LISTED: usize = 150;

pub trait Chart {
    fn title(&self) -> String;
    /// One sentence on how to read it.
    fn caption(&self) -> String;
    /// What it shows now, for a reader who cannot see it.
    fn summary(&self) -> String;
    /// Draws the chart, and returns where each row of its table is.
    fn draw(&self, sheet: &mut Sheet) -> Targets;
    fn columns(&self) -> Vec<String>;
    fn row_count(&self) -> usize;
    /// The exact values at one target, a cell for each column.
    fn row(&self, index: usize) -> Vec<String>;

    fn legend(&self) -> Vec<LegendEntry> {
        Vec::new()
    }

    /// The rows that the data table lists. The downloads have them all.
    fn listed_rows(&self) -> Vec<usize> {
        (0..self.row_count()).step_by(self.row_count().div_ceil(MOST_LISTED).max(1)).collect()
    }

    /// What can be done with it on the page. Exported figures leave this out.
    fn hint(&self) -> &str {
        ""
    }

    /// The caption of an exported figure, which has none of the page's other words beside it.
    fn figure_caption(&self) -> String {
        self.caption()
    }

    /// Whether it shows the current q alone, so that a figure's title should name it.
    fn is_for_one_q(&self) -> bool {
        true
    }

    /// What a click on a row's target does.
    fn pick(&self, _index: usize) -> Option<Action> {
        None
    }

    /// Whether a drag picks every row that it crosses.
    fn sweep(&self) -> Sweep {
        Sweep::Never
    }

    /// What moving one of the sheet's handles to this share of its track does.
    fn drag(&self, _handle: usize, _share: f64) -> Option<Action> {
        None
    }

    /// Moves what is shown to the right, by a share of the frame's width.
    fn pan(&self, _by: f64) -> Option<Action> {
        None
    }

    /// Scales what is shown by `factor`, about a point given as shares of the frame from its
    /// bottom left corner.
    fn zoom(&self, _factor: f64, _about: Point) -> Option<Action> {
        None
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Sweep {
    Never,
    /// A finger's drag is left to scroll the page.
    ByMouse,
    ByAnyPointer,
}

pub fn headings<const N: usize>(names: [&str; N]) -> Vec<String> {
    names.map(str::to_owned).into()
}
