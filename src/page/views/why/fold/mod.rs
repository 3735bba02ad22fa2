//! The scene `fold`: what reading one bit does to many paths.
//!
//! - `crowd` is those paths, from the real codec, with the theory's curve over them.
//! - `layers` paints that curve part of the way through a fold, and `dots` the paths.
//! - `chart` puts those above a still of each stage, and `caption` says what they show.

mod caption;
mod chart;
mod crowd;
mod dots;
mod layers;

use std::rc::Rc;

use crowd::{Crowd, Crowds, Dot};

use super::scene::SceneDefinition;
use crate::page::model::{Action, FoldMoment, Model};
use crate::page::settings::{Scene, Stage};
use crate::page::words::Words;

pub const SCENE: SceneDefinition = SceneDefinition {
    words: describe,
    has_slow_words: true,
    commands: &[("next-stage", |model| Some(step_forward(model)))],
    ..SceneDefinition::new(Scene::Fold, "fold", chart::chart)
};

/// The fold that the scene shows now.
struct Fold {
    crowds: Rc<Crowds>,
    bit: usize,
    /// From 0, at rest before the bit, to 1.
    progress: f64,
    /// The first fold has only a few paths, which the eye can follow one by one.
    has_few_dots: bool,
    /// In the first fold a stage's still means nothing until its move has been made.
    hides_later_stills: bool,
}

impl Fold {
    fn of(model: &Model) -> Self {
        let at_rest = FoldMoment { step: model.settings.time, progress: 0.0 };
        let FoldMoment { step: bit, progress } = model.fold().unwrap_or(at_rest);
        let is_first_sight = bit == 1 && model.lesson.is_paced;
        Self {
            crowds: model.derived(),
            bit,
            progress,
            has_few_dots: is_first_sight && !model.settings.present,
            hides_later_stills: is_first_sight,
        }
    }

    /// The stage under way or just ended, unless the fold has not begun.
    fn stage(&self) -> Option<Stage> {
        (self.progress > 0.0).then(|| Stage::at(self.progress))
    }

    fn before(&self) -> &Crowd {
        self.crowds.before(self.bit)
    }

    fn after(&self) -> &Crowd {
        self.crowds.before(self.bit + 1)
    }

    /// The first fold keeps its dots to the end. Later ones end with a fresh sample, or the dots
    /// would grow too many.
    fn keeps_dots(&self) -> bool {
        self.bit == 1
    }

    /// The paths that go into the fold.
    fn dots(&self) -> Vec<Dot> {
        if self.has_few_dots { self.before().few_dots() } else { self.before().dots.clone() }
    }
}

/// Goes on to the fold's next stage, or after its last to the next bit.
pub fn step_forward(model: &Model) -> Action {
    match next_stage(model) {
        Some(stage) => Action::Hold(Some(stage)),
        None => Action::Forward,
    }
}

fn next_stage(model: &Model) -> Option<Stage> {
    model.settings.stage.map_or(Some(Stage::Fork), Stage::next)
}

fn describe(model: &Model, words: &mut Words) {
    let next = match next_stage(model) {
        Some(stage) => format!("Next: {}", stage.title()),
        None => format!("Next: bit {}", model.settings.time + 1),
    };
    words.say("fold-caption", Fold::of(model).caption());
    words.say("fold-next", next);
}
