//! The keys of the code and of the blocks that it sends.

use crate::codec::{GeneralCodec, least_overlap};
use crate::experiment::PathCount;
use crate::page::drawing::format::{fixed, overlap, trimmed};
use crate::page::settings::input::{
    Problem, parse_count, parse_overlap, parse_real, spell_overlap,
};
use crate::page::settings::key::{Kind, LONGEST_BLOCK};
use crate::page::settings::{Key, Settings};
use crate::{Bias, Overlap};

pub const Q: &Key = &Key::new(
    "q",
    "The width of each bit's interval",
    Kind::Other {
        allowed: "0.5 to 0.99, such as 0.7 or 1/phi; or a name: sqrt2, golden, tribonacci, \
                  tetranacci, plastic, pisot1.7549 and the like",
        spell: |settings| spell_q(settings, settings.q),
        read: |settings, text| {
            settings.q = parse_overlap(text)?;
            Ok(())
        },
    },
)
.in_field(q_in_field);

/// Spells a q by its name if it has one, which it does only for fair bits.
pub(super) fn spell_q(settings: &Settings, q: Overlap) -> String {
    if settings.bias.is_fair() { spell_overlap(q) } else { q.get().to_string() }
}

/// Shows at least the slider's three decimals, so that the field holds still during a drag.
fn q_in_field(settings: &Settings) -> String {
    let is_short = settings.q.get().to_string().len() < "0.700".len();
    if is_short { fixed(settings.q.get(), 3) } else { overlap(settings.q) }
}

/// Sets a q that was worked out from another key. One that has a name must be that very number, or
/// its link would reopen a different one.
fn set_q(settings: &mut Settings, q: Overlap) -> Result<(), Problem> {
    settings.q = parse_overlap(&spell_overlap(q))?;
    Ok(())
}

pub const ALPHA: &Key = &Key::new(
    "alpha",
    "The rate, which sets q where q is absent",
    Kind::Other { allowed: "0.0145 to 1", spell: |_| String::new(), read: read_alpha },
)
.in_force(|settings| settings.q.rate().to_string());

fn read_alpha(settings: &mut Settings, text: &str) -> Result<(), Problem> {
    let q = Overlap::from_rate(parse_real(text)?).map_err(|_| "is out of range")?;
    set_q(settings, q)
}

pub const SENT: &Key = &Key::new(
    "sent",
    "Bits in a codeword, which set q where q and alpha are absent",
    Kind::Other {
        allowed: "a length that some q from 0.5 to 0.99 gives",
        spell: |_| String::new(),
        read: read_sent,
    },
)
.labelled("Bits sent")
.in_force(|settings| trimmed(settings.codeword_length(), 2))
.in_field(|settings| trimmed(settings.of_code_fields().codeword_length(), 2));

fn read_sent(settings: &mut Settings, text: &str) -> Result<(), Problem> {
    let bias = settings.intervals().bias();
    let sent = match parse_count(text) {
        Ok(whole) => whole,
        Err(problem) if bias.is_fair() => return Err(problem),
        // With a bias the length is a mean, which need not be whole.
        Err(problem) => parse_real(text).map_err(|_| problem)?,
    };
    let length = settings.last_time();
    let q = least_overlap(sent, bias, length, settings.precision, settings.coded_tail())
        .map_err(|error| format!("cannot be met: {error}"))?;
    set_q(settings, q)
}

pub const BIAS: &Key = &Key::new(
    "bias",
    "The chance that a bit of the source is 1",
    Kind::Other {
        allowed: "0.01 to 0.99",
        spell: |settings| settings.bias.get().to_string(),
        read: |settings, text| {
            settings.bias = Bias::new(parse_real(text)?).map_err(|_| "is out of range")?;
            Ok(())
        },
    },
)
.labelled("Probability of a 1")
.in_force(|settings| settings.intervals().bias().get().to_string())
.in_field(|settings| settings.bias.get().to_string());

pub const BLOCK_LENGTH: &Key = &Key::new(
    "n",
    "Bits in a block",
    Kind::Count {
        range: |_| 8..=LONGEST_BLOCK,
        get: |settings| Some(settings.block_length),
        set: |settings, length| settings.block_length = length,
    },
)
.labelled("Block length n");

pub const PRECISION: &Key = &Key::new(
    "bits",
    "The codec's precision",
    Kind::Count {
        range: |_| GeneralCodec::PRECISIONS,
        get: |settings| Some(settings.precision as usize),
        set: |settings, bits| settings.precision = bits as u32,
    },
)
.labelled("Precision, in bits");

pub const SEED: &Key = &Key::new(
    "seed",
    "The seed of all random bits",
    Kind::Count {
        range: |_| 0..=u32::MAX as usize,
        get: |settings| Some(settings.seed as usize),
        set: |settings, seed| settings.seed = seed as u32,
    },
)
.labelled("Seed");

pub const BLOCK: &Key = &Key::new(
    "block",
    "Which of the seed's blocks is shown",
    Kind::Count {
        range: |_| 0..=PathCount::CODEWORDS.end() - 1,
        get: |settings| Some(settings.block),
        set: |settings, block| settings.block = block,
    },
)
.labelled("Block shown");

pub const SOURCE: &Key = &Key::new(
    "x",
    "The source of the shown block",
    Kind::Bits {
        most: LONGEST_BLOCK,
        get: |settings| &settings.typed_source,
        set: |settings, bits| settings.typed_source = bits,
    },
)
.labelled("Your own message");

pub const PATH: &Key = &Key::new(
    "path",
    "What the selected path reads where it has a choice",
    Kind::Bits {
        most: LONGEST_BLOCK,
        get: |settings| &settings.path,
        set: |settings, bits| settings.path = bits,
    },
);
