//! Compresses a block to about half its length, then recovers it with the help of a noisy copy.

use dac_spectrum::Error;
use dac_spectrum::codec::{Code, Codeword};
use dac_spectrum::experiment::{binary_entropy, noisy_copy, random_source};

fn main() -> Result<(), Error> {
    let length = 1024;
    let sent_bits = 524;
    let flip_probability = 0.04;
    let seed = 7;
    let source = random_source(seed, 0, length);
    let side = noisy_copy(seed, 0, &source, flip_probability);
    let errors = |bits: &[bool]| bits.iter().zip(&source).filter(|(a, b)| a != b).count();

    // The encoder never sees the side information, and the decoder never sees the source.
    let code = Code::builder(length).sent(sent_bits).tail(24).build()?;
    let bytes = code.encode(&source)?.to_bytes();
    let codeword = Codeword::from_bytes(&bytes, sent_bits)?;
    let answer = code.receiver(flip_probability)?.decode(&codeword, &side)?;

    println!("{length} source bits became {} codeword bits", codeword.len());
    println!(
        "rate {:.3}, Slepian–Wolf bound {:.3}",
        sent_bits as f64 / length as f64,
        binary_entropy(flip_probability)
    );
    println!(
        "wrong bits: {} in the side information, {} after decoding",
        errors(&side),
        errors(&answer.bits)
    );
    for attempt in &answer.attempts {
        println!("M = {}: doubt {:.1e}", attempt.paths_kept, attempt.doubt);
    }
    println!("the decoder is {}", if answer.unsure { "unsure" } else { "sure" });
    Ok(())
}
