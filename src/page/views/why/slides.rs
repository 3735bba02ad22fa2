//! What a clicker's two buttons do: a scene's own steps come first, and then the next scene.

use super::fold;
use super::guesses::{awaits_guess, guess};
use crate::page::model::{Action, Guess, Learning, Model};
use crate::page::settings::{Scene, Stage, keys};
use crate::page::view::Command;

pub const EXERCISES: usize = 6;

pub const COMMANDS: &[(&str, Command)] = &[("next-slide", next), ("previous-slide", previous)];

/// A scene's own steps are to uncover its guess, to make the fold's four moves, or to open each
/// exercise's answer.
fn next(model: &Model) -> Option<Action> {
    let has_folded = model.settings.stage == Some(Stage::Rescale);
    match current(model) {
        scene if awaits_guess(model, scene) => Some(guess(scene, Guess::Skipped)),
        Scene::Fold if !has_folded => Some(fold::step_forward(model)),
        Scene::Exercises if model.lesson.answered < EXERCISES => {
            Some(show_answer(model.lesson.answered + 1))
        }
        _ => turn(model, 1),
    }
}

fn previous(model: &Model) -> Option<Action> {
    let scene = current(model);
    match model.settings.stage {
        // Before the first stage there is none, which puts the fold back at rest.
        Some(stage) if scene == Scene::Fold => Some(Action::Hold(stage.previous())),
        _ if scene == Scene::Exercises && model.lesson.answered > 0 => {
            Some(show_answer(model.lesson.answered - 1))
        }
        _ => turn(model, -1),
    }
}

fn current(model: &Model) -> Scene {
    model.settings.scene.unwrap_or(Scene::Problem)
}

fn show_answer(exercise: usize) -> Action {
    Action::Learn(Learning::Answer(exercise))
}

/// Goes this many scenes on, unless the scene is shown alone.
fn turn(model: &Model, by: isize) -> Option<Action> {
    let scene = current(model).moved(by).filter(|_| !model.settings.shows_one_scene())?;
    Some(Action::set(keys::SCENE, scene.name()))
}
