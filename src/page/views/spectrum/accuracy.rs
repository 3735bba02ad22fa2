//! Says how the numbers were found, and at which steps their kind changes.

use super::series::Series;
use crate::Pisot;
use crate::page::drawing::format::{counted, grouped};
use crate::page::settings::Settings;
use crate::page::views::shared::theory_caveats;
use crate::theory::Method;

/// A block behaves like an endless one while this many codeword bits are still unread.
const UNREAD_BITS: f64 = 8.0;
/// The first step at which the end of the block shows in the counts.
pub fn block_end_start(settings: &Settings) -> usize {
    let last_steps = (UNREAD_BITS / settings.intervals().rate()).ceil() as usize;
    settings.block_length.saturating_sub(last_steps) + 1
}

/// The step by which a rounding error of one unit has been stretched to the whole range.
pub fn rounding_step(settings: &Settings) -> usize {
    theory_caveats::rounding_step(settings.precision, settings.q)
}

/// The nearest Pisot value, if the bits are fair and q is this close to it without being at it.
pub fn pisot_within(distance: f64, settings: &Settings) -> Option<Pisot> {
    if !settings.bias.is_fair() || settings.q.pisot().is_some() {
        return None;
    }
    let nearest = Pisot::nearest(settings.q);
    let gap = (nearest.overlap().get() - settings.q.get()).abs();
    (gap < distance).then_some(nearest)
}

/// Says how the theory was computed.
pub fn theory_note(settings: &Settings, series: &Series) -> String {
    let cells = grouped(settings.cells as u64);
    let steps = &series.theory.steps;
    let last_exact = steps.iter().take_while(|step| step.exact_offsets).count();
    if series.theory.is_preview {
        "A coarse preview, which is being refined.".into()
    } else if settings.method == Method::Paper {
        let first_blurred = (libm::log2(settings.cells as f64) / settings.q.rate()).round();
        format!(
            "The paper’s method on {cells} cells. Each bit stretches the grid, so from about bit \
             {first_blurred} it gives 2q whatever the truth."
        )
    } else if !settings.bias.is_fair() {
        format!(
            "From the paths’ own bars while they are few, and then from a grid. \
             f is on {cells} cells."
        )
    } else if settings.q.pisot().is_some() {
        "Exact at every bit, from a finite set of offsets between the paths.".into()
    } else if last_exact == steps.len() {
        format!("From the exact offsets between the paths, with f on {cells} cells.")
    } else {
        format!(
            "From the exact offsets between the paths up to bit {last_exact}, then partly from a \
             grid. f is on {cells} cells."
        )
    }
}

/// Says what the real codec was run on, and what its marks mean.
pub fn simulation_note(settings: &Settings, series: &Series) -> String {
    let precision = settings.precision;
    let mut messages = counted(settings.codewords, "random message");
    let done = series.tally.map_or(0, |tally| tally.codewords);
    if done < settings.codewords {
        messages = format!("{} so far of {messages}", grouped(done as u64));
    }
    let length = counted(settings.block_length, "bit");
    let exactness = exactness_note(settings, series);
    let errors = if settings.codewords > 1 {
        "Whiskers and ± are one standard error, and the histogram’s are two."
    } else {
        "One message gives no error bars."
    };
    format!(
        "A real {precision}-bit codec on {messages} of {length}. {exactness} {errors} \
         The histogram of u uses a random sample once the paths are many. \
         The dots are a few hundred of the paths, each at its true u and an arbitrary height."
    )
}

/// Says how far the counts are exact.
fn exactness_note(settings: &Settings, series: &Series) -> String {
    let Some(tally) = series.run_tally() else {
        return "The first hundred or so are shown until the run passes them.".into();
    };
    let last_exact = tally.steps().take_while(|step| step.exact).count();
    if last_exact < settings.steps() {
        format!(
            "Every path is counted up to bit {last_exact}; hollow points after that are unbiased \
             estimates."
        )
    } else {
        "Every path is counted.".into()
    }
}
