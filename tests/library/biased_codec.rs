//! The general codec and its decoder: against brute force with a bias, and the fast ones without.

use dac_spectrum::codec::{
    Codec, Codeword, Decoder, GeneralCodec, GeneralDecoder, PathCounter, SpectrumMetric,
    WideningDecoder,
};
use dac_spectrum::experiment::{
    DecodeTrace, ErrorRates, Metric, biased_source, binary_entropy, conditional_entropy,
    noisy_copy, random_source,
};
use dac_spectrum::theory::{remaining_spectra, remaining_spectra_of};
use dac_spectrum::{Intervals, Overlap};
use proptest::prelude::*;

use crate::support::{Interval, all_words, bias, distance, overlap, seeded};

fn any_bias() -> impl Strategy<Value = f64> {
    prop_oneof![1 => Just(0.01), 1 => Just(0.99), 6 => 0.01..0.99]
}

fn any_precision() -> impl Strategy<Value = u32> {
    prop_oneof![Just(8), Just(31), 8..=31u32]
}

/// A word's interval in exact arithmetic. It may have 12 symbols at most.
fn interval(word: &[bool], bars: Intervals, bits: u32, overlapped: usize) -> Interval {
    Interval::with_shares(word, bits, |index, symbol| {
        if index < overlapped { bars.width(symbol) } else { bars.probability(symbol) }
    })
}

/// The low end, rounded up to the fewest bits whose unit fits in the interval.
fn codeword_of(Interval { low, range, scale }: Interval) -> Codeword {
    let dropped = range.ilog2();
    let point = low.div_ceil(1 << dropped);
    (0..scale - dropped).rev().map(|bit| point >> bit & 1 == 1).collect()
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn short_blocks_match_brute_force(
        q in 0.5..=0.99, b in any_bias(), bits in any_precision(), length in 1..=10usize, tail in 0..4usize, p in 0.001..0.5, seed: u32,
    ) {
        let (bars, tail) = (overlap(q).with_bias(bias(b)), tail.min(length));
        let (codec, of) = (GeneralCodec::new(bars, length, bits, tail).unwrap(), |word: &[bool]| interval(word, bars, bits, length - tail));
        // Any block can be typed, however unlikely.
        let source = random_source(seed, 0, length);
        let (codeword, side) = (codec.encode(&source).unwrap(), noisy_copy(seed, 0, &source, p));
        prop_assert_eq!(&codeword, &codeword_of(of(&source)));
        let paths: Vec<_> = all_words(length).filter(|word| of(word).holds(codeword.bits())).collect();
        prop_assert_eq!(&codec.paths(&codeword, length).unwrap(), &paths);

        let chance = |word: &[bool]| -> f64 {
            word.iter().zip(&side).map(|(&x, &y)| bars.probability(x) * if x == y { 1.0 - p } else { p }).product()
        };
        let sources = paths.iter().filter(|word| codeword_of(of(word)) == codeword);
        let likeliest = sources.map(|word| chance(word)).fold(0.0, f64::max);
        let decoder = GeneralDecoder::new(&codec, p).unwrap().paths_kept(1 << length).unwrap();
        let decoded = decoder.decode(&codeword, &side).unwrap().decoded;
        prop_assert_eq!(codec.encode(&decoded.bits).unwrap(), codeword);
        prop_assert!((chance(&decoded.bits) / likeliest - 1.0).abs() < 1e-9);
        prop_assert_eq!(decoded.distance, distance(&decoded.bits, &side));
    }

    #[test]
    fn every_block_decodes_from_an_exact_copy(
        q in prop_oneof![Just(0.5), Just(0.99), 0.5..=0.99], b in any_bias(), bits in any_precision(),
        length in 1..300usize, tail in 0..50usize, kept in 1..20usize, seed: u32,
    ) {
        let codec = GeneralCodec::new(overlap(q).with_bias(bias(b)), length, bits, tail.min(length)).unwrap();
        let widening = GeneralDecoder::new(&codec, 0.0).unwrap();
        let typical = biased_source(seed, 0, length, bias(b));
        for source in [vec![false; length], vec![true; length], random_source(seed, 0, length), typical] {
            let codeword = codec.encode(&source).unwrap();
            // A decoder that only gave the copy back would pass the rest.
            prop_assert_eq!(&codec.trace(&codeword, length, |read| source[read]).symbols, &source);
            for decoder in [widening.clone(), widening.clone().paths_kept(kept).unwrap()] {
                let answer = decoder.decode(&codeword, &source).unwrap();
                prop_assert!(!answer.unsure && answer.decoded.bits == source);
            }
        }
    }

    /// The side information is too noisy to decode, so the answer depends on every path kept.
    #[test]
    fn on_fair_bits_it_is_the_fast_codec(
        q in 0.5..=0.99, bits in any_precision(), length in 12..150usize, tail in 0..12usize,
        kept in 1..100usize, p in prop_oneof![Just(0.0), Just(0.5), 0.0..0.49], seed: u32, by_spectrum: bool,
    ) {
        let fast = Codec::with_tail(overlap(q), length, bits, tail).unwrap();
        let general = GeneralCodec::new(overlap(q).intervals(), length, bits, tail).unwrap();
        let source = random_source(seed, 0, length);
        let (codeword, side) = (fast.encode(&source).unwrap(), noisy_copy(seed, 0, &source, 0.3));
        prop_assert_eq!(&general.encode(&source).unwrap(), &codeword);
        prop_assert_eq!(general.mean_codeword_length(), codeword.len() as f64);
        let counted = PathCounter::new(&fast, 9, 1).unwrap().count(&codeword).unwrap()[8];
        prop_assert_eq!(general.paths(&codeword, 9).unwrap().len() as u64, counted);

        let mut expected = Decoder::new(&fast, kept).unwrap();
        let mut found = GeneralDecoder::new(&general, p).unwrap().paths_kept(kept).unwrap();
        if by_spectrum {
            let metric = SpectrumMetric::new(p, &remaining_spectra(overlap(q))).unwrap();
            (expected, found) = (expected.with_spectrum(metric.clone()), found.with_spectrum(metric));
        }
        prop_assert_eq!(found.decode(&codeword, &side).unwrap().decoded, expected.decode(&codeword, &side).unwrap());
    }

    #[test]
    fn any_string_of_bits_gives_an_answer(q in 0.5..=0.99, b in any_bias(), bits in any_precision(), sent in 0..200usize, seed: u32) {
        let codec = GeneralCodec::new(overlap(q).with_bias(bias(b)), 70, bits, 5).unwrap();
        let (codeword, side) = (random_source(seed, 0, sent).into_iter().collect(), random_source(seed, 1, 70));
        let answer = GeneralDecoder::new(&codec, 0.1).unwrap().up_to(64).unwrap().decode(&codeword, &side).unwrap();
        prop_assert!(answer.unsure || codec.encode(&answer.decoded.bits).unwrap() == codeword);
        prop_assert_eq!(answer.decoded.distance, distance(&answer.decoded.bits, &side));
    }
}

