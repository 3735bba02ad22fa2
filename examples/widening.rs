//! Measures the widening decoder at the sizes in `docs/decoding.md`.
//!
//! Usage: `cargo run --release --example widening`. It takes a few minutes.

use dac_spectrum::codec::least_overlap;
use dac_spectrum::experiment::{ErrorBounds, ErrorRates};
use dac_spectrum::{Bias, Error};

/// Each row's bias, flip probability, n, tail, codeword bits and number of blocks.
const ROWS: [(f64, f64, usize, usize, f64, usize); 5] = [
    (0.5, 0.06, 256, 24, 128.0, 50_000),
    (0.5, 0.06, 256, 24, 136.0, 30_000),
    (0.5, 0.06, 1024, 24, 520.0, 30_000),
    (0.1, 0.1, 256, 40, 85.5, 10_000),
    (0.1, 0.1, 256, 40, 83.6, 10_000),
];

fn main() -> Result<(), Error> {
    for (b, p, length, tail, sent, blocks) in ROWS {
        let bias = Bias::new(b)?;
        let experiment =
            ErrorRates::new(least_overlap(sent, bias, length, 31, tail)?, p).bias(bias);
        let counts = experiment.block_length(length).tail(tail).widening().trials(blocks).run()?;
        println!("b = {b}, n = {length}, {:.2} codeword bits", counts.mean_codeword_length());
        println!("  {counts}");
        println!("  {} pruned, {} outscored", counts.pruned, counts.outscored);
        println!("  {} unsure, of which {} wrong", counts.unsure, counts.unsure_errors);
        println!("  mean summed M {}", counts.summed_paths_kept / blocks as u64);
        if bias.is_fair() {
            let best = ErrorBounds::new(length, counts.codeword_length)?.at(p)?;
            println!(
                "  best possible {:.2e} to {:.2e}",
                best.converse.value, best.achievable.value
            );
        }
    }
    Ok(())
}
