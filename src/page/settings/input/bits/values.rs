//! The values that are left once labels are erased, and the brackets and calls around them.

use std::ops::Range;

use super::labels::is_label;
use super::paste::Paste;
use crate::page::settings::input::Problem;

/// Spreadsheets translate these.
pub const TRUE: &str = "true|t|np.true|wahr|vrai|verdadero";
pub const FALSE: &str = "false|f|np.false|falsch|faux|falso";
const MODULES: &str = "np.|numpy.|torch.|tf.|pd.|as.";
/// Calls whose arguments are the values themselves.
const CALLS: &str = "c(|tensor(|int%(|uint%(|float%(|bool_(|str_(";
/// Calls that leave a list or a string as it is. Given a number, some would make that many zeros.
const CONVERSIONS: &str = "array|asarray|matrix|series|list|logical|integer|double|bool|any|\
    int%|uint%|float%|bitarray|bitvector|bytearray";
const LISTS: &str = "[|([|((|('|(\"|(b'|(c(";

fn is_in_word(byte: &u8) -> bool {
    !b" \t\n,;_[](){}\"'`".contains(byte)
}

#[derive(Default)]
struct Reader {
    bits: Vec<bool>,
    /// As R counts them: a string is one.
    values: usize,
    in_string: bool,
    open_brackets: usize,
    /// Whether round brackets have closed, and nothing has opened since.
    after_brackets: bool,
    has_positions: bool,
    has_call: bool,
    has_decimal: bool,
    /// The first run of several digits outside a string. In a program's output it is one number.
    run: Option<Range<usize>>,
    first_word: Option<Range<usize>>,
    has_digits: bool,
}

/// `are_numbers` says that labels have shown each value to be a number.
pub fn read(paste: &Paste, are_numbers: bool) -> Result<Vec<bool>, Problem> {
    let (mut reader, mut place) = (Reader::default(), 0);
    while place < paste.bytes.len() {
        place = if is_in_word(&paste.at(place)) {
            reader.word(paste, place)?
        } else {
            reader.punctuation(paste, place)?
        };
    }
    let is_printed = are_numbers || reader.has_positions || reader.has_decimal;
    match (reader.run, reader.first_word) {
        (Some(run), _) if reader.has_call || (is_printed && reader.values > 1) => {
            Err(paste.refuse(run, "is one value here, and not a bit"))
        }
        (_, Some(word)) if reader.has_digits => Err(paste.refuse(word, "is a word among digits")),
        _ => Ok(reader.bits),
    }
}

// Each method reads what starts at a place, and returns where that ends.
impl Reader {
    fn punctuation(&mut self, paste: &Paste, place: usize) -> Result<usize, Problem> {
        if let Some(end) = self.position_label(paste, place)? {
            return Ok(end);
        }
        match paste.at(place) {
            b'"' | b'\'' => {
                self.in_string = !self.in_string;
                self.values += usize::from(self.in_string);
            }
            b'(' | b'[' | b'{' => {
                (self.open_brackets, self.after_brackets) = (self.open_brackets + 1, false);
            }
            closing @ (b')' | b']' | b'}') => {
                self.open_brackets = self.open_brackets.saturating_sub(1);
                self.after_brackets = closing == b')' && self.open_brackets == 0;
            }
            _ => {}
        }
        Ok(place + 1)
    }

    /// R starts each line with the position of its first value: `[1]`, `[26]`.
    fn position_label(&mut self, paste: &Paste, place: usize) -> Result<Option<usize>, Problem> {
        let is_position = |&end: &usize| {
            self.open_brackets == 0 && paste.at(place + 1) != b'0' && is_label(paste, end)
        };
        let Some(end) = paste.matches(place, "[%]").filter(is_position) else { return Ok(None) };
        if paste.number(place).0 == self.values + 1 && (self.has_positions || self.values == 0) {
            self.has_positions = true;
            return Ok(Some(end));
        }
        let next = paste.skip_blanks(end);
        let opens_output = self.values == 0 && !paste.at(next + 1).is_ascii_digit();
        if self.has_positions || opens_output || paste.at(next) == b'"' {
            return Err(
                paste.refuse(place..end, "is an R label out of order: paste one whole vector")
            );
        }
        Ok(None)
    }

    fn word(&mut self, paste: &Paste, start: usize) -> Result<usize, Problem> {
        if let Some(end) = call(paste, start) {
            self.has_call = true;
            return Ok(end);
        }
        if paste.matches_any(start, "b'|b\"").is_some() {
            return Ok(start + 1);
        }
        // A link turns the plus of `1.0e+00` into a space.
        let end =
            paste.matches_any(start, "%.%e %|%.e %|%e %").unwrap_or(paste.skip(start, is_in_word));
        let (word, bytes) = (start..end, &paste.bytes[start..end]);
        let digits = bytes.strip_prefix(b"0b").unwrap_or(bytes);
        let stray = digits.iter().position(|byte| !b"01".contains(byte));
        let is_true = paste.is(&word, TRUE);
        if self.after_brackets {
            return Err(paste.refuse(word, "follows a label in brackets, as in a sparse matrix"));
        } else if is_true || paste.is(&word, FALSE) {
            self.bits.push(is_true);
            self.first_word.get_or_insert(word);
        } else if let Some(stray) = stray {
            let Some(bit) = decimal_bit(bytes, self.has_call) else {
                let is_whole = bytes.contains(&b'.') || bytes.iter().all(u8::is_ascii_alphabetic);
                let stray = end - digits.len() + stray;
                return Err(
                    paste.refuse(if is_whole { word } else { stray..stray + 1 }, "is not a bit")
                );
            };
            self.bits.push(bit);
            (self.has_decimal, self.has_digits) = (true, true);
        } else {
            self.bits.extend(digits.iter().map(|&digit| digit == b'1'));
            self.has_digits = true;
            if digits.len() > 1 && !self.in_string {
                self.run.get_or_insert(word);
            }
        }
        self.values += usize::from(!self.in_string);
        Ok(end)
    }
}

/// Where a function's name ends, if its arguments are the values.
fn call(paste: &Paste, start: usize) -> Option<usize> {
    let name = paste.matches_any(start, MODULES).unwrap_or(start);
    let end = paste.matches(name, "@")?;
    let converts = paste.is(&(name..end), CONVERSIONS) && paste.matches_any(end, LISTS).is_some();
    (converts || paste.matches_any(name, CALLS).is_some()).then_some(end)
}

/// `1.`, `-0.0`, `1.000e+00`, `0e+00` and, in a call, R's `1L`.
fn decimal_bit(word: &[u8], in_call: bool) -> Option<bool> {
    let zeros = |digits: &[u8]| digits.iter().all(|&digit| digit == b'0');
    let (bit, fraction) = match word {
        [digit @ (b'0' | b'1'), b'l'] if in_call => return Some(*digit == b'1'),
        [b'0', b'.', rest @ ..] | [b'-', b'0', b'.', rest @ ..] => (false, rest),
        [b'1', b'.', rest @ ..] => (true, rest),
        [digit @ (b'0' | b'1'), b'e', _, ..] => (*digit == b'1', &word[1..]),
        _ => return None,
    };
    let is_whole = match &fraction[fraction.iter().take_while(|&&digit| digit == b'0').count()..] {
        [] => true,
        [b'e', b'+' | b'-' | b' ', exponent @ ..] | [b'e', exponent @ ..] => {
            !exponent.is_empty() && zeros(exponent)
        }
        _ => false,
    };
    is_whole.then_some(bit)
}
