//! What a file's reader must know to trust its numbers, where the page would say so beside them.

use crate::Overlap;
use crate::codec::Codec;
use crate::page::drawing::format::{counted, named_overlap};
use crate::page::settings::{Settings, View};
use crate::theory::first_approximate_step;

/// One sentence for each q whose codeword has so few bits that theory and simulation must part.
pub fn caveats(settings: &Settings) -> Vec<String> {
    let length = settings.block_length;
    let few_bits = |q: Overlap, theory: &str, last_step: usize| {
        let step = first_approximate_step(q, length).ok()?.filter(|&step| step <= last_step)?;
        let bits = Codec::new(q, length, settings.precision).ok()?.codeword_length();
        Some(format!(
            "At q = {} and n = {length} a codeword has only {}, so {theory} is only approximate \
             from step {step}, and the simulation will part from it.",
            named_overlap(q),
            counted(bits, "bit"),
        ))
    };
    match settings.view {
        // How few bits are too few is known only for fair ones.
        _ if !settings.intervals().is_fair() => Vec::new(),
        View::Spectrum => settings
            .overlaps()
            .filter_map(|q| few_bits(q, "the theory", settings.steps()))
            .collect(),
        View::Decode => {
            Vec::from_iter(few_bits(settings.q, "the theory of distances", settings.time))
        }
        View::Why | View::Tree | View::Map => Vec::new(),
    }
}
