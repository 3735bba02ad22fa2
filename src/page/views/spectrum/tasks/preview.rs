//! A small run of an experiment, quick enough for every frame of a drag.

use super::own_counts::{CodewordCounts, PATHS_A_CELL};
use crate::Bias;
use crate::error::Error;
use crate::experiment::paths::{BatchCounts, Budget};
use crate::experiment::{PathCount, Tally};

/// The work of a preview, in cells taken through one step: 256 codewords at the default steps.
const WORK: usize = 256 * 30 * 10;
/// Fewer codewords than this give no sound error bar, so a deep preview keeps them.
const FEWEST_CODEWORDS: usize = 24;
/// It does more work for that, and leaves out the steps that would take more than this.
const MOST_WORK: usize = 3 * WORK;

/// How many of this many messages a frame has time for. Biased ones are slower to encode.
pub fn within_a_frame(messages: usize, bias: Bias) -> usize {
    if bias.is_fair() { messages } else { messages / 2 }
}

/// Counts the experiment's first blocks, at most `codewords` of them, within a fixed amount of
/// work. Only the steps in `histogram_steps` get a histogram.
///
/// More steps mean fewer codewords, and past some hundreds only the first steps are covered.
/// Both results say how many codewords and steps they hold.
pub fn preview(
    experiment: &PathCount,
    codewords: usize,
    histogram_steps: &[usize],
) -> Result<(Tally, CodewordCounts), Error> {
    let (coder, intervals) = (experiment.coder()?, experiment.intervals());
    // Fewer cells than usual add noise, which the error bars show, and no bias.
    let cells_for = |steps| Budget::cells_needed(intervals, steps) * 5 / 8;
    let work_each = |steps| steps * cells_for(steps);
    let mut steps = experiment.step_count();
    while work_each(steps) * FEWEST_CODEWORDS.min(experiment.codewords) > MOST_WORK {
        steps -= steps.div_ceil(16);
    }
    let affordable = (WORK / work_each(steps)).max(FEWEST_CODEWORDS);
    let codewords = codewords.min(affordable).clamp(1, experiment.codewords);
    let cells = cells_for(steps);
    let budget = Budget { walk: PATHS_A_CELL * Budget::cells_needed(intervals, steps), cells };

    let units = coder.units(steps);
    let mut tally = Tally::new(&coder, &units, cells);
    tally.keep_histograms(|i| histogram_steps.contains(&i));
    let mut own = CodewordCounts::new(units.clone());
    let mut batch = BatchCounts { codewords: 1, counts: vec![0.0; steps], exact: 0 };
    for (index, word) in coder.codewords(experiment.seed, 0..codewords).iter().enumerate() {
        let mut paths = coder.ensemble(std::slice::from_ref(word), budget, experiment.seed, index);
        let mut exact = Vec::with_capacity(steps);
        for (read, histogram) in tally.histograms.iter_mut().enumerate() {
            if histogram.bins() > 0 {
                paths.add_to_histogram(histogram, units[read]);
            }
            paths.advance();
            batch.counts[read] = paths.count(units[read + 1]);
            exact.extend(paths.exact_count().map(|count| count as u32));
        }
        batch.exact = exact.len();
        tally.add_batch(&batch);
        own.push(&coder.general, word, exact, &batch.counts[batch.exact..]);
    }
    Ok((tally, own))
}
