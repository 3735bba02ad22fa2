//! What a scene is made of. Each scene's module fills this in once.

use crate::page::model::Model;
use crate::page::settings::Scene;
use crate::page::view::{ChartMaker, Command};
use crate::page::words::Words;
use crate::page::work::TaskSource;

pub struct SceneDefinition {
    pub scene: Scene,
    /// The scene's chart, with its `data-chart` name.
    pub chart: (&'static str, ChartMaker),
    pub words: fn(&Model, &mut Words),
    /// Whether the words take so much work that, out of sight, they should wait for rest.
    pub has_slow_words: bool,
    /// These run wherever the reader is in the story, unless their source asks what is in sight.
    pub tasks: &'static [&'static dyn TaskSource],
    /// By their `data-command` names.
    pub commands: &'static [(&'static str, Command)],
}

impl SceneDefinition {
    /// A scene with a chart, and so far no words, tasks or commands.
    pub const fn new(scene: Scene, chart_name: &'static str, chart: ChartMaker) -> Self {
        Self {
            scene,
            chart: (chart_name, chart),
            words: |_, _| {},
            has_slow_words: false,
            tasks: &[],
            commands: &[],
        }
    }
}
