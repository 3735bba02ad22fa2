//! The M-algorithm, against brute force and against published error rates.

use dac_spectrum::codec::{Codec, Codeword, Decoder, SpectrumMetric};
use dac_spectrum::experiment::{
    ErrorCounts, ErrorRates, Metric, Proportion, binary_entropy, noisy_copy, random_source,
};
use dac_spectrum::theory::remaining_spectra;
use dac_spectrum::{Error, Overlap};
use proptest::prelude::*;

use crate::support::{Interval, all_words, distance, overlap, seeded};

/// The M-algorithm with the spectrum metric, from its definition: every child is costed and sorted.
fn decode_by_sorting(
    (q, bits, tail): (f64, u32, usize),
    (p, densities): (f64, &[Vec<f64>]),
    (codeword, side): (&Codeword, &[bool]),
    kept: usize,
) -> Vec<bool> {
    let parts = |ratio: f64, cap: f64| (64.0 * ratio.ln().min(cap)).round() as usize;
    let mut digits = codeword.bits().chain(std::iter::repeat(false)).map(u64::from);
    let first = digits.by_ref().take(bits as usize).fold(0, |point, bit| 2 * point + bit);
    let (mut paths, mut range) = (vec![(0, first, Vec::new())], 1u64 << bits);
    for (index, &hint) in side.iter().enumerate() {
        let overlapped = (side.len() - tail).saturating_sub(index);
        let width = (if overlapped > 0 { q } else { 0.5 } * range as f64).ceil() as u64;
        let shift = u32::from(width <= 1 << (bits - 1));
        let incoming = if shift == 1 { digits.next().unwrap() } else { 0 };
        let mut children = Vec::new();
        for symbol in [hint, !hint] {
            let start = if symbol { range - width } else { 0 };
            for (flips, state, word) in &paths {
                if (start..start + width).contains(state) {
                    let (flips, word) =
                        (flips + usize::from(symbol != hint), [word, &[symbol][..]].concat());
                    children.push((flips, (state - start) << shift | incoming, word));
                }
            }
        }
        range = width << shift;
        children.sort_by_key(|child| child.0);
        let density = &densities[overlapped.saturating_sub(1).min(densities.len() - 1)];
        let peak = density.iter().copied().fold(0.0, f64::max);
        let mut order: Vec<_> = (0..children.len()).collect();
        order.sort_by_cached_key(|&index| {
            let (flips, state, _) = children[index];
            let here = density[((2 * state + 1) * density.len() as u64 / (2 * range)) as usize];
            flips * parts((1.0 - p) / p, 48.0) + parts(peak / here, 24.0)
        });
        order.truncate(kept);
        order.sort_unstable();
        paths = order.iter().map(|&index| std::mem::take(&mut children[index])).collect();
    }
    paths.swap_remove(0).2
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn without_pruning_the_result_is_the_nearest_path(
        q in 0.5..=0.99, bits in 8..=31u32, length in 1..=11usize, tail in 0..4usize, p in 0.0..=0.5, seed: u32, by_spectrum: bool,
    ) {
        let tail = tail.min(length);
        let codec = Codec::with_tail(overlap(q), length, bits, tail).unwrap();
        let source = random_source(seed, 0, length);
        let (codeword, side) = (codec.encode(&source).unwrap(), noisy_copy(seed, 0, &source, p));
        let is_path = |word: &Vec<bool>| Interval::of(word, q, bits, length - tail).holds(codeword.bits());
        let nearest = all_words(length).filter(is_path).map(|word| distance(&word, &side)).min();

        let mut decoder = Decoder::new(&codec, 1 << length).unwrap();
        if by_spectrum {
            decoder = decoder.with_spectrum(SpectrumMetric::new(p, &remaining_spectra(overlap(q))).unwrap());
        }
        let decoded = decoder.decode(&codeword, &side).unwrap();
        prop_assert!(is_path(&decoded.bits));
        prop_assert_eq!(Some(decoded.distance), nearest);
        prop_assert_eq!(distance(&decoded.bits, &side), decoded.distance);
    }

    #[test]
    fn with_pruning_the_result_is_still_a_path(q in 0.5..=0.99, bits in 8..=31u32, kept in 1..70usize, p in 0.0..=0.5, seed: u32, by_spectrum: bool) {
        let codec = Codec::new(overlap(q), 80, bits).unwrap();
        let mut decoder = Decoder::new(&codec, kept).unwrap();
        if by_spectrum {
            decoder = decoder.with_spectrum(SpectrumMetric::new(p, &remaining_spectra(overlap(q))).unwrap());
        }
        for index in 0..3 {
            let source = random_source(seed, index, 80);
            let (codeword, side) = (codec.encode(&source).unwrap(), noisy_copy(seed, index, &source, p));
            let decoded = decoder.decode(&codeword, &side).unwrap();
            prop_assert!(Interval::of(&decoded.bits, q, bits, 80).holds(codeword.bits()));
            prop_assert_eq!(distance(&decoded.bits, &side), decoded.distance);
        }
    }

    /// The side information is too noisy to decode, so the answer depends on every path kept.
    #[test]
    fn the_spectrum_metric_keeps_the_paths_that_sorting_would(
        q in 0.55..=0.95, bits in prop_oneof![Just(31), 16..=31u32], tail in 0..8usize, seed: u32,
        p in prop_oneof![1 => Just(0.0), 1 => Just(0.5), 8 => 0.0..0.2, 2 => 0.2..0.5],
        kept in prop_oneof![1..40usize, 40..1200usize],
        density in prop::option::weighted(0.3, prop::collection::vec(prop_oneof![1 => Just(0.0), 9 => 0.0..1.0], 1..40)),
    ) {
        let densities = density.map_or_else(|| remaining_spectra(overlap(q)), |density| vec![density]);
        let codec = Codec::with_tail(overlap(q), 100, bits, tail).unwrap();
        let source = random_source(seed, 0, 100);
        let (codeword, side) = (codec.encode(&source).unwrap(), noisy_copy(seed, 0, &source, 0.4));
        let metric = SpectrumMetric::new(p, &densities).unwrap();
        let decoded = Decoder::new(&codec, kept).unwrap().with_spectrum(metric).decode(&codeword, &side);
        let expected = decode_by_sorting((q, bits, tail), (p, &densities), (&codeword, &side), kept);
        prop_assert_eq!(decoded.unwrap().bits, expected);
    }

    #[test]
    fn perfect_side_information_recovers_every_block(q in 0.5..=0.99, bits in 8..=31u32, kept in 1..40usize, seed: u32, by_spectrum: bool) {
        let metric = if by_spectrum { Metric::Spectrum } else { Metric::Plain };
        let experiment = ErrorRates::new(overlap(q), 0.0).block_length(200).precision(bits);
        let counts = experiment.paths_kept(kept).metric(metric).trials(4).seed(seed).run().unwrap();
        prop_assert_eq!((counts.trials, counts.frame_errors, counts.bit_errors), (4, 0, 0));
    }
}

