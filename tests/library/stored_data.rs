//! Codewords as bytes, and codewords, experiments and results through serde.

use dac_spectrum::Overlap;
use dac_spectrum::codec::{Codec, Codeword, WideningDecoder};
use dac_spectrum::experiment::{ErrorBounds, ErrorCounts, ErrorRates, random_source};
use proptest::prelude::*;
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::{from_str, json, to_string, to_value};

fn survives<T: Serialize + DeserializeOwned + PartialEq>(value: &T) -> bool {
    from_str::<T>(&to_string(value).unwrap()).unwrap() == *value
}

proptest! {
    #![proptest_config(crate::support::seeded(200))]

    #[test]
    fn a_codeword_survives_bytes_and_serde(length in 1..200usize, seed: u32) {
        let codec = Codec::new(Overlap::HALF_RATE, length, 31).unwrap();
        let codeword = codec.encode(&random_source(seed, 0, length)).unwrap();
        let read = Codeword::from_bytes(&codeword.to_bytes(), codec.codeword_length());
        prop_assert_eq!(read.as_ref(), Ok(&codeword));
        prop_assert!(survives(&codeword));
    }
}

#[test]
fn a_codewords_first_bit_is_its_first_bytes_highest() {
    let codeword: Codeword = "1000001111".chars().map(|digit| digit == '1').collect();
    assert_eq!(to_value(&codeword).unwrap(), json!({ "len": 10, "bytes": [0x83, 0xc0] }));
    assert_eq!(Codeword::from_bytes(&[], 0), Ok(Codeword::default()));
}

#[test]
fn bytes_that_are_no_codeword_are_refused() {
    for (bytes, len) in [(&[][..], 1), (&[0], 0), (&[0], 9), (&[0, 0], 8), (&[0], usize::MAX)] {
        assert!(Codeword::from_bytes(bytes, len).is_err(), "{bytes:?} {len}");
    }
    let error = from_str::<Codeword>(r#"{ "len": 7, "bytes": [1] }"#).unwrap_err();
    assert!(error.to_string().contains("padding"), "{error}");
}

#[test]
fn results_survive_serde() {
    let experiment = ErrorRates::new(Overlap::HALF_RATE, 0.125).block_length(64).widening_up_to(16);
    assert!(survives(&experiment) && survives(&experiment.run().unwrap()));
    assert!(survives(&ErrorBounds::new(8, 0).unwrap().at(0.0).unwrap()));
    let codec = Codec::new(Overlap::HALF_RATE, 4, 31).unwrap();
    let mut decoder = WideningDecoder::new(&codec, 0.1).unwrap();
    assert!(survives(&decoder.decode(&codec.encode(&[true; 4]).unwrap(), &[true; 4]).unwrap()));
}

/// The members are those that version 0.1.0 writes.
#[test]
fn data_without_the_newer_members_is_still_read() {
    let experiment = r#"{ "q": 0.7, "flip_probability": 0.05, "block_length": 1024, "precision": 31,
        "tail": null, "paths_kept": 256, "metric": "Plain", "trials": 200, "seed": 1 }"#;
    let expected = ErrorRates::new(Overlap::new(0.7).unwrap(), 0.05);
    assert_eq!(from_str::<ErrorRates>(experiment).unwrap(), expected);
    let counts = r#"{ "block_length": 100, "codeword_length": 50, "trials": 20, "frame_errors": 2,
        "bit_errors": 10, "squared_bit_errors": 52 }"#;
    let counts = from_str::<ErrorCounts>(counts).unwrap();
    assert_eq!((counts.frame_error_rate().value, counts.bit_error_rate().value), (0.1, 0.005));
}
