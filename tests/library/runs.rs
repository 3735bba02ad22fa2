//! Studies: a number of bits to send, a rule for stopping, and results merged across seeds.

use dac_spectrum::codec::{Codec, GeneralCodec, least_overlap};
use dac_spectrum::experiment::{ErrorCounts, ErrorRates, PathCount, Proportion};
use dac_spectrum::{Bias, Error, Overlap};
use proptest::prelude::*;

use crate::support::{bias, overlap, seeded};

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn the_least_overlap_sends_that_many_bits(q in 0.5..=0.99, length in 1..1500usize, bits in prop_oneof![Just(31), 8..=31u32], tail in 0..60usize) {
        let tail = tail.min(length);
        let sent = |q: f64| Codec::with_tail(overlap(q), length, bits, tail).unwrap().codeword_length();
        let least = least_overlap(sent(q) as f64, Bias::FAIR, length, bits, tail).unwrap().get();
        prop_assert_eq!(sent(least), sent(q));
        prop_assert!(least == 0.5 || sent((least - 2e-8).max(0.5)) > sent(q));
    }

    #[test]
    fn with_a_bias_it_sends_that_many_on_average(q in 0.51..0.98, b in 0.01..0.99, length in 60..400usize, tail in 0..40usize) {
        let sent = |q: Overlap| GeneralCodec::new(q.with_bias(bias(b)), length, 31, tail).unwrap().mean_codeword_length();
        let least = least_overlap(sent(overlap(q)), bias(b), length, 31, tail).unwrap();
        prop_assert!(least.get() < q + 1e-9 && (sent(least) - sent(overlap(q))).abs() < 1e-3);
    }
}

#[test]
fn half_the_bits_is_half_rate_and_impossible_lengths_are_refused() {
    let least = |sent| least_overlap(sent, Bias::FAIR, 1024, 31, 0);
    assert_eq!((least(512.0), least(1024.0)), (Overlap::from_rate(0.5), Overlap::new(0.5)));
    assert!(least(14.0).unwrap_err().to_string().ends_with("from 15 to 1024"));
    assert!(least(1025.0).is_err() && least(f64::NAN).is_err());
    assert!(matches!(least(500.5), Err(Error::NotWhole { .. })));
}

fn small(p: f64) -> ErrorRates {
    ErrorRates::new(Overlap::HALF_RATE, p).block_length(32).paths_kept(8)
}

#[test]
fn a_run_stops_with_the_block_that_brings_the_errors_to_the_number() {
    let key = |counts: ErrorCounts| {
        (counts.trials, counts.frame_errors, counts.bit_errors, counts.pruned)
    };
    for (p, errors) in [(0.05, 1), (0.05, 7), (0.3, 40), (0.3, 16)] {
        let mut last = (0, 1);
        let stopped =
            small(p).trials(5000).until(errors).run_with_progress(|done, of| last = (done, of));
        let (stopped, fixed) = (stopped.unwrap(), |trials| small(p).trials(trials).run().unwrap());
        assert_eq!((stopped.frame_errors, last), (errors, (stopped.trials, stopped.trials)));
        assert_eq!(key(stopped), key(fixed(stopped.trials)));
        assert!(stopped.trials == 1 || fixed(stopped.trials - 1).frame_errors == errors - 1);
    }
    assert_eq!(small(0.05).trials(50).until(50).run().unwrap().trials, 50);
    assert!(small(0.05).until(0).run().is_err());
}

/// Stopped at the first error, Wilson's interval would cover only about 85% of the time.
#[test]
fn the_intervals_of_a_stopped_run_cover_the_true_rates() {
    let truth = small(0.03).trials(60_000).seed(u32::MAX).run().unwrap();
    for (errors, trials) in [(1, 10_000), (3, 10_000), (10, 150)] {
        let experiment = small(0.03).trials(trials).until(errors);
        let runs: Vec<_> = (0..600).map(|seed| experiment.seed(seed).run().unwrap()).collect();
        for rate in [ErrorCounts::frame_error_rate, ErrorCounts::bit_error_rate] {
            let covers =
                |found: &Proportion| (found.low..=found.high).contains(&rate(&truth).value);
            let covered = runs.iter().map(rate).filter(covers).count();
            println!("until {errors}: {covered} of 600 cover {}", rate(&truth));
            assert!(covered >= 558, "{errors}: {covered}");
        }
    }
}

#[test]
fn a_run_at_several_noises_is_each_run_alone() {
    let alone = [0.1, 0.02].map(|p| small(p).run().unwrap());
    assert_eq!(small(0.4).run_at(&[0.1, 0.02]).unwrap(), alone);
    assert!(small(0.1).run_at(&[0.1, 0.6]).is_err());
}

#[test]
fn error_counts_merge_across_seeds_and_print() {
    let [first, second] = [1, 2].map(|seed| small(0.1).bias(bias(0.3)).seed(seed).run().unwrap());
    let both = first.merged(&second).unwrap();
    assert_eq!((both.trials, both.bit_errors), (400, first.bit_errors + second.bit_errors));
    let mean = (first.mean_codeword_length() + second.mean_codeword_length()) / 2.0;
    assert!((both.mean_codeword_length() - mean).abs() < 1e-12);
    assert!(both.to_string().starts_with(&format!("{} of 400 blocks wrong: ", both.frame_errors)));
    let longer = small(0.1).block_length(33).run().unwrap();
    assert_eq!(first.merged(&longer), Err(Error::DifferentExperiments));
}

#[test]
fn path_counts_merge_across_seeds() {
    let experiment = PathCount::new(overlap(0.7)).block_length(64).steps(8);
    let runs = [experiment.codewords(100), experiment.codewords(300).seed(2)];
    let [first, second] = runs.map(|run| run.tally().unwrap());
    assert_eq!(first.steps().collect::<Vec<_>>(), runs[0].run().unwrap());
    let paths = runs.map(|run| run.run().unwrap()[7].log2_paths.value.exp2());
    let mean = (paths[0] + 3.0 * paths[1]) / 4.0;
    let both = first.merged(&second).unwrap();
    assert!((both.steps().last().unwrap().log2_paths.value.exp2() - mean).abs() < 1e-9);
    let [near, far] = runs.map(|run| run.distances().unwrap());
    let by_distance = near.merged(&far).unwrap().paths(8);
    assert!((by_distance.iter().map(|paths| paths.value).sum::<f64>() - mean).abs() < 1e-9);

    for other in [experiment.steps(7), experiment.precision(20), experiment.bias(bias(0.4))] {
        assert!(both.clone().merged(&other.codewords(1).tally().unwrap()).is_err());
    }
    assert_eq!(
        (runs[1].codewords, runs[1].seed, PathCount::new(runs[1].q).step_count()),
        (300, 2, 30)
    );
}
