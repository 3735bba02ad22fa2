//! The scene `copy`: the codeword's paths as a tree, each held against the noisy copy.
//!
//! `candidates` scores the paths. `chart` lists them.

mod candidates;
mod chart;

pub use candidates::Candidates;

use super::scene::SceneDefinition;
use crate::page::chart::Chart;
use crate::page::drawing::format::counted;
use crate::page::model::Model;
use crate::page::settings::Scene;
use crate::page::words::Words;

pub const SCENE: SceneDefinition =
    SceneDefinition { words: describe, ..SceneDefinition::new(Scene::Copy, "copy", chart) };

fn chart(model: &Model) -> Option<Box<dyn Chart + '_>> {
    Some(Box::new(Candidates::of(model)))
}

fn describe(model: &Model, words: &mut Words) {
    let candidates = Candidates::of(model);
    words.say("copy-paths", counted(candidates.example.paths.len(), "path"));
    words.say("copy-outcome", candidates.outcome());
}
