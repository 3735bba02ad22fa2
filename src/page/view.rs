//! What a view is made of. Each view's folder fills this in once.

use serde_json::Value;

use super::chart::Chart;
use super::export::Table;
use super::model::{Action, Model, Pace};
use super::settings::Settings;
use super::words::Words;
use super::work::TaskSource;

/// Gives nothing until there is data to draw.
pub type ChartMaker = for<'a> fn(&'a Model) -> Option<Box<dyn Chart + 'a>>;
pub type Command = fn(&Model) -> Option<Action>;

/// A search for what a reader must know to trust some of a view's numbers.
pub struct CaveatCheck {
    /// The charts and tables that show those numbers. The check looks only at results that all of
    /// them need, so that it costs a file no more work.
    pub concerns: &'static [&'static str],
    /// Gives a sentence for each caveat, and usually none.
    pub find: fn(&Model) -> Vec<String>,
}

pub struct ViewDefinition {
    /// Most urgent first.
    pub tasks: &'static [&'static dyn TaskSource],
    /// By their `data-chart` names.
    pub charts: &'static [(&'static str, ChartMaker)],
    pub tables: &'static [Table],
    /// The JSON's results that are not tables.
    pub values: fn(&Model) -> Vec<(&'static str, Value)>,
    pub words: fn(&Model, &mut Words),
    pub caveats: &'static [CaveatCheck],
    /// By their `data-command` names.
    pub commands: &'static [(&'static str, Command)],
    pub pace: fn(&Model) -> Pace,
    /// What the tab sets, so that the view opens on a full picture. A link is taken as it stands.
    pub opening: fn(&mut Settings),
}

impl ViewDefinition {
    /// The chart of this name, if the view has it and it has data.
    pub fn chart<'a>(&self, name: &str, model: &'a Model) -> Option<Box<dyn Chart + 'a>> {
        let (_, make) = self.charts.iter().find(|(known, _)| *known == name)?;
        make(model)
    }

    pub fn chart_names(&self) -> Vec<&'static str> {
        self.charts.iter().map(|&(name, _)| name).collect()
    }

    #[cfg(test)]
    pub fn command_names(&self) -> Vec<&'static str> {
        self.commands.iter().map(|&(name, _)| name).collect()
    }

    pub fn has_chart(&self, name: &str) -> bool {
        self.charts.iter().any(|(known, _)| *known == name)
    }

    pub fn csv(&self, name: &str) -> Option<&Table> {
        self.tables.iter().find(|table| table.is_csv() && table.name == name)
    }

    #[cfg(not(target_arch = "wasm32"))]
    pub fn csv_names(&self) -> Vec<&'static str> {
        self.tables.iter().filter(|table| table.is_csv()).map(|table| table.name).collect()
    }

    /// What the view's button of this name does now.
    pub fn command(&self, name: &str, model: &Model) -> Option<Action> {
        let (_, command) = self.commands.iter().find(|(known, _)| *known == name)?;
        command(model)
    }
}
