//! One key of a link: how its value is read, spelled and refused.

use std::fmt;
use std::ops::RangeInclusive;

use super::input::{
    Problem, note_on_bits, parse_bits, parse_count, parse_switch, spell_bits, tidy, without_name,
};
use super::{Settings, View};
use crate::codec::Decoder;
use crate::page::drawing::format::{grouped, shortened};

pub(super) const LONGEST_BLOCK: usize = 4096;
/// No value needs more characters than this, even bits printed as `0.000000000000000000e+00, `.
const LONGEST_VALUE: usize = 32 * LONGEST_BLOCK;

type Spelling = fn(&Settings) -> String;

/// A setting as links, fields and the command name it. The constants are in [`super::keys`].
pub struct Key {
    pub name: &'static str,
    /// For the command line's help.
    #[cfg(not(target_arch = "wasm32"))]
    pub meaning: &'static str,
    /// What the page calls the key's field.
    pub label: &'static str,
    kind: Kind,
    /// The value in force, where that is more than what a link spells.
    in_force: Option<Spelling>,
    /// What a typed field shows, where that is not the value in force.
    in_field: Option<Spelling>,
}

/// A key's type of value, with the way to its place in the settings.
pub(super) enum Kind {
    Count {
        range: fn(&Settings) -> RangeInclusive<usize>,
        /// Gives nothing while a default that depends on other keys is in force.
        get: fn(&Settings) -> Option<usize>,
        set: fn(&mut Settings, usize),
    },
    Switch {
        get: fn(&Settings) -> bool,
        set: fn(&mut Settings, bool),
    },
    Bits {
        most: usize,
        get: fn(&Settings) -> &[bool],
        set: fn(&mut Settings, Vec<bool>),
    },
    Other {
        allowed: &'static str,
        spell: Spelling,
        read: fn(&mut Settings, &str) -> Result<(), Problem>,
    },
}

/// Why a value cannot be used, as the two halves of its notice.
struct Refusal {
    problem: Problem,
    allowed: String,
}

impl Key {
    pub(super) const fn new(name: &'static str, _meaning: &'static str, kind: Kind) -> Self {
        Self {
            name,
            #[cfg(not(target_arch = "wasm32"))]
            meaning: _meaning,
            label: name,
            kind,
            in_force: None,
            in_field: None,
        }
    }

    pub(super) const fn labelled(self, label: &'static str) -> Self {
        Self { label, ..self }
    }

    pub(super) const fn in_force(self, spelling: Spelling) -> Self {
        Self { in_force: Some(spelling), ..self }
    }

    pub(super) const fn in_field(self, spelling: Spelling) -> Self {
        Self { in_field: Some(spelling), ..self }
    }

    /// The value as a link spells it, which is empty where nothing is set.
    pub fn spell(&self, settings: &Settings) -> String {
        match self.kind {
            Kind::Count { get, .. } => spell_optional(get(settings)),
            Kind::Switch { get, .. } => u8::from(get(settings)).to_string(),
            Kind::Bits { get, .. } => spell_bits(get(settings)),
            Kind::Other { spell, .. } => spell(settings),
        }
    }

    /// The value in force, including one that follows from other keys.
    pub fn value_in_force(&self, settings: &Settings) -> String {
        match self.in_force {
            Some(spelling) => spelling(settings),
            None => self.spell(settings),
        }
    }

    /// The value as a typed field shows it.
    pub fn field_text(&self, settings: &Settings) -> String {
        match self.in_field {
            Some(spelling) => spelling(settings),
            None => self.value_in_force(settings),
        }
    }

    /// The values that the key can take beside these other settings, in words.
    pub fn allowed(&self, settings: &Settings) -> String {
        match self.kind {
            Kind::Count { range, .. } => {
                let (low, high) = range(settings).into_inner();
                format!("{} to {}", grouped(low as u64), grouped(high as u64))
            }
            Kind::Switch { .. } => "0 or 1".into(),
            Kind::Bits { most, .. } => format!("1 to {} bits, each 0 or 1", grouped(most as u64)),
            Kind::Other { allowed, .. } => allowed.into(),
        }
    }

    /// Sets the value, or leaves everything as it was and returns a notice.
    pub fn read(&self, settings: &mut Settings, text: &str) -> Result<(), String> {
        self.read_as(self.name, settings, text)
    }

