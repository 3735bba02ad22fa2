//! The one change that the Decode view offers, by the commonest cause of failure.

use super::limits::{Limits, codeword_length};
use super::noises::judged_noise;
use super::tasks::errors::counts_at;
use crate::Overlap;
use crate::codec::Decoder;
use crate::experiment::{ErrorCounts, ErrorRates, binary_entropy, conditional_entropy};
use crate::page::drawing::format::{counted, overlap};
use crate::page::model::{Action, Model};
use crate::page::settings::{Settings, keys};

/// A run that is still going gets no advice on fewer messages, since the advice would keep changing.
const FEWEST_TRIALS: usize = 100;
/// With fewer failures than this, the commoner cause may be so by chance.
pub const FEWEST_FAILURES: usize = 5;
/// Within this factor of the converse, a better decoder has little left to win.
const NEAR_THE_BEST: f64 = 3.0;

/// The factors by which advice raises the number of messages, and M.
const TRIALS_GROWTH: usize = 10;
const PATHS_GROWTH: usize = 4;
/// A wider search keeps at least this many paths, if memory allows.
const USUAL_PATHS: usize = 256;
/// A longer tail is twice as long, and at least this many bits longer.
const LEAST_TAIL_GAIN: usize = 8;
/// Paths that outscore the true one despite a tail this long parted from it well before the end.
const LONG_TAIL: usize = 32;
/// A lower q raises the rate by at least this much.
const LEAST_RATE_GAIN: f64 = 0.05;

/// A setting to change, with its new value.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Advice {
    MoreTrials(usize),
    WiderSearch(usize),
    LongerTail(usize),
    /// A lower q, which sends more bits.
    MoreBits(Overlap),
}

impl Advice {
    /// None until the simulation has gone far enough, or where there is nothing to gain.
    pub fn of(model: &Model) -> Option<Self> {
        let settings = &model.settings;
        let limits = model.derived::<Limits>();
        let p = judged_noise(settings);
        if limits.rate < conditional_entropy(settings.bias, p) {
            return Some(Self::MoreBits(lower_overlap(settings)));
        }
        let counts = counts_to_judge(model)?;
        if counts.frame_errors < FEWEST_FAILURES {
            return if limits.best_never_fails(p) { None } else { more_trials(settings, counts) };
        }
        let unavoidable = limits.band(p).map_or(0.0, |band| band.converse.value);
        let is_near_the_best = counts.frame_error_rate().value < NEAR_THE_BEST * unavoidable;
        if is_near_the_best {
            more_bits(settings)
        } else if counts.outscored > counts.pruned {
            longer_tail(settings).or_else(|| more_bits(settings))
        } else {
            wider_search(settings).or_else(|| more_bits(settings))
        }
    }

    pub fn action(self) -> Action {
        match self {
            Self::MoreTrials(trials) => Action::set(keys::TRIALS, trials),
            Self::WiderSearch(paths) => Action::set(keys::PATHS_KEPT, paths),
            Self::LongerTail(tail) => Action::set(keys::TAIL, tail),
            Self::MoreBits(q) => Action::set(keys::Q, q.get()),
        }
    }

    /// The words on the button that makes the change.
    pub fn offer(self, settings: &Settings) -> String {
        match self {
            Self::MoreTrials(trials) => format!("Try {}", counted(trials, "message")),
            Self::WiderSearch(paths) => format!("Keep {}", counted(paths, "path")),
            Self::LongerTail(tail) => {
                let changed = Settings { tail: Some(tail), ..settings.clone() };
                format!("Use a tail of {tail} ({})", extra_bits(settings, &changed))
            }
            Self::MoreBits(q) => {
                let changed = Settings { q, ..settings.clone() };
                format!("Send {} (q = {})", extra_bits(settings, &changed), overlap(q))
            }
        }
    }
}

/// What a change of settings costs, such as "8 more bits".
fn extra_bits(before: &Settings, after: &Settings) -> String {
    let extra = codeword_length(after) - codeword_length(before);
    counted(extra.round() as usize, "more bit")
}

/// The counts at the judged noise, once there are enough to judge by.
pub fn counts_to_judge(model: &Model) -> Option<&ErrorCounts> {
    let settings = &model.settings;
    let counts = counts_at(model, judged_noise(settings))?;
    let has_enough = counts.trials >= FEWEST_TRIALS.min(settings.trials);
    (has_enough || has_stopped(settings, counts)).then_some(counts)
}

/// Whether the run has reached the number of failures at which it was told to stop.
pub fn has_stopped(settings: &Settings, counts: &ErrorCounts) -> bool {
    settings.until == Some(counts.frame_errors)
}

fn more_trials(settings: &Settings, counts: &ErrorCounts) -> Option<Advice> {
    let trials = (TRIALS_GROWTH * settings.trials).min(*ErrorRates::TRIALS.end());
    let would_run_longer = trials > settings.trials && !has_stopped(settings, counts);
    would_run_longer.then_some(Advice::MoreTrials(trials))
}

/// None if the search widens by itself, or if memory would not let it even double.
fn wider_search(settings: &Settings) -> Option<Advice> {
    let widest = Decoder::widest(settings.longest_block());
    if settings.widens || 2 * settings.paths_kept > widest {
        return None;
    }
    let wider = (PATHS_GROWTH * settings.paths_kept).max(USUAL_PATHS);
    Some(Advice::WiderSearch(wider.min(widest)))
}

/// None if the tail is long already, or at a Pisot value. There different messages have the very
/// same bar, and no tail tells them apart.
fn longer_tail(settings: &Settings) -> Option<Advice> {
    let length = settings.block_length;
    let tail = settings.tail_for(length);
    if settings.q.pisot().is_some() || tail >= LONG_TAIL.min(length) {
        return None;
    }
    let longer = tail + tail.max(LEAST_TAIL_GAIN);
    Some(Advice::LongerTail(longer.min(length)))
}

/// None if q is as low as it can be.
fn more_bits(settings: &Settings) -> Option<Advice> {
    let can_fall = settings.q.get() > Overlap::MIN;
    can_fall.then(|| Advice::MoreBits(lower_overlap(settings)))
}

/// A q of two decimals whose rate is clearly higher, and at least the cutoff rate.
fn lower_overlap(settings: &Settings) -> Overlap {
    let bias = settings.bias.get();
    // With a bias, the real rate is q's own rate times the message's entropy.
    let needed_rate = cutoff_rate(bias, judged_noise(settings)) / binary_entropy(bias);
    let rate = (settings.q.rate() + LEAST_RATE_GAIN).max(needed_rate);
    let hundredths = (100.0 * libm::exp2(-rate)).floor();
    Overlap::nearest(hundredths / 100.0)
}

/// The rate above which a tree search's errors fall in proportion to its width:
/// log₂ Σ_y (Σ_x √P(x, y))², for a bit x of the message and its copy y.
fn cutoff_rate(bias: f64, p: f64) -> f64 {
    // `chance` is the probability that the message's bit is y.
    let term = |chance: f64| {
        let unflipped = libm::sqrt(chance * (1.0 - p));
        let flipped = libm::sqrt((1.0 - chance) * p);
        (unflipped + flipped).powi(2)
    };
    libm::log2(term(bias) + term(1.0 - bias))
}
