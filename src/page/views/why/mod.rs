//! The Why view: a story that follows one small message through ten scenes. Its prose is in
//! `www/views/why.html`.
//!
//! - `example` is that message, with its codeword and its paths.
//! - Each scene has a module with its chart and its live words, in this order: `problem`,
//!   `narrowing` (two scenes), `fork`, `copy`, `hill`, `fold`, `limit`, `cost` and `verdict`.
//! - `slides` steps through them for a clicker, `words` gathers what they say, and `data` is
//!   what is exported.

mod copy;
mod cost;
mod data;
mod example;
mod fold;
mod fork;
mod hill;
mod limit;
mod narrowing;
mod numbers;
mod problem;
mod slides;
mod verdict;
mod words;

use crate::page::model::{Action, Guess, Learning, Pace};
use crate::page::settings::Scene;
use crate::page::view::ViewDefinition;
use crate::page::work::Tasks;

pub static VIEW: ViewDefinition = ViewDefinition {
    tasks: &[&Tasks(problem::wanted), &Tasks(limit::wanted), &Tasks(verdict::wanted)],
    charts: &[
        ("cameras", problem::chart),
        ("interval", narrowing::halves),
        ("ruler", narrowing::overlapping),
        ("overlap", fork::chart),
        ("copy", copy::chart),
        ("hill", hill::chart),
        ("fold", fold::chart),
        ("limit", limit::chart),
        ("cost", cost::chart),
        ("verdict", verdict::chart),
    ],
    tables: &[data::BLOCKS, data::CANDIDATES],
    values: data::values,
    words: words::describe,
    commands: &[
        ("replay-zoom", |_| Some(Action::Learn(Learning::Zoom))),
        ("hill-right", |_| guess(Scene::Hill, Guess::Right)),
        ("hill-wrong", |_| guess(Scene::Hill, Guess::Wrong)),
        ("hill-skip", |_| guess(Scene::Hill, Guess::Skipped)),
        ("limit-right", |_| guess(Scene::Limit, Guess::Right)),
        ("limit-wrong", |_| guess(Scene::Limit, Guess::Wrong)),
        ("limit-skip", |_| guess(Scene::Limit, Guess::Skipped)),
        ("next-stage", |model| Some(fold::next_stage(model).1)),
        ("another-message", cost::another_message),
        ("next-slide", slides::next),
        ("previous-slide", slides::previous),
    ],
    opening: |settings| settings.time = 1,
    pace: |_| Pace { fold: Some(3600.0), ..Pace::STEADY },
};

fn guess(scene: Scene, guess: Guess) -> Option<Action> {
    Some(Action::Learn(Learning::Guess(scene, guess)))
}

#[cfg(test)]
mod tests;