#[test]
fn on_fair_bits_it_doubts_and_widens_as_the_fast_decoder_does() {
    let fast = Codec::with_tail(Overlap::HALF_RATE, 96, 31, 12).unwrap();
    let mut expected = WideningDecoder::new(&fast, 0.07).unwrap().up_to(1024).unwrap();
    let general = GeneralDecoder::new(&(&fast).into(), 0.07).unwrap().up_to(1024).unwrap();
    for index in 0..40 {
        let source = random_source(1, index, 96);
        let (codeword, side) = (fast.encode(&source).unwrap(), noisy_copy(1, index, &source, 0.07));
        let (expected, found) =
            (expected.decode(&codeword, &side).unwrap(), general.decode(&codeword, &side).unwrap());
        assert_eq!(
            (found.decoded, found.attempts.len()),
            (expected.decoded, expected.attempts.len())
        );
        for (found, expected) in found.attempts.iter().zip(&expected.attempts) {
            assert!((found.doubt / expected.doubt - 1.0).abs() < 1e-5, "{found:?} {expected:?}");
        }
    }
}

/// The expected bits come from a separate big-integer implementation of the generator.
#[test]
fn seeded_biased_blocks_never_change_and_mirror_each_other() {
    let block = |b| biased_source(1, 2, 48, bias(b));
    let text = block(0.25).into_iter().collect::<Codeword>().to_string();
    assert_eq!(text, "000000100010000100011001000110000110010010001100");
    assert_eq!((distance(&block(0.25), &block(0.75)), block(0.5)), (48, random_source(1, 2, 48)));
}

