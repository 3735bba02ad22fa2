//! The decoders' documented memory. The file has one test, so that the process's peak is its own.

use dac_spectrum::Overlap;
use dac_spectrum::codec::{Codec, Decoder, SpectrumMetric, WideningDecoder};
use dac_spectrum::experiment::{noisy_copy, random_source};

const MIB: usize = 1 << 20;

fn limit(length: usize, kept: usize) -> usize {
    6 * length * kept + 2 * length + 52 * kept + 256
}

/// The process's peak resident memory, where the system tells it.
fn peak() -> Option<usize> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let line = status.lines().find(|line| line.starts_with("VmHWM:"))?;
    Some(line.split_whitespace().nth(1)?.parse::<usize>().ok()? * 1024)
}

#[test]
fn decoders_hold_what_they_report_and_no_more_than_is_documented() {
    assert!(limit(1 << 20, 16).max(limit(256, 65_536)) < 100 * MIB);
    let block = |length, p| {
        let codec = Codec::new(Overlap::HALF_RATE, length, 31).unwrap();
        let source = random_source(1, 0, length);
        (codec.encode(&source).unwrap(), noisy_copy(1, 0, &source, p), codec)
    };

    // The longest block has the most runs.
    let (codeword, side, codec) = block(1 << 20, 0.06);
    let before = peak();
    let mut decoder = Decoder::new(&codec, 16).unwrap();
    decoder.decode(&codeword, &side).unwrap();
    assert!((32 * MIB..=limit(1 << 20, 16)).contains(&decoder.memory()));
    if let Some((before, after)) = before.zip(peak()) {
        println!("reported {} MiB, grew {} MiB", decoder.memory() / MIB, (after - before) / MIB);
        assert!(after - before <= decoder.memory() + 4 * MIB);
    }
    drop(decoder);

    for (length, kept) in [(1, 1), (1, 65_536), (1000, 1), (1000, 2), (1025, 3), (30, 5000)] {
        let (codeword, side, codec) = block(length, 0.3);
        let metric = SpectrumMetric::new(0.3, &[vec![1.0, 2.0]]).unwrap();
        let mut decoder = Decoder::new(&codec, kept).unwrap().with_spectrum(metric);
        decoder.decode(&codeword, &side).unwrap();
        assert!(decoder.memory() <= limit(length, kept), "{length} {kept} {}", decoder.memory());
    }

    // Four of the page's workers may each hold the widest search.
    for length in [256, 4096] {
        let (codeword, side, codec) = block(length, 0.3);
        let mut decoder = WideningDecoder::new(&codec, 0.3).unwrap();
        assert!(decoder.decode(&codeword, &side).unwrap().unsure && decoder.memory() < 34 * MIB);
    }

    for (p, widest_tried) in [(0.0, 16), (0.3, 1024)] {
        let (codeword, side, codec) = block(1024, p);
        let mut decoder = WideningDecoder::new(&codec, p).unwrap().up_to(1024).unwrap();
        assert_eq!(decoder.memory(), 0);
        decoder.decode(&codeword, &side).unwrap();
        assert!((2048 * widest_tried..=limit(1024, widest_tried)).contains(&decoder.memory()));
    }
}
