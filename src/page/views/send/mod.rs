//! The Send view: a sender, a noisy copy, and a receiver that never sees the message.
//!
//! `ends` is what each of them holds, and `receive_task` decodes. `verdict` says what came of it,
//! and `chart` draws the candidates. `words` fills in the cards, and `data` exports.

mod chart;
mod data;
mod ends;
mod receive_task;
#[cfg(test)]
mod tests;
mod verdict;
mod words;

#[cfg(not(target_arch = "wasm32"))]
pub use data::result_in_bits;

use crate::experiment::biased_source;
use crate::page::model::{Action, Learning, Model, Pace};
use crate::page::settings::input::spell_bits;
use crate::page::settings::{Settings, keys};
use crate::page::view::{CaveatCheck, ViewDefinition};
use crate::page::work::Tasks;

/// A seeded message of more bits than the first is cut to the second, which a phone can draw.
const LONGEST_OPENING: usize = 64;
const OPENING_BITS: usize = 9;

pub static VIEW: ViewDefinition = ViewDefinition {
    tasks: &[&Tasks(receive_task::wanted)],
    charts: &[("candidates", chart::chart)],
    tables: &[data::CANDIDATES],
    values: data::values,
    words: words::describe,
    caveats: &[CaveatCheck { concerns: &["candidates"], find: verdict::caveats }],
    commands: &[
        ("decode", |_| Some(Action::Learn(Learning::Decode))),
        ("send-another", |model| Some(another_message(&model.settings))),
        ("be-sender", be_sender),
    ],
    opening: open_on_a_short_message,
    pace: |_| Pace::STEADY,
};

/// The start of the seeded message, unless the reader has bits of their own.
fn open_on_a_short_message(settings: &mut Settings) {
    let has_own_bits = [&settings.typed_source, &settings.typed_side, &settings.received]
        .iter()
        .any(|bits| !bits.is_empty());
    if !has_own_bits && settings.block_length > LONGEST_OPENING {
        settings.typed_source = settings.source()[..OPENING_BITS].to_vec();
    }
}

/// The next seed's message, as long as the one that is shown.
fn another_message(settings: &Settings) -> Action {
    let seed = settings.seed.wrapping_add(1);
    let typed = biased_source(seed, settings.block, settings.typed_source.len(), settings.bias);
    Action::SetAll(vec![
        (keys::SEED, seed.to_string()),
        (keys::SOURCE, spell_bits(&typed)),
        (keys::SIDE, String::new()),
    ])
}

/// Puts the received codeword aside. With no message of the reader's, the copy serves as one.
fn be_sender(model: &Model) -> Option<Action> {
    let Settings { typed_source, typed_side, .. } = &model.settings;
    let message = if typed_source.is_empty() { typed_side } else { typed_source };
    Some(Action::SetAll(vec![(keys::RECEIVED, String::new()), (keys::SOURCE, spell_bits(message))]))
}
