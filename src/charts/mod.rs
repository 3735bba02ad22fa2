//! The charts, one to a file. Each is built from the model for one frame, and can draw itself on
//! any plotters backend and describe itself in words and as a table.

mod beam;
mod convergence;
mod density;
mod distance;
pub mod drawing;
mod encoding;
mod errors;
mod expansion;
pub mod figure;
mod fold;
mod heat_map;
mod legend;
mod map_gap;
mod next_spectrum;
mod path_spectrum;
mod paths;
mod rank;
mod spectrum;
mod step_series;
mod targets;
mod tree;

pub use legend::{Key, Swatch};
pub use targets::Targets;

use crate::state::{Action, Model, View};
use drawing::Sheet;

const MOST_LISTED: usize = 150;

pub trait Chart {
    fn title(&self) -> String;
    /// One sentence on how to read it.
    fn caption(&self) -> String;
    fn legend(&self) -> Vec<Key>;
    /// What it shows now, for a reader who cannot see it.
    fn summary(&self) -> String;
    /// Draws the chart, and returns where each row of its table is.
    fn draw(&self, sheet: &mut Sheet) -> Targets;
    fn columns(&self) -> Vec<String>;
    fn row_count(&self) -> usize;
    /// The exact values at one target, a cell for each column.
    fn row(&self, index: usize) -> Vec<String>;

    /// The rows that the data table lists. The downloads have them all.
    fn listed_rows(&self) -> Vec<usize> {
        (0..self.row_count()).step_by(self.row_count().div_ceil(MOST_LISTED).max(1)).collect()
    }

    /// What can be done with it on the page. Exported figures leave this out.
    fn hint(&self) -> &str {
        ""
    }

    /// Whether it shows the current q alone, so that a figure's title should name it.
    fn is_for_one_q(&self) -> bool {
        true
    }

    /// What a click on a row's target does.
    fn pick(&self, _index: usize) -> Option<Action> {
        None
    }
}

type Constructor = for<'a> fn(&'a Model) -> Option<Box<dyn Chart + 'a>>;

/// Each `data-chart` name, with its view. A constructor gives nothing until there is data to draw.
pub const CHARTS: [(&str, View, Constructor); 14] = [
    ("spectrum", View::Spectrum, spectrum::chart),
    ("next", View::Spectrum, next_spectrum::chart),
    ("gamma", View::Spectrum, expansion::chart),
    ("paths", View::Spectrum, paths::chart),
    ("convergence", View::Spectrum, convergence::chart),
    ("tree", View::Tree, tree::chart),
    ("encoding", View::Tree, encoding::chart),
    ("path-spectrum", View::Tree, path_spectrum::chart),
    ("rank", View::Decode, rank::chart),
    ("beam", View::Decode, beam::chart),
    ("errors", View::Decode, errors::chart),
    ("distance", View::Decode, distance::chart),
    ("map", View::Map, heat_map::chart),
    ("map-gap", View::Map, map_gap::chart),
];

pub fn view_of(name: &str) -> Option<View> {
    CHARTS.iter().find(|(known, ..)| *known == name).map(|&(_, view, _)| view)
}

/// The chart of this name, if the current view has it.
pub fn build<'a>(name: &str, model: &'a Model) -> Option<Box<dyn Chart + 'a>> {
    let (.., construct) =
        CHARTS.iter().find(|(known, view, _)| *known == name && *view == model.settings.view)?;
    construct(model)
}

fn headings<const N: usize>(names: [&str; N]) -> Vec<String> {
    names.map(str::to_owned).into()
}

#[cfg(test)]
mod tests;
