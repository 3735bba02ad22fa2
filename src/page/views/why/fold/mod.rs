//! The scene `fold`: what reading one bit does to many paths.
//!
//! - `crowd` is those paths, from the real codec, with the theory's curve over them.
//! - `motion` says where each stands part of the way through a fold, and `chart` draws that.

mod chart;
mod crowd;
mod motion;

pub use chart::chart;
use crowd::Crowds;

use crate::page::model::{Action, Learning, Model};
use crate::page::settings::Stage;
use crate::page::words::Words;

const STAGES: [&str; 4] = ["Fork", "Zoom", "Stack", "Rescale"];

/// The scene starts with a few paths, which the eye can follow one by one.
fn shows_few(Model { settings, lesson, .. }: &Model) -> bool {
    lesson.is_paced && !lesson.has_crowd && settings.time == 1 && !settings.present
}

/// The next step through the scene, and its name.
pub fn next_stage(model: &Model) -> (String, Action) {
    let next = model.settings.stage.map_or(0, |stage| stage as usize + 1);
    match Stage::NAMES.get(next) {
        Some((_, Stage::Shrink)) | None if shows_few(model) => {
            ("Again, with 100".into(), Action::Learn(Learning::Crowd))
        }
        Some(&(_, stage)) => (format!("Next: {}", STAGES[next]), Action::Hold(Some(stage))),
        None => (format!("Next: bit {}", model.settings.time + 1), Action::Forward),
    }
}

/// What the picture shows now.
fn caption(model: &Model) -> String {
    let (crowds, is_few) = (Crowds::of(model), shows_few(model));
    let (bit, progress) = model.fold().unwrap_or((model.settings.time, 0.0));
    let dots = crowds.before(bit).dots(is_few);
    let (paths, forks) = (dots.len(), dots.iter().filter(|dot| dot.forks()).count());
    let is_flat = crowds.before(bit).is_flat();
    match (progress > 0.0).then(|| Stage::at(progress)) {
        None if bit == 1 => format!("Before bit 1: {paths} messages, with no guess made yet. {forks} are in the overlap."),
        None => format!("Before bit {bit}: a sample of {paths} paths, each at its u in its own bar. {forks} of them are in the overlap."),
        Some(Stage::Split) if forks == 0 => "Fork: none is in the overlap, so each dot just goes to its own bar.".into(),
        Some(Stage::Split) => format!("Fork: the {forks} in the overlap go to both bars. The others go to one."),
        Some(Stage::Stretch) if is_few || is_flat => "Zoom: each bar grows to the whole line, and carries its dots to a new u.".into(),
        Some(Stage::Stretch) => "Zoom: each bar grows to the whole line. 0’s bar took the hill’s rising side, and 1’s bar its falling side.".into(),
        Some(Stage::Stack) if is_few || is_flat => format!("Stack: back on one line, {paths} paths have become {}.", paths + forks),
        Some(Stage::Stack) => format!("Stack: where one layer is thin the other is thick, so the slopes partly cancel. {paths} paths have become {}.", paths + forks),
        Some(Stage::Shrink) if is_flat => "Rescale: drawn at the old size, it is as flat as before.".into(),
        Some(Stage::Shrink) => "Rescale: drawn at the old size, with 100 dots again. The dashed curve is the hill before this bit.".into(),
    }
}

pub fn describe(model: &Model, words: &mut Words) {
    words.say("fold-caption", caption(model));
    words.say("fold-next", next_stage(model).0);
}
