//! Both decoders against a search that sorts whole words, and what the widening one achieves.

use dac_spectrum::Overlap;
use dac_spectrum::codec::{Codec, Codeword, Decoder, SpectrumMetric, WideningDecoder};
use dac_spectrum::experiment::{ErrorRates, Metric, noisy_copy, random_source};
use dac_spectrum::theory::remaining_spectra;
use proptest::prelude::*;

use crate::support::{Interval, distance, overlap, seeded};

const PRECISION: u32 = 31;

/// The M-algorithm from its definition, in exact arithmetic and without a tail.
struct SortingSearch {
    survivors: Vec<Vec<bool>>,
    doubt: f64,
}

impl SortingSearch {
    /// With a density, it ranks by the spectrum metric.
    fn new(
        (q, p): (f64, f64),
        (codeword, side): (&Codeword, &[bool]),
        kept: usize,
        density: Option<&[f64]>,
    ) -> Self {
        let interval = |word: &[bool]| Interval::of(word, q, PRECISION, usize::MAX);
        let weight = |word: &Vec<bool>| {
            let (flips, length) = (distance(word, side) as i32, word.len() as i32);
            p.powi(flips) * (1.0 - p).powi(length - flips) / q.powi(length)
        };
        let parts = |ratio: f64, cap: f64| (64.0 * ratio.ln().min(cap)).round() as usize;
        let cost = |word: &Vec<bool>| {
            let Some(density) = density else { return distance(word, side) };
            let Interval { low, range, scale } = interval(word);
            let digits = codeword.bits().chain(std::iter::repeat(false)).take(scale as usize);
            let state = digits.fold(0, |point, bit| 2 * point + u128::from(bit)) - low;
            let here = density[((2 * state + 1) * density.len() as u128 / (2 * range)) as usize];
            let peak = density.iter().copied().fold(0.0, f64::max);
            distance(word, side) * parts((1.0 - p) / p, 48.0) + parts(peak / here, 24.0)
        };
        let (mut survivors, mut pruned) = (vec![Vec::new()], 0.0);
        for &hint in side {
            let by = |symbol| survivors.iter().map(move |word| [&word[..], &[symbol]].concat());
            let mut children: Vec<_> = by(hint).chain(by(!hint)).collect();
            children.retain(|word| interval(word).holds(codeword.bits()));
            children.sort_by_cached_key(|word| distance(word, side));
            let mut order: Vec<_> = (0..children.len()).collect();
            order.sort_by_cached_key(|&index| cost(&children[index]));
            pruned += order.iter().skip(kept).map(|&index| weight(&children[index])).sum::<f64>();
            order.truncate(kept);
            order.sort_unstable();
            survivors = order.iter().map(|&index| children[index].clone()).collect();
        }
        Self { doubt: pruned / weight(&survivors[0]), survivors }
    }
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn every_attempt_matches_the_sorting_search(
        q in 0.55..=0.95, p in 0.002..=0.5, widest in 1..150usize, seed: u32,
        density in prop::option::weighted(0.7, prop::collection::vec(prop_oneof![1 => Just(0.0), 9 => 0.0..1.0], 1..40)),
    ) {
        let codec = Codec::new(overlap(q), 32, PRECISION).unwrap();
        let source = random_source(seed, 0, 32);
        let (codeword, side) = (codec.encode(&source).unwrap(), noisy_copy(seed, 0, &source, 0.1));
        let mut widening = WideningDecoder::new(&codec, p).unwrap().up_to(widest).unwrap();
        let metric = density.clone().map(|density| SpectrumMetric::new(p, &[density]).unwrap());
        if let Some(metric) = metric.clone() {
            widening = widening.with_spectrum(metric);
        }
        let answer = widening.decode(&codeword, &side).unwrap();
        for (index, attempt) in answer.attempts.iter().enumerate() {
            let kept = attempt.paths_kept;
            prop_assert_eq!(kept, (16 << (2 * index)).min(widest));
            let expected = SortingSearch::new((q, p), (&codeword, &side), kept, density.as_deref());
            prop_assert!((attempt.doubt - expected.doubt).abs() <= 1e-6 * expected.doubt);
            let mut fixed = Decoder::new(&codec, kept).unwrap();
            if let Some(metric) = metric.clone() {
                fixed = fixed.with_spectrum(metric);
            }
            let decoded = fixed.decode(&codeword, &side).unwrap();
            prop_assert_eq!(&decoded.bits, &expected.survivors[0]);
            if index + 1 < answer.attempts.len() {
                prop_assert!(attempt.doubt > 0.01);
            } else {
                prop_assert_eq!(&answer.decoded, &decoded);
                prop_assert_eq!(answer.unsure, attempt.doubt > 0.01);
                prop_assert!(!answer.unsure || kept == widest);
            }
        }
    }
}

