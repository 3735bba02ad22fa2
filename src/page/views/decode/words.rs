//! The Decode view's readouts, and what became of the shown message.

use super::advice::Advice;
use super::controls::step_well_under_way;
use super::limits::Limits;
use super::noises::judged_noise;
use super::tasks::distances;
use super::tasks::errors::counts_at;
use super::tasks::trace::trace;
use super::verdict::{best_at_a_glance, verdict};
use crate::experiment::{
    DecodeTrace, ErrorCounts, Proportion, conditional_entropy, differing_bits,
};
use crate::page::drawing::format::{counted, fixed, grouped, interval, percent, trimmed};
use crate::page::model::Model;
use crate::page::settings::Settings;
use crate::page::views::shared::story_code;
use crate::page::views::shared::typed_bits::{about_message_and_copy, unread_field};
use crate::page::words::Words;

/// Before this step the search has had little to choose from.
const EARLY_STEP: usize = 8;
/// From this many bits on, the best code is far ahead.
const LONG_MESSAGE: usize = 512;

pub fn describe(model: &Model, words: &mut Words) {
    describe_limits(model, words);
    describe_counts(model, words);
    describe_advice(model, words);
    describe_search(&model.settings, words);
    describe_shown_message(model, words);
    words.say_when_known("distance-verdict", nearest_wrong_paths(model));
}

fn describe_limits(model: &Model, words: &mut Words) {
    let settings = &model.settings;
    let limits = model.derived::<Limits>();
    let p = judged_noise(settings);
    let is_long = settings.block_length >= LONG_MESSAGE;
    words.choose(settings.noises.is_empty(), "one-noise", "listed-noises");
    words.say("judged-noise", trimmed(p, 6));
    let is_fair = settings.intervals().is_fair();
    let is_unlike_story = settings.block_length > story_code::BLOCK_BITS
        && !settings.widens
        && settings.paths_kept < story_code::WIDEST;
    words.flag("unlike-story", is_fair && is_unlike_story);
    words.flag("long-messages", is_fair && is_long && !is_unlike_story);
    words.say("rate", fixed(limits.rate, 3));
    words.say("bound", fixed(conditional_entropy(settings.bias, p), 3));
    words.say("best-rate", best_at_a_glance(&limits, p));
}

fn describe_counts(model: &Model, words: &mut Words) {
    let counts = counts_at(model, judged_noise(&model.settings));

    let frame_rate = counts.map(ErrorCounts::frame_error_rate);
    words.say_when_known("frame-rate", frame_rate.map(|rate| percent(rate.value)));
    words.say("frame-interval", frame_rate.map(likely_range).unwrap_or_default());

    let bit_rate = counts.map(ErrorCounts::bit_error_rate);
    words.say_when_known("bit-rate", bit_rate.map(|rate| percent(rate.value)));
    words.say("bit-interval", bit_rate.map(likely_range).unwrap_or_default());

    words.say_when_known("unsure-blocks", counts.map(unsure_messages));
}

fn likely_range(rate: Proportion) -> String {
    format!("likely {}", interval(rate))
}

fn unsure_messages(counts: &ErrorCounts) -> String {
    let unsure = grouped(counts.unsure as u64);
    let wrong = grouped(counts.unsure_errors as u64);
    format!("{unsure}, {wrong} of them wrong")
}

fn describe_advice(model: &Model, words: &mut Words) {
    let advice = Advice::of(model);
    let offer = advice.map(|advice| advice.offer(&model.settings));
    words.say("errors-verdict", verdict(model, advice));
    words.flag("improvable", offer.is_some());
    words.say("improvement", offer.unwrap_or_default());
}

fn describe_search(settings: &Settings, words: &mut Words) {
    words.flag("widening", settings.widens);
    words.say("other-search", if settings.widens { "Use a fixed M" } else { "Auto" });
}

fn describe_shown_message(model: &Model, words: &mut Words) {
    let settings = &model.settings;
    let trace = trace(model);
    let message = settings.source();
    words.flag("lost", trace.and_then(DecodeTrace::lost_at).is_some());
    words.flag("barely-begun", settings.time < EARLY_STEP.min(step_well_under_way(settings)));
    let verdict = match unread_field(model) {
        Some(_) => Some(String::new()),
        None => trace.map(|trace| outcome(trace, &message, settings)),
    };
    words.say_when_known("verdict", verdict);
    words.say("attempts", trace.map(attempts).unwrap_or_default());
    words.say("whose-bits", about_message_and_copy(model));
    words.say("own-code", own_code(settings));

    let copy = settings.side();
    let result = trace.map(|trace| trace.result.as_slice()).unwrap_or_default();
    let rows = [("message", message.as_slice()), ("copy", copy.as_slice()), ("result", result)];
    words.show_bits("aligned", &rows, Some(settings.time - 1));
}

/// How a typed message is coded, where that is not how the random ones are.
fn own_code(settings: &Settings) -> String {
    let length = settings.shown_length();
    if length == settings.block_length {
        return String::new();
    }
    format!(
        "This message of {} is sent in {}, with a tail of {}. The error rates are for \
             random messages of {}.",
        counted(length, "bit"),
        grouped(settings.codeword().len() as u64),
        settings.tail_for(length),
        counted(settings.block_length, "bit")
    )
}

/// Whether the message was recovered, and if not, why.
fn outcome(trace: &DecodeTrace, message: &[bool], settings: &Settings) -> String {
    let wrong_in_copy = trace.steps[message.len() - 1].true_distance as usize;
    let wrong_in_result = differing_bits(&trace.result, message);
    if wrong_in_result == 0 {
        let wrong_bits = counted(wrong_in_copy, "wrong bit");
        let has_typed = !settings.typed_source.is_empty() || !settings.typed_side.is_empty();
        let copy = if has_typed && !settings.uses_typed_side() { "random copy" } else { "copy" };
        return format!("Recovered exactly, from a {copy} with {wrong_bits}.");
    }
    let wrong_bits = counted(wrong_in_result, "wrong bit");
    if let Some(step) = trace.lost_at() {
        return format!("Dropped at bit {step}, so the result has {wrong_bits}.");
    }
    let why_it_won = if !settings.bias.is_fair() {
        "is at least as likely"
    } else if trace.result_distance < wrong_in_copy {
        "fits the copy better"
    } else if trace.result_distance == wrong_in_copy {
        "fits the copy as well"
    } else {
        "was ranked above it"
    };
    format!("Outscored: the true path was kept, but a path with {wrong_bits} {why_it_won}.")
}

/// What a widening decoder tried. At a fixed M there is nothing to say.
fn attempts(trace: &DecodeTrace) -> String {
    if trace.attempts.is_empty() {
        return String::new();
    }
    let widths: Vec<_> =
        trace.attempts.iter().map(|attempt| grouped(attempt.paths_kept as u64)).collect();
    let ending =
        if trace.unsure { "is still unsure, at its limit" } else { "is sure of its search" };
    format!("It tried M = {}, and {ending}.", widths.join(" → "))
}

/// What the nearest wrong paths have to do with errors.
fn nearest_wrong_paths(model: &Model) -> Option<String> {
    let settings = &model.settings;
    let one_bit_away = distances::mean_paths(model)?[1];
    let is_exact = settings.bias.is_fair() && !distances::theory_is_approximate(settings);
    let about = if is_exact { "" } else { "about " };
    Some(format!(
        "On average {about}{} wrong paths differ from the message in just one bit. If noise hits \
         that bit of the copy, such a path may outscore the true one. A tail at the message’s end gives \
         such paths time to die out.",
        fixed(one_bit_away, 3)
    ))
}
