//! A code's receiver, against brute force over all short messages and by round trips.

use dac_spectrum::Error;
use dac_spectrum::codec::{Answer, Code, Codec, Codeword};
use dac_spectrum::experiment::{biased_source, noisy_copy, random_source};

use crate::support::{bias, overlap};

const NOISE: f64 = 0.1;

fn all_messages(length: usize) -> Vec<Vec<bool>> {
    (0..1 << length).map(|word| (0..length).map(|place| word >> place & 1 == 1).collect()).collect()
}

fn log_likelihood(message: &[bool], copy: &[bool], ones: f64) -> f64 {
    let of_bit = |(&bit, &hint): (&bool, &bool)| {
        let of_source = if bit { ones } else { 1.0 - ones };
        (of_source * if bit == hint { 1.0 - NOISE } else { NOISE }).ln()
    };
    message.iter().zip(copy).map(of_bit).sum()
}

/// Checks an answer against `senders`, which are all the messages that have its codeword.
fn check_answer(answer: &Answer, senders: &[&Vec<bool>], likelihood: impl Fn(&[bool]) -> f64) {
    let best = senders.iter().map(|sender| likelihood(sender)).fold(f64::MIN, f64::max);
    let tied: Vec<_> = senders.iter().filter(|sender| likelihood(sender) > best - 1e-9).collect();
    assert_eq!((answer.equally_likely, answer.unsure), (tied.len(), senders.is_empty()));
    assert!(senders.is_empty() || tied.contains(&&&answer.bits));
    for candidate in &answer.candidates {
        assert_eq!(candidate.same_codeword, senders.contains(&&candidate.bits));
    }
    assert!(
        answer.candidates.is_sorted_by(|a, b| likelihood(&a.bits) > likelihood(&b.bits) - 1e-9)
    );
}

#[test]
fn the_answer_is_the_likeliest_message_with_that_codeword() {
    let messages = all_messages(8);
    for (q, ones, tail, precision) in [
        (0.5, 0.5, 0, 31),
        (0.618_033_988_749_895, 0.5, 0, 31),
        (0.7, 0.5, 0, 31),
        (0.7, 0.5, 3, 8),
        (0.99, 0.5, 0, 31),
        (0.7, 0.2, 0, 31),
        (0.85, 0.9, 2, 12),
    ] {
        let code = Code::builder(8).q(overlap(q)).bias(bias(ones)).tail(tail).precision(precision);
        let code = code.build().unwrap();
        let receiver = code.receiver(NOISE).unwrap().paths_kept(256).unwrap();
        let sent: Vec<_> = messages.iter().map(|message| code.encode(message).unwrap()).collect();
        // Any bits of a codeword's length, so that damaged ones are among them.
        let lengths = if ones == 0.5 { sent[0].len()..=sent[0].len() } else { 1..=7 };
        for codeword in lengths.flat_map(all_messages).map(Codeword::from_iter) {
            let senders: Vec<_> = (0..256)
                .filter(|&index| sent[index] == codeword)
                .map(|index| &messages[index])
                .collect();
            for copy in messages.iter().step_by(13) {
                let answer = receiver.decode(&codeword, copy).unwrap();
                check_answer(&answer, &senders, |bits| log_likelihood(bits, copy, ones));
            }
        }
    }
}

#[test]
fn long_messages_come_back_and_a_damaged_codeword_is_doubted() {
    for (ones, sent) in [(0.5, 2400), (0.1, 1400)] {
        let code = Code::builder(4096).bias(bias(ones)).sent(sent).tail(48).build().unwrap();
        let widening = code.receiver(0.02).unwrap();
        let fixed = widening.clone().paths_kept(256).unwrap();
        for seed in 0..4 {
            let message = biased_source(seed, 0, 4096, bias(ones));
            let copy = noisy_copy(seed, 0, &message, 0.02);
            let codeword = code.encode(&message).unwrap();
            for receiver in [&widening, &fixed] {
                let answer = receiver.decode(&codeword, &copy).unwrap();
                assert!(answer.bits == message && !answer.unsure, "{ones} {seed}");
            }
            let damaged = codeword.bits().enumerate().map(|(place, bit)| bit != (place == 700));
            assert!(fixed.decode(&damaged.collect(), &copy).unwrap().unsure);
        }
    }
}

#[test]
fn a_code_sends_what_the_fair_codec_does_and_refuses_wrong_lengths() {
    let code = Code::builder(256).sent(128).tail(24).build().unwrap();
    let message = random_source(1, 0, 256);
    let codeword = code.encode(&message).unwrap();
    let codec = Codec::with_tail(code.intervals().q(), 256, 31, 24).unwrap();
    assert_eq!((codeword.len(), &codeword), (128, &codec.encode(&message).unwrap()));

    let receiver = code.receiver(0.04).unwrap();
    let short: Codeword = codeword.bits().skip(1).collect();
    for refused in [receiver.decode(&short, &message), receiver.decode(&codeword, &message[1..])] {
        assert!(matches!(refused, Err(Error::WrongLength { .. })));
    }
    assert!(Code::builder(256).sent(300).build().is_err() && code.receiver(0.6).is_err());
}
