//! Strings of bits, typed by hand or printed by a program.
//!
//! What a program prints around its values is recognised and erased. Whatever is left must be
//! bits, so that an unknown form is refused and not misread. A program's fixed labels go without a
//! word. Any other text that is left out is quoted in a note, since it may have been meant as bits.
//!
//! `paste` holds the text and matches patterns in it. The steps come in this order:
//!
//! 1. `labels` erases fences, prompts, names and sizes, and `commas` settles decimal commas.
//! 2. `titles` erases the lines of words above the bits, and `table` their row numbers.
//! 3. `values` reads the rest, and asks `words` what each word is.
//! 4. `gaps` refuses an empty cell.

mod commas;
mod gaps;
mod labels;
mod paste;
mod table;
#[cfg(test)]
mod tests;
mod titles;
mod values;
mod words;

use super::Problem;
use crate::page::drawing::format::counted;
use paste::Paste;
use values::Digits;

/// A note quotes at most this many of the parts that were left out.
const MOST_QUOTED: usize = 3;

pub fn parse_bits(text: &str) -> Result<Vec<bool>, Problem> {
    read(text).map(|(bits, _)| bits)
}

/// Says how many bits a text gives and what of it is left out, if it can be read and anything is.
pub fn note_on_bits(text: &str) -> Option<String> {
    let (bits, paste) = read(text).ok()?;
    let quotes: Vec<_> =
        paste.left_out.iter().take(MOST_QUOTED).map(|part| paste.quote(part.clone())).collect();
    let rest = match paste.left_out.len() {
        0 => return None,
        1..=MOST_QUOTED => String::new(),
        parts => format!(" and {} more", parts - MOST_QUOTED),
    };
    Some(format!("Read {}, and left out {}{rest}.", counted(bits.len(), "bit"), quotes.join(", ")))
}

/// The bits, and the paste that they were read from.
fn read(text: &str) -> Result<(Vec<bool>, Paste<'_>), Problem> {
    // In `n = 10`, the number is a length only if that many bits follow.
    let mut after_length = Paste::new(text);
    if let Some(length) = labels::leave_out_length(&mut after_length)
        && let Ok(bits) = erase_and_read(&mut after_length)
        && bits.len() == length
    {
        return Ok((bits, after_length));
    }
    let mut whole = Paste::new(text);
    Ok((erase_and_read(&mut whole)?, whole))
}

fn erase_and_read(paste: &mut Paste) -> Result<Vec<bool>, Problem> {
    let labels = labels::erase(paste)?;
    commas::settle_decimal_commas(paste)?;
    let heading = titles::erase(paste);
    let is_table = table::erase_index(paste, &labels, heading)?;
    let digits =
        if is_table || labels.count.is_some() { Digits::AreNumbers } else { Digits::MayBeBits };
    let bits = values::read(paste, digits)?;
    gaps::check(paste, heading)?;
    match labels.count {
        Some(count) if count != bits.len() => Err(format!(
            "has {} bits where its labels show {count}: paste one whole row or column",
            bits.len()
        )),
        _ => Ok(bits),
    }
}

pub fn spell_bits(bits: &[bool]) -> String {
    bits.iter().map(|&bit| if bit { '1' } else { '0' }).collect()
}