/// The frame errors of the decoder itself, on the blocks of an experiment.
fn failures(experiment: ErrorRates, mut decoder: Decoder, codec: &Codec) -> usize {
    let mut fails = |index: usize| {
        let source = random_source(experiment.seed, index, experiment.block_length);
        let side = noisy_copy(experiment.seed, index, &source, experiment.flip_probability);
        decoder.decode(&codec.encode(&source).unwrap(), &side).unwrap().bits != source
    };
    (0..experiment.trials).filter(|&index| fails(index)).count()
}

/// Fang's bounds below are too wide to tell the two metrics apart, or to notice errors that go
/// uncounted. A narrow search of the same blocks does both.
#[test]
fn an_experiment_counts_the_failures_of_the_metric_that_it_names() {
    let (q, p) = (overlap(0.8), 0.02);
    let experiment = ErrorRates::new(q, p).block_length(128).paths_kept(8).trials(2000);
    let codec = Codec::with_tail(q, 128, 31, experiment.tail_length()).unwrap();
    let plain = Decoder::new(&codec, 8).unwrap();
    let ranked =
        plain.clone().with_spectrum(SpectrumMetric::new(p, &remaining_spectra(q)).unwrap());
    let expected = [plain, ranked].map(|decoder| failures(experiment, decoder, &codec));
    let counted = [Metric::Plain, Metric::Spectrum]
        .map(|metric| experiment.metric(metric).run().unwrap().frame_errors);
    assert_eq!(counted, expected);
    assert!(0 < counted[1] && counted[1] * 10 < counted[0] * 9, "{counted:?}");
}

#[test]
fn a_damaged_codeword_decodes_without_complaint_to_a_distant_block() {
    let codec = Codec::with_tail(Overlap::HALF_RATE, 512, 31, 16).unwrap();
    for index in 0..20 {
        let source = random_source(1, index, 512);
        let codeword = codec.encode(&source).unwrap();
        let damaged =
            codeword.bits().enumerate().map(|(place, bit)| bit != (place == 100)).collect();
        let decoded = Decoder::new(&codec, 64).unwrap().decode(&damaged, &source).unwrap();
        // Bit 100 of the codeword is worth about as much as symbol 200.
        assert!(decoded.distance > 15 && decoded.bits[..120] == source[..120], "{decoded:?}");
    }
}

/// The bounds are the upper ends of 95% intervals measured with Yong Fang's C++ codec
/// (github.com/fy79/nonuniform-OAC) on fair bits at rate ½.
#[test]
fn error_rates_are_no_worse_than_fangs_codec() {
    let rows = [
        (256, 256, 16, 0.466666, 0.04, 6000, [0.014, 0.012]),
        (256, 256, 16, 0.466666, 0.06, 10_000, [0.081, 0.078]),
        (256, 256, 0, 0.5, 0.06, 1000, [0.311, 0.313]),
        (1024, 2048, 16, 0.492063, 0.06, 150, [0.057, 0.071]),
    ];
    for (length, kept, tail, alpha, p, trials, bounds) in rows {
        for (metric, bound) in [Metric::Plain, Metric::Spectrum].into_iter().zip(bounds) {
            let experiment =
                ErrorRates::new(Overlap::from_rate(alpha).unwrap(), p).block_length(length);
            let counts =
                experiment.tail(tail).paths_kept(kept).metric(metric).trials(trials).run().unwrap();
            let rate = counts.frame_error_rate().value;
            println!(
                "n={length} M={kept} tail={tail} p={p} {metric:?}: {:?}",
                counts.frame_error_rate()
            );
            assert_eq!(counts.codeword_length, length / 2);
            assert!(
                bound / 3.0 < rate && rate <= bound,
                "n={length} tail={tail} p={p} {metric:?}: {rate}"
            );
        }
    }
}