#[test]
fn frame_errors_split_as_in_the_sorting_search() {
    let (q, p, length, kept, trials) = (0.72, 0.08, 32, 6, 300);
    let codec = Codec::new(overlap(q), length, PRECISION).unwrap();
    let (mut pruned, mut outscored) = (0, 0);
    for index in 0..trials {
        let source = random_source(1, index, length);
        let (codeword, side) = (codec.encode(&source).unwrap(), noisy_copy(1, index, &source, p));
        let search = SortingSearch::new((q, p), (&codeword, &side), kept, None);
        match search.survivors.iter().position(|word| *word == source) {
            None => pruned += 1,
            Some(place) => outscored += usize::from(place > 0),
        }
    }
    let experiment = ErrorRates::new(overlap(q), p).block_length(length).tail(0).paths_kept(kept);
    let counts = experiment.trials(trials).run().unwrap();
    assert!(pruned > 10 && outscored > 10);
    assert_eq!((counts.pruned, counts.outscored), (pruned, outscored));
    assert_eq!((counts.frame_errors, counts.unsure), (pruned + outscored, 0));
    assert_eq!(counts.summed_paths_kept, (kept * trials) as u64);
}

/// A short form of `examples/widening.rs`. The limit is four standard deviations above the target.
#[test]
fn widening_is_reliable_and_doubts_most_of_its_own_errors() {
    let experiment = ErrorRates::new(Overlap::from_rate(0.448275).unwrap(), 0.06);
    let experiment = experiment.block_length(256).tail(24).widening();
    let counts = experiment.trials(1500).run().unwrap();
    assert_eq!(counts.codeword_length, 128);
    assert!(counts.frame_errors <= 30 && counts.unsure <= 45, "{counts:?}");
    assert!(counts.summed_paths_kept < 1500 * 3500, "{counts:?}");

    for metric in [Metric::Plain, Metric::Spectrum] {
        let capped = experiment.widening_up_to(256).metric(metric).trials(500).run().unwrap();
        assert!(capped.pruned > 20 && capped.unsure_errors <= capped.unsure, "{capped:?}");
        assert!(capped.frame_errors - capped.unsure_errors <= 4, "{capped:?}");
    }
}

#[test]
fn the_extreme_flip_probabilities_are_defined() {
    let q = Overlap::HALF_RATE;
    let codec = Codec::new(q, 4096, PRECISION).unwrap();
    let source = random_source(1, 0, 4096);
    let codeword = codec.encode(&source).unwrap();
    for by_spectrum in [false, true] {
        let decode = |p: f64, actual: f64| {
            let mut decoder = WideningDecoder::new(&codec, p).unwrap().up_to(64).unwrap();
            if by_spectrum {
                decoder =
                    decoder.with_spectrum(SpectrumMetric::new(p, &remaining_spectra(q)).unwrap());
            }
            let answer = decoder.decode(&codeword, &noisy_copy(1, 0, &source, actual)).unwrap();
            assert!(
                answer.attempts.iter().all(|attempt| (0.0..=f64::MAX).contains(&attempt.doubt))
            );
            (answer.attempts.len(), answer.unsure, answer.decoded.bits == source)
        };
        assert_eq!(decode(0.0, 0.0), (1, false, true));
        assert_eq!(decode(-0.0, 0.002), (1, false, true));
        assert_eq!(decode(0.0, 0.5), (2, true, false));
        assert_eq!(decode(0.5, 0.5), (2, true, false));
    }
    let unambiguous = ErrorRates::new(overlap(0.5), 0.5).widening().trials(3).run().unwrap();
    assert_eq!((unambiguous.frame_errors, unambiguous.summed_paths_kept), (0, 3 * 16));
}

#[test]
fn bad_settings_are_refused() {
    let codec = Codec::new(Overlap::HALF_RATE, 1000, PRECISION).unwrap();
    assert!([-0.1, 0.51, f64::NAN].into_iter().all(|p| WideningDecoder::new(&codec, p).is_err()));
    let mut decoder = WideningDecoder::new(&codec, 0.1).unwrap();
    assert!(decoder.clone().up_to(0).is_err());
    assert_eq!(decoder.clone().up_to(65_536).unwrap().widest(), (1 << 24) / 1000);
    assert!(decoder.decode(&Codeword::default(), &[false; 1000]).is_err());
}
