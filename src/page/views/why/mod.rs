//! The story, which links call `why`. It follows one small message through its scenes. Its prose is in
//! `www/views/why.html`.
//!
//! - `example` is that message, with its codeword and its paths.
//! - `scene` says what a scene is made of. Each has a module, in this order: `problem`,
//!   `narrowing` (two scenes), `fork`, `copy`, `hill`, `fold`, `flat`, `limit`, `cost`, `rivals` and
//!   `verdict`. The last two share their `standards`.
//! - `guesses` holds back a scene's answer, and `slides` steps through the scenes for a clicker.
//! - `changes` says when the reader has left the example, and restores it.
//! - `words` gathers what the scenes say, `numbers` rounds for them, `caveats` has the warnings,
//!   and `data` is what is exported.

mod caveats;
mod changes;
mod copy;
mod cost;
mod data;
mod example;
mod flat;
mod fold;
mod fork;
mod guesses;
mod hill;
mod limit;
mod narrowing;
mod numbers;
mod problem;
mod rivals;
mod scene;
mod slides;
mod standards;
mod verdict;
mod words;

use std::sync::LazyLock;

use scene::SceneDefinition;

use crate::page::model::Pace;
use crate::page::settings::Scene;
use crate::page::view::{ChartMaker, Command, ViewDefinition};
use crate::page::work::TaskSource;

/// How long the four moves of the scene `fold` take, in milliseconds.
const FOLD_TIME: f64 = 3600.0;

/// In the order in which they are told.
static SCENES: [SceneDefinition; 12] = [
    problem::SCENE,
    narrowing::INTERVAL_SCENE,
    narrowing::OVERLAP_SCENE,
    fork::SCENE,
    copy::SCENE,
    hill::SCENE,
    fold::SCENE,
    flat::SCENE,
    limit::SCENE,
    cost::SCENE,
    rivals::SCENE,
    verdict::SCENE,
];

static TASKS: LazyLock<Vec<&dyn TaskSource>> =
    LazyLock::new(|| SCENES.iter().flat_map(|scene| scene.tasks).copied().collect());

static CHARTS: LazyLock<Vec<(&str, ChartMaker)>> =
    LazyLock::new(|| SCENES.iter().map(|scene| scene.chart).collect());

static COMMANDS: LazyLock<Vec<(&str, Command)>> = LazyLock::new(|| {
    let of_scenes = SCENES.iter().flat_map(|scene| scene.commands);
    of_scenes.chain(slides::COMMANDS).chain(changes::COMMANDS).copied().collect()
});

pub static VIEW: LazyLock<ViewDefinition> = LazyLock::new(|| ViewDefinition {
    tasks: &TASKS,
    charts: &CHARTS,
    tables: &[data::BLOCKS, data::CANDIDATES, flat::FOLDS],
    values: data::values,
    words: words::describe,
    caveats: caveats::CHECKS,
    commands: &COMMANDS,
    opening: |settings| settings.time = 1,
    pace: |_| Pace { fold: Some(FOLD_TIME), ..Pace::STEADY },
});

/// Each scene's chart. The exercises have none.
pub fn scene_charts() -> impl Iterator<Item = (Scene, &'static str)> {
    SCENES.iter().map(|definition| (definition.scene, definition.chart.0))
}

#[cfg(test)]
mod tests;
