//! The Spectrum view's readouts.

use super::animation::length_in_words;
use super::charts::codewords;
use super::charts::time_spectrum::explain;
use super::lens::{is_zoomed, widest_gap};
use super::series::Series;
use super::tasks::detail::detail;
use super::{accuracy, settling};
use crate::Intervals;
use crate::experiment::{CountedStep, binary_entropy};
use crate::page::drawing::format::{
    counted, fixed, from_log2, significant, subscript, told_apart, trimmed, with_error,
};
use crate::page::model::Model;
use crate::page::settings::{Settings, Stage};
use crate::page::views::shared::bars::Bars;
use crate::page::words::Words;
use crate::theory::{Approximation, Method, expansion_limit};

/// A curve that is nowhere further than this from 1 looks flat.
const LOOKS_FLAT: f64 = 0.05;
/// Detail finer than one part in this many of the window is a few pixels wide, and goes unseen.
const PARTS_SEEN: f64 = 250.0;
/// The values of q that the paper's experiment compares.
const PAPERS_OVERLAPS: [f64; 3] = [0.6, 0.7, 0.8];

pub fn describe(model: &Model, words: &mut Words) {
    let settings = &model.settings;
    let Some(series) = &Series::current(model) else { return };
    // The numbers are those of the step that the picture shows.
    let time = model.shown_step();
    describe_theory(series, time, words);
    describe_limit(series, words);
    words.say("answer", answer(series));
    describe_count(series.counted(time), words);
    describe_bars(series.intervals, words);
    describe_spectrum(model, series, words);
    describe_accuracy(settings, series, words);
    describe_methods(settings, words);
    describe_rounding(settings, series.intervals, words);
    words.say("animation-length", length_in_words(&model.shown_settings()));
    settling::describe(settings, series, words);
    codewords::describe(model, words);
}

fn describe_theory(series: &Series, time: usize, words: &mut Words) {
    let step = series.theory.step(time);
    words.say("gamma-bit", time.to_string());
    words.say("gamma", fixed(step.gamma, 4));
    words.say("i-sub", subscript(time));
    words.say("beta", fixed(step.beta, 4));
    words.say("paths", from_log2(step.log2_paths, 4));
    words.say("uncertainty", fixed(step.log2_paths / time as f64, 3));
}

/// The answer to the page's title.
fn answer(series: &Series) -> String {
    if !series.has_overlap() {
        return "With no overlap they do not: every bit turns 100 paths into 100.".into();
    }
    let from_hundred = |factor: f64| fixed(100.0 * factor, 0);
    let first = from_hundred(series.theory.step(1).gamma);
    let next_steps = series.theory.steps.iter().skip(1).take(2);
    let later: String = next_steps.map(|step| from_hundred(step.gamma) + ", ").collect();
    let limit = from_hundred(series.theory.limit);
    let factor = match series.intervals.pisot() {
        Some(_) => "here, a factor above 2q".into(),
        None => format!("the usual factor, {}", Bars(series.intervals).sum_name()),
    };
    format!(
        "Bit 1 turns 100 paths into {first}. Later bits make {later}and head for {limit}: {factor}."
    )
}

fn describe_limit(series: &Series, words: &mut Words) {
    let is_pisot = series.intervals.pisot().is_some();
    let decimals = if is_pisot { 6 } else { 4 };
    words.say("limit", fixed(series.theory.limit, decimals));
    // Only the catalogued exceptions are known here. Elsewhere the limit is that of almost every q.
    let name = if is_pisot || !series.has_overlap() { "limit" } else { "usual limit" };
    words.say("limit-name", name);
    words.say("uncertainty-limit", fixed(libm::log2(series.theory.limit), 3));
}

/// What the real codec did at a step, once that is known.
fn describe_count(step: Option<CountedStep>, words: &mut Words) {
    words.say_when_known("gamma-sim", step.map(|step| with_error(step.gamma)));
    words.say_when_known("paths-sim", step.map(|step| from_log2(step.log2_paths.value, 4)));
    let kind = match step {
        Some(step) if step.degenerate => "unreliable",
        Some(step) if !step.exact => "estimated",
        _ => "counted",
    };
    words.say("sim-kind", kind);
}

/// The numbers that follow from the bars alone, for the prose on a biased source.
fn describe_bars(intervals: Intervals, words: &mut Words) {
    let bias = intervals.bias().get();
    let rate = intervals.rate();
    words.say("bias", trimmed(bias, 6));
    words.say("zero-width", fixed(intervals.width(false), 4));
    words.say("one-width", fixed(intervals.width(true), 4));
    words.say("mean-rate", fixed(rate, 3));
    words.say("counted-uncertainty", fixed(libm::log2(intervals.summed_width()), 3));
    words.say("true-uncertainty", fixed(binary_entropy(bias) - rate, 3));
}