#[test]
fn below_the_slepian_wolf_bound_decoding_fails() {
    assert!((binary_entropy(0.11) - 0.4999).abs() < 1e-4 && binary_entropy(0.0) == 0.0);
    let counts = ErrorRates::new(Overlap::HALF_RATE, 0.2).trials(30).run().unwrap();
    assert_eq!(counts.frame_errors, 30);
}

#[test]
fn intervals_cover_the_true_rates() {
    let experiment = ErrorRates::new(Overlap::HALF_RATE, 0.07).block_length(64).paths_kept(16);
    let truth = experiment.trials(40_000).seed(1000).run().unwrap();
    let (mut frames, mut bits) = (0, 0);
    for seed in 0..200 {
        let counts = experiment.trials(200).seed(seed).run().unwrap();
        let (frame, bit) = (counts.frame_error_rate(), counts.bit_error_rate());
        frames += usize::from((frame.low..=frame.high).contains(&truth.frame_error_rate().value));
        bits += usize::from((bit.low..=bit.high).contains(&truth.bit_error_rate().value));
    }
    assert!((180..=198).contains(&frames) && (180..=198).contains(&bits), "{frames} {bits}");
}

/// As at the page's defaults, a run has one or two failed blocks, and most wrong bits are in the
/// few bursts that run on to the block's end.
#[test]
fn the_bit_error_interval_allows_for_rare_long_bursts() {
    const RUNS: u32 = 300;
    let experiment = ErrorRates::new(overlap(0.7), 0.036).block_length(512).paths_kept(32);
    let runs: Vec<_> =
        (0..RUNS).map(|seed| experiment.seed(seed).trials(60).run().unwrap()).collect();
    let truth = runs.iter().map(|run| run.bit_error_rate().value).sum::<f64>() / f64::from(RUNS);
    let few = runs.iter().filter(|run| (1..=3).contains(&run.frame_errors)).count();
    let covers = |rate: &Proportion| (rate.low..=rate.high).contains(&truth);
    let covered = runs.iter().map(ErrorCounts::bit_error_rate).filter(covers).count();
    println!("true rate {truth}, {few} runs with few failures, {covered} covered");
    assert!((0.001..0.005).contains(&truth) && few > 130, "{truth} {few}");
    assert!(covered >= 285, "{covered}");
    // A run that saw only short bursts must not rule out the long ones.
    let too_low = runs.iter().filter(|run| run.bit_error_rate().high < truth).count();
    assert_eq!(too_low, 0);
}

#[test]
fn progress_rises_to_the_total_and_changes_no_count() {
    let experiment = ErrorRates::new(Overlap::HALF_RATE, 0.1).block_length(64).trials(50);
    let mut calls = Vec::new();
    let counts = experiment.run_with_progress(|done, total| calls.push((done, total))).unwrap();
    assert!(calls.len() > 1 && calls.is_sorted_by(|a, b| a.0 < b.0 && a.1 == b.1));
    assert_eq!((calls.last(), counts), (Some(&(50, 50)), experiment.run().unwrap()));
}

#[test]
fn numbers_that_are_no_probability_or_density_have_their_documented_effect() {
    let source = random_source(1, 0, 100);
    for (p, flips) in [(f64::NAN, 0), (-1.0, 0), (0.0, 0), (1.0, 100), (f64::INFINITY, 100)] {
        assert_eq!(distance(&noisy_copy(1, 0, &source, p), &source), flips);
        assert_eq!(binary_entropy(p), 0.0);
    }
    for value in [f64::NAN, -1.0, f64::INFINITY, f64::NEG_INFINITY] {
        let error = SpectrumMetric::new(0.1, &[vec![1.0], vec![1.0, value]]).unwrap_err();
        assert!(error.to_string().contains("density"), "{error}");
    }
    let codec = Codec::new(Overlap::HALF_RATE, 100, 31).unwrap();
    let (codeword, side) = (codec.encode(&source).unwrap(), noisy_copy(1, 0, &source, 0.2));
    let mut plain = Decoder::new(&codec, 8).unwrap();
    let nowhere = SpectrumMetric::new(0.2, &[vec![0.0, -0.0]]).unwrap();
    let ranked = plain.clone().with_spectrum(nowhere).decode(&codeword, &side);
    assert_eq!(ranked, plain.decode(&codeword, &side));
}

#[test]
fn too_much_memory_is_refused() {
    let codec = Codec::new(Overlap::HALF_RATE, 4096, 31).unwrap();
    assert!(matches!(Decoder::new(&codec, 4097), Err(Error::TooManyPaths { .. })));
}
