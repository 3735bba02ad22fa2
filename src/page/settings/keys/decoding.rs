//! The keys of the noisy copy, of the decoder, and of the trials that measure its errors.

use super::lists::{joined, optional, parse_rising, with_commas};
use crate::codec::Decoder;
use crate::experiment::{ErrorRates, Metric};
use crate::page::settings::input::{
    Problem, list_items, parse_choice, parse_real, spell_choice, tidy,
};
use crate::page::settings::key::{Kind, LONGEST_BLOCK, count_within, spell_optional, within};
use crate::page::settings::{Key, Settings};

const MOST_NOISES: usize = 32;
pub const METRIC_NAMES: [(&str, Metric); 2] =
    [("plain", Metric::Plain), ("spectrum", Metric::Spectrum)];

pub const SIDE: &Key = &Key::new(
    "y",
    "Its side information",
    Kind::Bits {
        most: LONGEST_BLOCK,
        get: |settings| &settings.typed_side,
        set: |settings, bits| settings.typed_side = bits,
    },
)
.labelled("Your own copy");

pub const RECEIVED: &Key = &Key::new(
    "received",
    "A codeword to decode with the copy y",
    Kind::Bits {
        // With a bias, a rare bit may take up to seven in the codeword.
        most: 7 * LONGEST_BLOCK,
        get: |settings| &settings.received,
        set: |settings, bits| settings.received = bits,
    },
)
.labelled("A codeword you received");

pub const NOISE: &Key = &Key::new(
    "p",
    "The chance that a bit of the copy is wrong",
    Kind::Other {
        allowed: "0 to 0.5",
        spell: |settings| settings.flip_probability.to_string(),
        read: |settings, text| {
            settings.flip_probability = parse_noise(text)?;
            Ok(())
        },
    },
)
.labelled("Noise p");

fn parse_noise(text: &str) -> Result<f64, Problem> {
    within(parse_real(text)?, 0.0..=0.5)
}

pub const NOISES: &Key = &Key::new(
    "noises",
    "The values of p to measure, in place of p or the sweep",
    Kind::Other {
        allowed: "up to 32 values from 0 to 0.5, joined by _",
        spell: |settings| joined(&settings.noises),
        read: |settings, text| {
            settings.noises = parse_rising(list_items(text), MOST_NOISES, parse_noise)?;
            Ok(())
        },
    },
)
.labelled("Measure only at p")
.in_field(|settings| with_commas(&joined(&settings.noises)));

pub const SWEEP: &Key = &Key::new(
    "sweep",
    "Measures a range of p",
    Kind::Switch { get: |settings| settings.sweep, set: |settings, on| settings.sweep = on },
);

pub const PATHS_KEPT: &Key = &Key::new(
    "m",
    "Paths that the decoder keeps",
    Kind::Other { allowed: "1 to 65,536, or auto", spell: spell_paths_kept, read: read_paths_kept },
)
.labelled("paths kept M");

fn spell_paths_kept(settings: &Settings) -> String {
    if settings.widens { "auto".into() } else { settings.paths_kept.to_string() }
}

fn read_paths_kept(settings: &mut Settings, text: &str) -> Result<(), Problem> {
    settings.widens = tidy(text) == "auto";
    settings.paths_kept = if settings.widens {
        Settings::default().paths_kept
    } else {
        count_within(text, Decoder::PATHS_KEPT)?
    };
    Ok(())
}

pub const TAIL: &Key = &Key::new(
    "tail",
    "Last bits, coded without overlap",
    Kind::Count {
        range: |settings| 0..=settings.longest_block(),
        get: |settings| settings.tail,
        set: |settings, tail| settings.tail = Some(tail),
    },
)
.labelled("Tail")
.in_force(|settings| {
    let of_shown_block = settings.tail_for(settings.shown_length());
    settings.tail.unwrap_or(of_shown_block).to_string()
})
.in_field(|settings| settings.tail_for(settings.of_code_fields().shown_length()).to_string());

pub const METRIC: &Key = &Key::new(
    "metric",
    "How the decoder ranks paths",
    Kind::Other {
        allowed: "plain or spectrum",
        spell: |settings| spell_choice(settings.metric, &METRIC_NAMES).into(),
        read: |settings, text| {
            settings.metric = parse_choice(text, &METRIC_NAMES)?;
            Ok(())
        },
    },
);

pub const TRIALS: &Key = &Key::new(
    "trials",
    "Blocks decoded at each p",
    Kind::Count {
        range: |_| ErrorRates::TRIALS,
        get: |settings| Some(settings.trials),
        set: |settings, trials| settings.trials = trials,
    },
)
.labelled("Trials");

pub const UNTIL: &Key = &Key::new(
    "until",
    "Frame errors at which each p's trials stop",
    Kind::Other {
        allowed: "1 to 1,000,000, or nothing",
        spell: |settings| spell_optional(settings.until),
        read: |settings, text| {
            settings.until = optional(text, |text| count_within(text, ErrorRates::UNTIL))?;
            Ok(())
        },
    },
)
.labelled("Stop at this many failures");
