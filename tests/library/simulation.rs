//! The path-counting experiment, against the listed paths and against the theory.

use dac_spectrum::codec::{Codec, PathCounter};
use dac_spectrum::experiment::{CountedStep, PathCount, random_source};
use dac_spectrum::theory::{Method, TimeSpectrum};
use dac_spectrum::{Overlap, Pisot};
use proptest::prelude::*;

use crate::by_state;
use crate::support::{overlap, seeded};

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn means_equal_the_listed_paths(q in 0.5..=0.99, bits in 8..=31u32, length in 8..300usize, codewords in 1..600usize, seed: u32) {
        let experiment = PathCount::new(overlap(q)).block_length(length).precision(bits);
        let measured = experiment.codewords(codewords).seed(seed).steps(8).run().unwrap();
        let codec = Codec::new(overlap(q), length, bits).unwrap();
        let listed = |index| codec.paths(&codec.encode(&random_source(seed, index, length)).unwrap(), 8).unwrap().len();
        let mean = (0..codewords).map(listed).sum::<usize>() as f64 / codewords as f64;
        prop_assert!(measured[7].exact && (measured[7].log2_paths.value - mean.log2()).abs() < 1e-12);
        prop_assert_eq!(measured[7].gamma.standard_error.is_some(), codewords > 1);
    }
}

#[test]
fn the_codec_follows_the_theory_and_is_exact_to_thirty_steps() {
    let named = [Pisot::Golden, Pisot::Tribonacci].map(Pisot::overlap);
    for q in [0.51, 0.6, 0.7, 0.8, 0.9, 0.99].map(overlap).into_iter().chain(named) {
        let theory = TimeSpectrum::new(q, 100_000, Method::Best).unwrap();
        for (step, expected) in PathCount::new(q).run().unwrap().iter().zip(theory) {
            let (gamma, paths) = (step.gamma, step.log2_paths);
            assert!(step.exact);
            assert!(
                (gamma.value - expected.gamma).abs() < 4.0 * gamma.standard_error.unwrap(),
                "{q:?} {step:?} {expected:?}"
            );
            assert!(
                (paths.value - expected.log2_paths).abs() < 4.0 * paths.standard_error.unwrap()
            );
        }
    }
}

#[test]
fn standard_errors_match_the_spread_between_seeds() {
    let q = overlap(0.75);
    let theory: Vec<_> = TimeSpectrum::new(q, 20_000, Method::Best).unwrap().take(45).collect();
    let experiment = PathCount::new(q).block_length(128).codewords(40).steps(45);
    let runs: Vec<_> = (0..150).map(|seed| experiment.seed(seed).run().unwrap()).collect();
    assert!(runs[0][11].exact && !runs[0][44].exact);
    for index in [0, 11, 44] {
        let score = |run: &Vec<CountedStep>| {
            (run[index].gamma.value - theory[index].gamma)
                / run[index].gamma.standard_error.unwrap()
        };
        let spread = (runs.iter().map(|run| score(run).powi(2)).sum::<f64>() / 150.0).sqrt();
        assert!((0.8..1.25).contains(&spread), "step {index}: {spread}");
    }
}

#[test]
fn thinning_is_unbiased() {
    let (q, blocks, depth) = (overlap(0.8), 400, 36);
    let thinned = PathCount::new(q).codewords(blocks).steps(depth).run().unwrap()[depth - 1];
    let codec = Codec::new(q, 1024, 31).unwrap();
    let mut counter = PathCounter::new(&codec, depth, blocks).unwrap();
    let count = |index| {
        counter.count(&codec.encode(&random_source(1, index, 1024)).unwrap()).unwrap()[depth - 1]
    };
    let exact = (0..blocks).map(count).sum::<u64>() as f64 / blocks as f64;
    assert!(!thinned.exact && (thinned.log2_paths.value.exp2() / exact - 1.0).abs() < 0.01);
}

/// The mean count of a seed's first blocks after each step, from the tests' own counter.
fn mean_counts(
    q: f64,
    bits: u32,
    length: usize,
    seed: u32,
    blocks: usize,
    steps: usize,
) -> Vec<f64> {
    let codec = Codec::new(overlap(q), length, bits).unwrap();
    let each: Vec<_> = (0..blocks)
        .map(|index| codec.encode(&random_source(seed, index, length)).unwrap())
        .map(|codeword| by_state::log2_counts(q, bits, &codeword, steps))
        .collect();
    let log2_mean = |read: usize| {
        let relative = each.iter().map(|counts| (counts[read] - each[0][read]).exp2());
        each[0][read] + (relative.sum::<f64>() / blocks as f64).log2()
    };
    (0..steps).map(log2_mean).collect()
}

fn is_finite(step: &CountedStep) -> bool {
    let numbers = [step.gamma, step.log2_paths].map(|x| x.value + x.standard_error.unwrap_or(0.0));
    numbers.iter().all(|number| number.is_finite())
}

#[test]
fn deep_estimates_follow_exact_counts_to_the_end_of_the_block() {
    // At 8 bits every state has a cell, and only rounding is left. At 13 most do not.
    let cases =
        [(0.99, 8, 1e-9), (0.516, 8, 1e-9), (0.99, 13, 0.1), (0.8, 13, 0.1), (0.6, 13, 1.0)];
    for (q, bits, allowed) in cases {
        for seed in 0..if bits == 8 { 8 } else { 2 } {
            let experiment = PathCount::new(overlap(q)).block_length(4096).precision(bits);
            let steps = experiment.codewords(2).steps(4096).seed(seed).run().unwrap();
            for (step, exact) in steps.iter().zip(mean_counts(q, bits, 4096, seed, 2, 4096)) {
                let error = (step.log2_paths.value - exact).abs();
                assert!(is_finite(step) && error < allowed, "{q} {bits} {seed}: {step:?} {exact}");
                assert_eq!(step.degenerate, !step.exact, "two codewords give no sound error bar");
            }
        }
    }
}

