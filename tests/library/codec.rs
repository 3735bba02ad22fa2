//! The encoder and the full search, against exact arithmetic and brute force.

use dac_spectrum::codec::{Codec, Codeword, Decoder, PathCounter};
use dac_spectrum::experiment::random_source;
use dac_spectrum::{Error, Overlap};
use proptest::collection::vec;
use proptest::prelude::*;

use crate::by_state;
use crate::support::{Interval, all_words, overlap, seeded};

fn any_q() -> impl Strategy<Value = f64> {
    prop_oneof![8 => 0.5..=0.99, 1 => Just(0.5), 1 => Just(0.75), 1 => Just(0.99)]
}

/// Fair bits, or long runs, which make carries travel far.
fn any_source(longest: usize) -> impl Strategy<Value = Vec<bool>> {
    let with_share = move |ones| vec(proptest::bool::weighted(ones), 1..=longest);
    prop_oneof![3 => with_share(0.5), 1 => with_share(0.02), 1 => with_share(0.98)]
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn the_codeword_is_the_low_end_rounded_up(q in any_q(), bits in 8..=31u32, source in any_source(88)) {
        let codeword = Codec::new(overlap(q), source.len(), bits).unwrap().encode(&source).unwrap();
        let interval = Interval::of(&source, q, bits, source.len());
        let value = codeword.bits().fold(0, |value, bit| 2 * value + u128::from(bit));
        prop_assert_eq!(value, interval.low.div_ceil(1 << (interval.scale - codeword.len() as u32)));
        prop_assert!(interval.holds(codeword.bits()));
    }

    #[test]
    fn the_source_is_a_path_to_the_end(q in any_q(), bits in 8..=31u32, source in any_source(4096), tail in 0.0..1.0) {
        let tail = (tail * tail * source.len() as f64) as usize;
        let codec = Codec::with_tail(overlap(q), source.len(), bits, tail).unwrap();
        // A decoder that keeps one path, and is told the source, stays on it only if it is a path.
        let decoded = Decoder::new(&codec, 1).unwrap().decode(&codec.encode(&source).unwrap(), &source);
        prop_assert_eq!(decoded.unwrap().bits, source);
    }

    #[test]
    fn without_overlap_there_is_one_path(bits in 8..=31u32, source in any_source(600)) {
        let codec = Codec::new(overlap(0.5), source.len(), bits).unwrap();
        let codeword = codec.encode(&source).unwrap();
        prop_assert_eq!(codec.paths(&codeword, source.len()).unwrap(), vec![source.clone()]);
        prop_assert_eq!(codeword.bits().collect::<Vec<_>>(), source);
    }

    #[test]
    fn paths_and_counts_equal_brute_force(q in any_q(), bits in 8..=31u32, source in any_source(40), expected_codewords in 1..1000usize) {
        let codec = Codec::new(overlap(q), source.len(), bits).unwrap();
        let (codeword, depth) = (codec.encode(&source).unwrap(), source.len().min(11));
        let counts = PathCounter::new(&codec, depth, expected_codewords).unwrap().count(&codeword).unwrap();
        for length in 1..=depth {
            let is_path = |word: &Vec<bool>| Interval::of(word, q, bits, length).holds(codeword.bits());
            let expected: Vec<_> = all_words(length).filter(is_path).collect();
            prop_assert!(expected.contains(&source[..length].to_vec()));
            prop_assert_eq!(counts[length - 1], expected.len() as u64);
            prop_assert_eq!(codec.paths(&codeword, length).unwrap(), expected);
        }
    }

    #[test]
    fn the_codeword_has_the_stated_length(q in any_q(), bits in 8..=31u32, source in any_source(4096)) {
        let codec = Codec::new(overlap(q), source.len(), bits).unwrap();
        let length = codec.encode(&source).unwrap().len();
        prop_assert_eq!(length, codec.codeword_length());
        // Rounding widths up can only shorten it, by under 2^(2−B)/ln 2 bits a symbol.
        let ideal = source.len() as f64 * -q.log2();
        let saved = source.len() as f64 * 2f64.powi(2 - bits as i32) / 2f64.ln();
        prop_assert!((ideal - saved).ceil() <= length as f64 && length as f64 <= (ideal + 1e-9).ceil());
    }

    #[test]
    fn a_codeword_survives_being_sent_as_bits(bits in vec(any::<bool>(), 0..200)) {
        let codeword: Codeword = bits.iter().copied().collect();
        prop_assert_eq!(codeword.bits().collect::<Vec<_>>(), bits);
    }
}

#[test]
fn deep_counts_equal_the_listed_paths() {
    for (q, depth) in [(0.55, 60), (0.65, 36), (0.97, 17)] {
        let codec = Codec::new(overlap(q), 200, 31).unwrap();
        let mut counter = PathCounter::new(&codec, depth, 10_000).unwrap();
        for index in 0..3 {
            let codeword = codec.encode(&random_source(9, index, 200)).unwrap();
            let listed = codec.paths(&codeword, depth).unwrap().len();
            assert_eq!(counter.count(&codeword).unwrap()[depth - 1], listed as u64);
        }
    }
}

/// These codewords have several times more paths than a walk may hold, in a few hundred states.
#[test]
fn at_low_precision_every_depth_that_is_accepted_is_counted() {
    let codec = Codec::new(overlap(0.505), 1024, 8).unwrap();
    let mut counter = PathCounter::new(&codec, 1016, 1).unwrap();
    let mut most = 0;
    for index in 0..3 {
        let codeword = codec.encode(&random_source(1, index, 1024)).unwrap();
        let expected = by_state::log2_counts(0.505, 8, &codeword, 1016);
        let counts = counter.count(&codeword).unwrap();
        assert_eq!(counts, expected.iter().map(|x| x.exp2().round() as u64).collect::<Vec<_>>());
        most = most.max(counts[1000]);
    }
    assert!(most > 1 << 22, "{most}");
}

#[test]
fn misuse_is_refused_with_its_cause() {
    let codec = Codec::new(Overlap::HALF_RATE, 100, 31).unwrap();
    let message = |error: Error| error.to_string();
    assert_eq!(
        message(codec.encode(&[true; 99]).unwrap_err()),
        "the source has 99 bits, but this codec needs 100"
    );
    assert_eq!(
        message(Codec::new(Overlap::HALF_RATE, 100, 32).unwrap_err()),
        "the precision is 32, but must be from 8 to 31"
    );
    assert!(codec.paths(&Codeword::default(), 3).is_err());
    assert!(Codec::with_tail(Overlap::HALF_RATE, 10, 31, 11).is_err());
    assert!(matches!(PathCounter::new(&codec, 100, 1), Err(Error::TooManyPaths { .. })));
}
