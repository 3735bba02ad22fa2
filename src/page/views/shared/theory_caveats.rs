//! Where the theory cannot be trusted to describe the real codec, and why.

use super::theory_task::{TheoryCurve, TheoryTask};
use crate::codec::GeneralCodec;
use crate::page::drawing::format::{counted, grouped, named_overlap, significant, trimmed};
use crate::page::model::Model;
use crate::page::settings::Settings;
use crate::theory::{Method, first_approximate_step};
use crate::{Intervals, Overlap, Pisot};

/// With both bars this near a Pisot value, the grid blurs paths that nearly coincide.
const NEAR_PISOT: f64 = 1e-6;
/// With a bias the grid takes over sooner, so it blurs paths that are further apart.
const NEAR_PISOT_WITH_BIAS: f64 = 1e-4;
/// The first steps at which that blur shows.
const BLURRED_FROM: usize = 27;
const BLURRED_FROM_WITH_BIAS: usize = 15;
/// At this precision or less, in bits, the codec's rounding shows in the counts.
const LOW_PRECISION: u32 = 14;
/// Below this q, the paper's grid blurs detail that still matters.
const LEAST_Q_FOR_PAPER: f64 = 0.6;
/// With fewer cells than this, the grid's own error shows.
const FINE_GRID: usize = 10_000;

pub struct Caveat {
    /// The first step that it concerns, from 1.
    pub from_step: usize,
    pub reason: String,
}

/// The caveats on the theory at one q, within the steps that are computed.
pub fn caveats_at(model: &Model, q: Overlap) -> Vec<Caveat> {
    let settings = &model.settings;
    let task = TheoryTask::new(settings, q);
    let bars = task.intervals;
    let found = [
        few_bits(settings, bars, task.block_length, "the theory")
            .or_else(|| unfollowed_end(settings, bars, task.shown(model)?)),
        near_pisot(bars),
        rounded_apart(settings, bars),
        blurred_by_paper(settings, bars),
        low_precision(settings),
        coarse_grid(settings.cells),
    ];
    found.into_iter().flatten().filter(|caveat| caveat.from_step <= task.steps).collect()
}

/// The reasons of those caveats that were found, and that concern a step up to `last_step`.
pub fn reasons_up_to<const N: usize>(last_step: usize, found: [Option<Caveat>; N]) -> Vec<String> {
    let in_force = found.into_iter().flatten().filter(|caveat| caveat.from_step <= last_step);
    in_force.map(|caveat| caveat.reason).collect()
}

/// "q = 0.7", or with the name of a q that has one.
pub fn q_is(bars: Intervals) -> String {
    format!("q = {}", named_overlap(bars))
}

/// The step by which a rounding error of one unit has been stretched to the whole range.
pub fn rounding_step(precision: u32, q: Overlap) -> usize {
    (f64::from(precision) / q.rate()).round() as usize
}

/// A codeword of fair bits that is too short for `theory`, which is its name in the sentence.
pub fn few_bits(
    settings: &Settings,
    bars: Intervals,
    length: usize,
    theory: &str,
) -> Option<Caveat> {
    if !bars.is_fair() {
        return None;
    }
    let from_step = first_approximate_step(bars.q(), length).ok()??;
    let bits = counted(codeword_length(settings, bars, length)? as usize, "bit");
    let reason = format!(
        "At {} and n = {length} a codeword has only {bits}, so {theory} is only approximate \
         from step {from_step}, and the simulation will part from it.",
        q_is(bars)
    );
    Some(Caveat { from_step, reason })
}

fn codeword_length(settings: &Settings, bars: Intervals, length: usize) -> Option<f64> {
    Some(GeneralCodec::new(bars, length, settings.precision, 0).ok()?.mean_codeword_length())
}

/// The paper's method, and the theory with a bias, take a block to be endless.
fn unfollowed_end(settings: &Settings, bars: Intervals, curve: &TheoryCurve) -> Option<Caveat> {
    let from_step = curve.first_approximate_step()?;
    let length = settings.last_time();
    let reason = if bars.is_fair() {
        format!(
            "The paper’s method assumes an endless message. At {}, this one’s end shows from about step {from_step}.",
            q_is(bars)
        )
    } else {
        format!(
            "At {} and n = {length} a codeword’s mean length is only {}, so the theory is only \
             approximate from step {from_step}, and the simulation will part from it.",
            q_is(bars),
            trimmed(codeword_length(settings, bars, length)?, 1)
        )
    };
    Some(Caveat { from_step, reason })
}

pub fn near_pisot(bars: Intervals) -> Option<Caveat> {
    let (nearness, from_step) = if bars.is_fair() {
        (NEAR_PISOT, BLURRED_FROM)
    } else {
        (NEAR_PISOT_WITH_BIAS, BLURRED_FROM_WITH_BIAS)
    };
    let pisot = Pisot::nearest(bars.q()).overlap().get();
    let is_near = [false, true].into_iter().all(|bit| (bars.width(bit) - pisot).abs() < nearness);
    if !is_near || bars.pisot().is_some() {
        return None;
    }
    let reason = format!(
        "At {} the bars are very near a Pisot value, but not at it, so the theory loses accuracy \
         from about step {from_step}.",
        q_is(bars)
    );
    Some(Caveat { from_step, reason })
}

fn rounded_apart(settings: &Settings, bars: Intervals) -> Option<Caveat> {
    bars.pisot()?;
    let precision = settings.precision;
    let from_step = rounding_step(precision, bars.q());
    let reason = format!(
        "At {}, rounding to {precision} bits pulls the codec’s bunched paths apart by about step \
         {from_step}, so the simulation parts from the theory.",
        q_is(bars)
    );
    Some(Caveat { from_step, reason })
}

fn blurred_by_paper(settings: &Settings, bars: Intervals) -> Option<Caveat> {
    let detail_matters = bars.q().get() < LEAST_Q_FOR_PAPER || bars.pisot().is_some();
    let overlaps = !bars.overlap().is_empty();
    if settings.method != Method::Paper || !detail_matters || !overlaps {
        return None;
    }
    let reason = format!(
        "At {} the paper’s grid blurs detail that still matters. Trust the simulation.",
        q_is(bars)
    );
    Some(Caveat { from_step: 1, reason })
}

pub fn low_precision(settings: &Settings) -> Option<Caveat> {
    let bits = settings.precision;
    if bits > LOW_PRECISION {
        return None;
    }
    let excess = significant(libm::exp2(1.0 - f64::from(bits)), 2);
    let reason = format!(
        "At {bits} bits the codec rounds each bar up, which lengthens it by as much as {excess}, \
         and u takes few values."
    );
    Some(Caveat { from_step: 1, reason })
}

pub fn coarse_grid(cells: usize) -> Option<Caveat> {
    if cells >= FINE_GRID {
        return None;
    }
    let cells = grouped(cells as u64);
    Some(Caveat {
        from_step: 1,
        reason: format!("A grid of {cells} cells is coarse enough for its error to show."),
    })
}