#[test]
fn the_mean_length_is_that_of_the_codewords() {
    for (q, b, length, bits, tail, allowed) in [
        (0.6364, 0.1, 256, 31, 40, 0.0),
        // A rare symbol costs exactly one bit more, so the rounding up never averages out.
        (Overlap::HALF_RATE.get(), 0.8, 100, 31, 0, 0.0),
        (0.99, 0.01, 30, 31, 0, 0.0),
        (0.7, 0.1, 1000, 8, 16, 1.0),
    ] {
        let codec = GeneralCodec::new(overlap(q).with_bias(bias(b)), length, bits, tail).unwrap();
        let sent =
            |index| codec.encode(&biased_source(1, index, length, bias(b))).unwrap().len() as f64;
        let gaps: Vec<_> =
            (0..8000).map(|index| sent(index) - codec.mean_codeword_length()).collect();
        let (sum, squares) =
            (gaps.iter().sum::<f64>(), gaps.iter().map(|gap| gap * gap).sum::<f64>());
        assert!(
            sum.abs() <= 4.0 * squares.sqrt() + 8000.0 * (allowed + 1e-9),
            "{q} {b}: {}",
            sum / 8000.0
        );
    }
}

#[test]
fn the_least_rate_is_the_entropy_of_the_source_given_its_copy() {
    for (b, p) in [(0.1, 0.1), (0.8, 0.03), (0.01, 0.5)] {
        let given = |zero: f64, one: f64| (zero + one) * binary_entropy(one / (zero + one));
        let expected = given((1.0 - b) * (1.0 - p), b * p) + given((1.0 - b) * p, b * (1.0 - p));
        assert!((conditional_entropy(bias(b), p) - expected).abs() < 1e-14);
    }
    assert_eq!(conditional_entropy(bias(0.5), 0.11), binary_entropy(0.11));
    assert_eq!(conditional_entropy(bias(0.2), f64::NAN), 0.0);
}

/// A decoder that ignored the codeword's length would fail 5.9% at M = 256.
#[test]
fn biased_blocks_fail_as_seldom_as_documented() {
    let experiment =
        ErrorRates::new(Overlap::from_rate(0.6519).unwrap(), 0.1).block_length(256).tail(40);
    for (experiment, most) in [
        (experiment.bias(bias(0.1)), 0.036),
        (experiment.bias(bias(0.9)).widening_up_to(4096), 0.022),
    ] {
        let counts = experiment.trials(1000).run().unwrap();
        assert!(counts.frame_error_rate().value < most, "{counts}");
        assert!(counts.codeword_length == 85 && (counts.mean_codeword_length() - 85.4).abs() < 1.5);
    }
}

#[test]
fn traces_explain_the_counts_by_either_metric() {
    let experiment =
        ErrorRates::new(overlap(0.7), 0.1).bias(bias(0.2)).block_length(96).paths_kept(12);
    let counts = [Metric::Plain, Metric::Spectrum].map(|metric| {
        let (experiment, mut lost) = (experiment.metric(metric).trials(150), 0);
        for index in 0..150 {
            let source = biased_source(1, index, 96, experiment.bias);
            let trace = DecodeTrace::new(&experiment, &source, &noisy_copy(1, index, &source, 0.1))
                .unwrap();
            assert!(trace.steps.iter().all(|step| step.kept() == 12 || step.pruned() == 0));
            assert!(trace.steps.iter().all(|step| step.true_rank.is_none_or(|rank| rank <= 12)));
            if let Some(read) = trace.lost_at() {
                assert!(
                    trace.steps[read - 1].true_ties.unwrap().worst > 12 && trace.result != source
                );
                lost += 1;
            }
        }
        let counts = experiment.run().unwrap();
        assert!(counts.pruned == lost && lost > 10, "{counts:?}");
        counts
    });
    assert_ne!(counts[0], counts[1]);
    let tables = remaining_spectra_of(overlap(0.99).with_bias(bias(0.01)));
    assert!(tables.len() == 1024 && SpectrumMetric::new(0.1, &tables).is_ok());
}
