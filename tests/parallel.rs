//! Experiments give the same numbers, and the same progress, on any number of threads.

use dac_spectrum::experiment::{ErrorRates, PathCount};
use dac_spectrum::{Bias, Error, Overlap};

fn on_threads<T: Send>(threads: usize, run: impl FnOnce() -> T + Send) -> T {
    rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap().install(run)
}

#[test]
fn path_counts_are_the_same_bit_for_bit() {
    // The second goes deep enough to be thinned, so its sums are not of whole numbers.
    for (q, steps, codewords) in [(0.7, 20, 3001), (0.85, 70, 150), (0.6, 5, 1)] {
        let experiment = PathCount::new(Overlap::new(q).unwrap()).steps(steps).codewords(codewords);
        let mut expected_calls = Vec::new();
        let expected = experiment.run_with_progress(|done, of| expected_calls.push((done, of)));
        for threads in [1, 2, 5] {
            let mut calls = Vec::new();
            let found = on_threads(threads, || {
                experiment.run_parallel_with_progress(|done, of| calls.push((done, of)))
            });
            assert_eq!((&found, &calls), (&expected, &expected_calls));
            assert_eq!(calls.last(), Some(&(codewords, codewords)));
        }
    }
}

#[test]
fn error_counts_are_the_same() {
    let base = ErrorRates::new(Overlap::HALF_RATE, 0.08).block_length(64).trials(203);
    for experiment in [base.paths_kept(8), base.widening_up_to(256)] {
        let expected = experiment.run().unwrap();
        assert!(expected.frame_errors > 0);
        for threads in [1, 2, 5] {
            let mut calls = Vec::new();
            let found = on_threads(threads, || {
                experiment.run_parallel_with_progress(|done, of| calls.push((done, of)))
            });
            assert_eq!(found.unwrap(), expected);
            assert!(calls.is_sorted() && calls.last() == Some(&(203, 203)));
        }
    }
}

#[test]
fn a_run_stops_at_the_same_block() {
    // It would take minutes if the threads went on after the stop.
    let base = ErrorRates::new(Overlap::HALF_RATE, 0.06).block_length(256).trials(1_000_000);
    for experiment in [base.until(1), base.until(30), base.bias(Bias::new(0.3).unwrap()).until(3)] {
        let expected = experiment.run().unwrap();
        for threads in [1, 2, 5] {
            assert_eq!(on_threads(threads, || experiment.run_parallel()).unwrap(), expected);
        }
    }
}

#[test]
fn bad_settings_are_refused_alike() {
    let count = PathCount::new(Overlap::HALF_RATE).codewords(0);
    assert!(matches!(count.run_parallel(), Err(Error::OutOfRange { .. })));
    let rates = ErrorRates::new(Overlap::HALF_RATE, 0.6);
    assert_eq!(rates.run_parallel().unwrap_err(), rates.run().unwrap_err());
}