/// The sentence under the spectrum, and its buttons.
fn describe_spectrum(model: &Model, series: &Series, words: &mut Words) {
    let settings = &model.settings;
    let is_at_rest = model.fold().is_none();
    let is_folded_flat = is_folded_flat(series, settings.time);
    let is_hill = settings.bias.is_fair() && series.has_overlap() && !is_folded_flat;
    let is_seen_plainly = !settings.magnify && !is_zoomed(settings);
    words.flag("shrunk", settings.stage == Some(Stage::Rescale));
    words.flag("looks-flat", is_at_rest && is_folded_flat && !settings.magnify);
    words.flag("hill", is_at_rest && is_hill && is_seen_plainly);
    words.flag("magnified", is_at_rest && settings.magnify);
    words.flag("u-zoomed", is_at_rest && is_zoomed(settings));
    words.say("stage-note", spectrum_note(model, series));
}

/// Whether there was a hill, and the eye can no longer see it.
fn is_folded_flat(series: &Series, time: usize) -> bool {
    series.has_overlap() && widest_gap(series.theory.shape(time)) < LOOKS_FLAT
}

fn spectrum_note(model: &Model, series: &Series) -> String {
    let settings = &model.settings;
    if let Some(fold) = model.fold() {
        explain(fold.stage()).into()
    } else if is_zoomed(settings) {
        zoom_note(model)
    } else if settings.magnify {
        "The gap from flat is magnified, to show what is left.".into()
    } else if is_folded_flat(series, settings.time) {
        "At this scale the curve is now within 5% of flat.".into()
    } else if series.has_overlap() {
        "Reading a bit reshapes the curve in these four moves: a fold.".into()
    } else {
        "With no overlap there is no hill to fold.".into()
    }
}

/// Says whether the grid limits what a zoomed curve shows.
fn zoom_note(model: &Model) -> String {
    let Some(detail) = detail(model) else { return "Computing the detail…".into() };
    let width = model.settings.u_window.width();
    let finest_seen = width / PARTS_SEEN;
    if detail.cell_width > finest_seen {
        let cells = counted((width / detail.cell_width).ceil() as usize, "cell");
        format!("The grid is the limit: it has only {cells} in view. Raise Grid cells in Settings.")
    } else if detail.resolution > finest_seen {
        let blur = significant(detail.resolution, 1);
        format!("The grid is the limit: by this bit it blurs some detail narrower than {blur}.")
    } else {
        "Drag to move along u, and double-click to zoom further.".into()
    }
}

fn describe_accuracy(settings: &Settings, series: &Series, words: &mut Words) {
    words.say("theory-note", accuracy::theory_note(settings, series));
    words.say("simulation-note", accuracy::simulation_note(settings, series));
}

/// The other method's name, and which approximations of f are on offer.
fn describe_methods(settings: &Settings, words: &mut Words) {
    let is_by_paper = settings.method == Method::Paper;
    let other_method = if is_by_paper { "the default method" } else { "the paper’s method" };
    words.say("other-method", other_method);
    words.flag("papers-experiment", is_by_paper && shows_papers_overlaps(settings));
    words.flag("polynomial", Approximation::Polynomial.is_sound_at(settings.q));
    words.flag("closed", Approximation::ClosedForm.is_sound_at(settings.q));
}

/// Whether the paper's values of q are all shown, and no others.
fn shows_papers_overlaps(settings: &Settings) -> bool {
    let is_shown = |q| settings.overlaps().any(|shown| shown.get() == q);
    settings.overlaps().count() == PAPERS_OVERLAPS.len()
        && PAPERS_OVERLAPS.into_iter().all(is_shown)
}

/// The numbers for the prose on a Pisot value, which the codec follows until rounding takes over.
fn describe_rounding(settings: &Settings, intervals: Intervals, words: &mut Words) {
    let steps = settings.steps();
    let rounding_step = accuracy::rounding_step(settings);
    words.flag("before-rounding", steps < settings.block_length && steps <= rounding_step);
    words.flag("pisot", intervals.pisot().is_some());
    if let Some(pisot) = intervals.pisot() {
        words.say("pisot-equation", pisot.equation());
        let [limit, two_q] = told_apart(expansion_limit(settings.q), intervals.summed_width(), 6);
        words.say("pisot-limit", limit);
        words.say("pisot-two-q", two_q);
        words.say("precision", settings.precision.to_string());
        words.say("rounding-step", rounding_step.to_string());
    }
}
