//! The Tree view's readouts.

use super::block::TreeBlock;
use super::counts::{level_counts, spell_mean_paths};
use crate::codec::Reading;
use crate::experiment::paths::survey::LevelCount;
use crate::page::drawing::format::{counted, fixed, from_log2, grouped, saving};
use crate::page::model::Model;
use crate::page::views::shared::theory_task::theory;
use crate::page::views::shared::typed_bits::about_message;
use crate::page::words::Words;

pub(super) fn describe(model: &Model, words: &mut Words) {
    let block = model.derived::<TreeBlock>();
    let time = model.settings.time;
    words.say("whose-bits", about_message(model));
    say_lengths(words, &block);
    show_bits(words, &block, time);
    say_path_counts(words, model);
    describe_selected_path(words, &block, time);
}

fn say_lengths(words: &mut Words, block: &TreeBlock) {
    let sent = block.codeword.len();
    words.say("source-length", counted(block.length(), "bit"));
    words.say("codeword-length", counted(sent, "bit"));
    words.say("bits-saved", saving(block.length(), sent));
}

fn show_bits(words: &mut Words, block: &TreeBlock, time: usize) {
    let source = &block.true_path.symbols;
    let selected = &block.selected.symbols;
    let codeword: Vec<bool> = block.codeword.bits().collect();
    let cursor = Some(time - 1);
    let compared = [("message", &source[..time]), ("path", &selected[..time])];
    words.show_bits("source", &[("", source)], cursor);
    words.show_bits("codeword", &[("", &codeword)], None);
    words.show_bits("selected", &compared, cursor);
}

fn say_path_counts(words: &mut Words, model: &Model) {
    let time = model.settings.time;
    let counts = level_counts(model);
    let count = counts.get(time);
    let is_one = count.is_some_and(|count| count.exact == Some(1));
    words.choose(is_one, "one-path", "many-paths");
    words.say("tree-noun", if is_one { "path" } else { "paths" });
    let mean = theory(model).map(|curve| spell_mean_paths(curve.step(time)));
    words.say_when_known("tree-paths", count.map(spell_count));
    words.say_when_known("paths", mean);
}

fn spell_count(count: &LevelCount) -> String {
    if let Some(paths) = count.exact {
        return grouped(paths);
    }
    let warning = if count.degenerate { " (unreliable)" } else { "" };
    format!("≈ {}{warning}", from_log2(count.log2, 3))
}

fn describe_selected_path(words: &mut Words, block: &TreeBlock, time: usize) {
    let state = block.selected.states[time];
    words.flag("wrong-path", !block.is_true_path_selected());
    words.say("selected-kind", true_or_wrong(block, time));
    words.say("selected-state", grouped(state.offset.into()));
    words.say("selected-range", grouped(state.range.into()));
    words.say("selected-u", fixed(state.position(), 2));
    words.say("selected-bar", block.bar_of(&block.selected.symbols[..time]).spell());
    words.say("selected-next", spell_reading(block.next_reading(time, state)));
}

/// Says whether the selected path has left the true one by now.
fn true_or_wrong(block: &TreeBlock, time: usize) -> String {
    let distance = block.selected_distance(time);
    if distance == 0 {
        return format!("The true path, after bit {time}.");
    }
    format!("A wrong path. It differs from the message in {} of {time}.", counted(distance, "bit"))
}

fn spell_reading(reading: Option<Reading>) -> &'static str {
    match reading {
        Some(Reading::Zero) => "0",
        Some(Reading::Ambiguous) => "0 and 1: it forks",
        Some(Reading::One) => "1",
        None => "nothing: the message ends",
    }
}
