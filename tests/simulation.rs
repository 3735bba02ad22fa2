//! The path-counting experiment, against the listed paths and against the theory.

// The property tests' library is native only.
#![cfg(not(target_arch = "wasm32"))]

mod support;

use dac_spectrum::codec::{Codec, PathCounter};
use dac_spectrum::experiment::{PathCount, random_source};
use dac_spectrum::theory::{Method, TimeSpectrum};
use dac_spectrum::{Overlap, Pisot};
use proptest::prelude::*;
use support::{overlap, seeded};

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
        let score = |run: &Vec<dac_spectrum::experiment::CountedStep>| {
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

#[test]
fn the_deepest_run_stays_finite_and_near_the_rate() {
    for (q, bits) in [(0.5, 31), (0.7, 31), (0.99, 31), (0.99, 8), (0.51, 8)] {
        let experiment = PathCount::new(overlap(q)).block_length(4096).precision(bits);
        let steps = experiment.codewords(4).steps(4096).run().unwrap();
        let finite = |estimate: dac_spectrum::experiment::Estimate| {
            (estimate.value + estimate.standard_error.unwrap()).is_finite()
        };
        assert!(steps.iter().all(|step| finite(step.gamma) && finite(step.log2_paths)));
        assert!(
            (steps[4095].log2_paths.value / 4096.0 - (1.0 + q.log2())).abs() < 0.01,
            "{q} {bits}"
        );
    }
}

#[test]
fn no_precision_outgrows_the_exact_counter() {
    for bits in [8, 9, 12] {
        for q in [0.500_000_1, 0.503, 0.51, 0.5188, 0.5437] {
            let experiment = PathCount::new(overlap(q)).precision(bits).codewords(600).steps(1024);
            assert!(experiment.run().unwrap()[29].exact, "{q} {bits}");
        }
    }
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
