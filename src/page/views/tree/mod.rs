//! The Tree view: one block's intervals, its codeword, and every path that the decoder follows.

mod block;
mod data;
mod decoding_tree;
mod encoding;
mod path_spectrum;
mod survey;
mod survey_task;
mod words;

use block::select_neighbour;

use super::shared::theory_task::TheoryTask;
use crate::page::model::Pace;
use crate::page::view::ViewDefinition;
use crate::page::work::Tasks;

/// The step at which the tab opens: a tree that has branched, and still fits on a phone.
const GROWN: usize = 6;

pub static VIEW: ViewDefinition = ViewDefinition {
    tasks: &[
        &Tasks(|settings, _| vec![TheoryTask::new(settings, settings.q)]),
        &Tasks(survey_task::wanted),
    ],
    charts: &[
        ("tree", decoding_tree::chart),
        ("encoding", encoding::chart),
        ("path-spectrum", path_spectrum::chart),
    ],
    tables: &[data::TREE],
    values: data::values,
    words: words::describe,
    commands: &[
        ("previous-path", |model| Some(select_neighbour(model, false))),
        ("next-path", |model| Some(select_neighbour(model, true))),
    ],
    opening: |settings| settings.time = settings.time.max(GROWN.min(settings.steps())),
    pace: |_| Pace::STEADY,
};

#[cfg(test)]
mod tests;