#[test]
fn one_codeword_ends_with_its_share_of_all_words() {
    let q = overlap(0.99);
    let share = 4096.0 * (2.0 * q.get()).log2();
    for seed in 0..16 {
        let experiment = PathCount::new(q).block_length(4096).steps(4096).codewords(1).seed(seed);
        let steps = experiment.run().unwrap();
        assert!(steps.iter().all(|step| is_finite(step) && !step.degenerate));
        // A codeword has about f(u) times the even share, and f is at most 11.4.
        let excess = steps[4095].log2_paths.value - share;
        assert!((-4.0..4.0).contains(&excess), "{seed}: {excess}");
    }
}

#[test]
fn deep_error_bars_cover_the_theory() {
    for q in [0.55, 0.65, 0.9, 0.99].map(overlap) {
        let theory: Vec<_> =
            TimeSpectrum::new(q, 20_000, Method::Best).unwrap().take(400).collect();
        let experiment = PathCount::new(q).block_length(2048).codewords(24).steps(400);
        let (mut scores, mut marked) = (Vec::new(), 0);
        for seed in 0..8 {
            let steps = experiment.seed(seed).run().unwrap();
            for (step, expected) in steps.iter().zip(&theory).skip(39).step_by(40) {
                marked += usize::from(step.degenerate);
                for (measured, expected) in
                    [(step.gamma, expected.gamma), (step.log2_paths, expected.log2_paths)]
                {
                    scores.push((measured.value - expected) / measured.standard_error.unwrap());
                }
            }
        }
        let spread = (scores.iter().map(|z| z * z).sum::<f64>() / scores.len() as f64).sqrt();
        assert!((0.4..1.8).contains(&spread) && marked == 0, "{q:?}: {spread} {marked}");
    }
}

/// Rounding makes these codecs' paths coincide, so their counts run far ahead of a typical one.
#[test]
fn the_longest_block_stays_finite_where_counts_outgrow_the_rate() {
    for q in [0.515_625_1, 0.99] {
        let experiment = PathCount::new(overlap(q)).block_length(65_536).precision(8);
        let steps = experiment.codewords(2).steps(65_536).run().unwrap();
        let exact = mean_counts(q, 8, 65_536, 1, 2, 65_536)[65_535];
        assert!(steps.iter().all(is_finite));
        assert!((steps[65_535].log2_paths.value - exact).abs() < 1e-6, "{q}");
    }
}

#[test]
fn no_precision_outgrows_the_exact_counter() {
    for bits in [8, 9, 12] {
        for q in [0.500_000_1, 0.503, 0.51, 0.5188, 0.5437] {
            let experiment = PathCount::new(overlap(q)).precision(bits).codewords(12).steps(1024);
            let steps = experiment.run().unwrap();
            let exact = steps.iter().take_while(|step| step.exact).count();
            assert!(exact >= 30 && steps.iter().all(is_finite), "{q} {bits}");
            for (step, expected) in steps.iter().zip(mean_counts(q, bits, 1024, 1, 12, exact)) {
                assert!((step.log2_paths.value - expected).abs() < 1e-10, "{q} {bits}: {step:?}");
            }
        }
    }
}

#[test]
fn progress_rises_to_the_total_and_results_survive_being_saved() {
    let experiment = PathCount::new(overlap(0.7)).codewords(1001).steps(10);
    let mut calls = Vec::new();
    let steps = experiment.run_with_progress(|done, total| calls.push((done, total))).unwrap();
    assert!(calls.len() > 10 && calls.is_sorted_by(|a, b| a.0 < b.0 && a.1 == b.1));
    assert_eq!(calls.last(), Some(&(1001, 1001)));
    let saved: Vec<CountedStep> =
        serde_json::from_str(&serde_json::to_string(&steps).unwrap()).unwrap();
    assert!((saved[9].gamma.value - steps[9].gamma.value).abs() < 1e-15 && saved[9].exact);
}

#[test]
fn running_further_leaves_earlier_steps_unchanged() {
    let experiment = PathCount::new(overlap(0.8)).codewords(600);
    let (short, long) = (experiment.steps(12).run().unwrap(), experiment.steps(50).run().unwrap());
    assert_eq!(short, long[..12]);
    assert_eq!(experiment.steps(40).run().unwrap(), long[..40]);
}

/// Shared links depend on these values. The source is xoshiro256++ seeded by SplitMix64 with
/// seed·2³² + index; the expected values come from a separate big-integer implementation.
#[test]
fn seeded_blocks_never_change() {
    let text =
        |bits: Vec<bool>| bits.iter().map(|&bit| if bit { '1' } else { '0' }).collect::<String>();
    assert_eq!(
        text(random_source(1, 0, 70)),
        "1000101011000110101110000101110101001111000010000001101001100110010001"
    );
    assert_eq!(text(random_source(u32::MAX, 9_999_999, 24)), "110101000010010010010010");
    let counted =
        PathCount::new(Overlap::new(0.7).unwrap()).codewords(100).steps(14).run().unwrap();
    assert_eq!((counted[13].log2_paths.value.exp2() * 100.0).round(), 14477.0);
}