    /// As [`Self::read`], for a field on the page, which the notice calls by its label.
    pub fn read_field(&self, settings: &mut Settings, text: &str) -> Result<(), String> {
        self.read_as(self.label, settings, text)
    }

    /// For a key of bits: what reading this text leaves out, if anything.
    pub fn note_on_bits(&self, text: &str) -> Option<String> {
        note_on_bits(without_name(text, self.name))
    }

    fn read_as(&self, called: &str, settings: &mut Settings, text: &str) -> Result<(), String> {
        match self.changed(settings, text) {
            Ok(changed) => {
                *settings = changed;
                Ok(())
            }
            Err(Refusal { problem, allowed }) => {
                let quoted = shortened(text.trim());
                Err(format!("{called} = “{quoted}” {problem}. Allowed: {allowed}."))
            }
        }
    }

    /// A copy of the settings with this value, if it can be used beside the others.
    fn changed(&self, settings: &Settings, text: &str) -> Result<Settings, Refusal> {
        let mut changed = settings.clone();
        if let Err(problem) = self.parse(&mut changed, text) {
            return Err(Refusal { problem, allowed: self.allowed(settings) });
        }
        check_fair_bits(settings, &changed)?;
        check_memory(settings, &changed)?;
        Ok(changed)
    }

    fn parse(&self, settings: &mut Settings, text: &str) -> Result<(), Problem> {
        if text.len() > LONGEST_VALUE {
            return Err("is too long".into());
        }
        let text = without_name(text, self.name);
        match self.kind {
            Kind::Count { range, set, .. } => set(settings, count_within(text, range(settings))?),
            Kind::Switch { set, .. } => set(settings, parse_switch(text)?),
            Kind::Bits { most, set, .. } => set(settings, parse_block(text, most)?),
            Kind::Other { read, .. } => read(settings, text)?,
        }
        Ok(())
    }
}

impl PartialEq for Key {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}

impl fmt::Debug for Key {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(self.name)
    }
}

/// Refuses to turn on, under a bias, something that is known only for fair bits. A new bias turns
/// those off instead, since the reader has then moved on from them.
fn check_fair_bits(before: &Settings, changed: &Settings) -> Result<(), Refusal> {
    let is_newly_misapplied = changed.misapplies_fair_bits() && !before.misapplies_fair_bits();
    if is_newly_misapplied && changed.bias == before.bias {
        return Err(Refusal {
            problem: "holds only for fair bits".into(),
            allowed: "this value with bias = 0.5".into(),
        });
    }
    Ok(())
}

/// Refuses a block length and a number of paths that the decoder cannot hold together. The story
/// decodes only short messages of its own, so there any number fits. On leaving it,
/// [`Settings::settle`] lowers the number.
fn check_memory(before: &Settings, settings: &Settings) -> Result<(), Refusal> {
    let length = settings.longest_block() as u64;
    let kept = settings.paths_kept as u64;
    let has_grown = settings.longest_block() > before.longest_block()
        || settings.paths_kept > before.paths_kept;
    if settings.view == View::Why || !has_grown || length * kept <= Decoder::MEMORY_LIMIT {
        return Ok(());
    }
    let product = format!("{} × {} = {}", grouped(length), grouped(kept), grouped(length * kept));
    let limit = grouped(Decoder::MEMORY_LIMIT);
    Err(Refusal {
        problem: format!("needs too much memory, as n·M would be {product}"),
        allowed: format!("n·M up to {limit}, which keeps the decoder under 100 MiB"),
    })
}

/// Reads a block's bits. Empty text unsets them, but text that holds no bits is refused.
fn parse_block(text: &str, most: usize) -> Result<Vec<bool>, Problem> {
    let bits = parse_bits(text)?;
    let holds_no_bits = bits.is_empty() && !tidy(text).is_empty();
    if holds_no_bits || bits.len() > most {
        return Err(format!("has {} bits", grouped(bits.len() as u64)));
    }
    Ok(bits)
}

pub(super) fn spell_optional(value: Option<impl ToString>) -> String {
    value.map_or_else(String::new, |value| value.to_string())
}

pub(super) fn within(value: f64, range: RangeInclusive<f64>) -> Result<f64, Problem> {
    if range.contains(&value) { Ok(value) } else { Err("is out of range".into()) }
}

pub(super) fn count_within(text: &str, range: RangeInclusive<usize>) -> Result<usize, Problem> {
    let (least, most) = range.into_inner();
    let count = within(parse_count(text)?, least as f64..=most as f64)?;
    Ok(count as usize)
}
