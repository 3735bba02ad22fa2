//! One key of a link: how its value is read, spelled and refused.

use std::ops::RangeInclusive;

use super::Settings;
use super::input::{
    Problem, parse_bits, parse_count, parse_switch, spell_bits, tidy, without_name,
};
use crate::codec::Decoder;
use crate::page::drawing::format::{fixed, grouped, overlap, shortened, trimmed};

pub(super) const LONGEST_BLOCK: usize = 4096;
/// No value needs more characters than this, even bits printed as `0.000000000000000000e+00, `.
const LONGEST_VALUE: usize = 32 * LONGEST_BLOCK;

pub struct Key {
    pub name: &'static str,
    /// For the command line's help.
    #[cfg(not(target_arch = "wasm32"))]
    pub meaning: &'static str,
    kind: Kind,
}

pub(super) const fn key(name: &'static str, _meaning: &'static str, kind: Kind) -> Key {
    Key {
        name,
        #[cfg(not(target_arch = "wasm32"))]
        meaning: _meaning,
        kind,
    }
}

pub(super) enum Kind {
    Count {
        range: fn(&Settings) -> RangeInclusive<usize>,
        /// Nothing, while a default that depends on other keys is in force.
        get: fn(&Settings) -> Option<usize>,
        set: fn(&mut Settings, usize),
    },
    Switch(fn(&Settings) -> bool, fn(&mut Settings) -> &mut bool),
    Bits(fn(&Settings) -> &[bool], fn(&mut Settings) -> &mut Vec<bool>),
    Other {
        allowed: &'static str,
        spell: fn(&Settings) -> String,
        read: fn(&mut Settings, &str) -> Result<(), Problem>,
    },
}

impl Key {
    /// The value as a link spells it. It is empty where nothing is set.
    pub fn spell(&self, settings: &Settings) -> String {
        match self.kind {
            Kind::Count { get, .. } => {
                get(settings).map_or_else(String::new, |count| count.to_string())
            }
            Kind::Switch(get, _) => u8::from(get(settings)).to_string(),
            Kind::Bits(get, _) => spell_bits(get(settings)),
            Kind::Other { spell, .. } => spell(settings),
        }
    }

    /// The value in force, including those that follow from other keys.
    pub fn value_in_force(&self, settings: &Settings) -> String {
        match self.name {
            "alpha" => settings.q.rate().to_string(),
            "place" => settings.place.unwrap_or(0.44).to_string(),
            "sent" => trimmed(settings.codeword_length(), 2),
            "bias" => settings.intervals().bias().get().to_string(),
            "steps" => settings.steps().to_string(),
            "tail" => {
                settings.tail.unwrap_or(settings.tail_for(settings.shown_length())).to_string()
            }
            _ => self.spell(settings),
        }
    }

    /// The value as a typed field shows it.
    pub fn field_text(&self, settings: &Settings) -> String {
        match self.name {
            "q" if settings.q.get().to_string().len() < 5 => fixed(settings.q.get(), 3),
            "q" => overlap(settings.q),
            "bias" => self.spell(settings),
            "compare" | "overlay" | "noises" => self.spell(settings).replace('_', ", "),
            _ => self.value_in_force(settings),
        }
    }

    pub fn allowed(&self, settings: &Settings) -> String {
        match self.kind {
            Kind::Count { range, .. } => {
                let (low, high) = range(settings).into_inner();
                format!("{} to {}", grouped(low as u64), grouped(high as u64))
            }
            Kind::Switch(..) => "0 or 1".into(),
            Kind::Bits(..) => format!("1 to {} bits, each 0 or 1", grouped(LONGEST_BLOCK as u64)),
            Kind::Other { allowed, .. } => allowed.into(),
        }
    }

    /// Sets the value, or leaves everything as it was and returns a notice.
    pub fn read(&self, settings: &mut Settings, text: &str) -> Result<(), String> {
        let refuse = |problem: &str, allowed: &str| {
            format!("{} = “{}” {problem}. Allowed: {allowed}.", self.name, shortened(text.trim()))
        };
        let mut changed = settings.clone();
        self.parse(&mut changed, text)
            .map_err(|problem| refuse(&problem, &self.allowed(settings)))?;
        // A new bias sets these aside instead, since the reader has then moved on from them.
        if self.name != "bias" && changed.misapplies_fair_bits() && !settings.misapplies_fair_bits()
        {
            return Err(refuse("holds only for fair bits", "this value with bias = 0.5"));
        }
        let (length, kept) = (changed.longest_block() as u64, changed.paths_kept as u64);
        if !changed.widens && length * kept > Decoder::MEMORY_LIMIT {
            let product =
                format!("{} × {} = {}", grouped(length), grouped(kept), grouped(length * kept));
            let limit = format!(
                "n·M up to {}, which keeps the decoder under 200 MiB",
                grouped(Decoder::MEMORY_LIMIT)
            );
            return Err(refuse(
                &format!("needs too much memory, as n·M would be {product}"),
                &limit,
            ));
        }
        *settings = changed;
        Ok(())
    }

    fn parse(&self, settings: &mut Settings, text: &str) -> Result<(), Problem> {
        if text.len() > LONGEST_VALUE {
            return Err("is too long".into());
        }
        let text = without_name(text, self.name);
        match self.kind {
            Kind::Count { range, set, .. } => {
                let count = count_within(text, range(settings))?;
                set(settings, count);
            }
            Kind::Switch(_, field) => *field(settings) = parse_switch(text)?,
            Kind::Bits(_, field) => {
                let bits = parse_bits(text)?;
                if bits.len() > LONGEST_BLOCK || (bits.is_empty() && !tidy(text).is_empty()) {
                    return Err(format!("has {} bits", grouped(bits.len() as u64)));
                }
                *field(settings) = bits;
            }
            Kind::Other { read, .. } => read(settings, text)?,
        }
        Ok(())
    }
}

pub(super) fn within(value: f64, range: RangeInclusive<f64>) -> Result<f64, Problem> {
    if range.contains(&value) { Ok(value) } else { Err("is out of range".into()) }
}

pub(super) fn count_within(text: &str, range: RangeInclusive<usize>) -> Result<usize, Problem> {
    Ok(within(parse_count(text)?, *range.start() as f64..=*range.end() as f64)? as usize)
}
