//! What a clicker's two buttons do: a scene's own steps come first, and then the next scene.

use super::words::asks;
use crate::page::model::{Action, Guess, Learning, Model};
use crate::page::settings::{Scene, Stage};

fn current(model: &Model) -> Scene {
    model.settings.scene.unwrap_or(Scene::Problem)
}

fn go_to(scene: Scene) -> Action {
    Action::set("scene", scene.name())
}

pub fn next(model: &Model) -> Option<Action> {
    match current(model) {
        scene if asks(model, scene) => Some(Action::Learn(Learning::Guess(scene, Guess::Skipped))),
        Scene::Fold if model.settings.stage != Some(Stage::Shrink) => {
            Some(super::fold::next_stage(model).1)
        }
        scene => scene.moved(1).map(go_to),
    }
}

pub fn previous(model: &Model) -> Option<Action> {
    match (current(model), model.settings.stage) {
        (Scene::Fold, Some(stage)) => {
            Some(Action::Hold((stage as usize).checked_sub(1).map(|before| Stage::NAMES[before].1)))
        }
        (scene, _) => scene.moved(-1).map(go_to),
    }
}
