//! A codeword's position between the two bars: which bits it lets the receiver read, and the sums
//! that follow.

use crate::Intervals;
use crate::page::drawing::format::{digit, trimmed};
use crate::page::model::Model;
use crate::page::views::why::example::Example;
use crate::page::views::why::numbers::{equals_sign, place, short};
use crate::page::words::Wordings;

/// Typed decimals that meet the edge of a bar may miss it by this much.
const ROUNDING: f64 = 1e-12;

#[derive(Clone, Copy)]
pub struct Position {
    pub bars: Intervals,
    /// The codeword's place on the line.
    pub u: f64,
}

impl Position {
    /// At the place that the reader has chosen, or else at our codeword.
    pub fn of(model: &Model) -> Self {
        let example = model.derived::<Example>();
        Self { bars: example.bars, u: model.settings.place.unwrap_or(example.u()) }
    }

    /// The same codeword once the receiver has zoomed in on a bit's bar, if that bar holds it.
    pub fn zoomed(self, bit: bool) -> Option<Self> {
        let u = (self.u + ROUNDING - self.bars.start(bit)) / self.bars.width(bit);
        // The end of 0's bar is not part of it, but 1's bar takes in u = 1.
        let is_on_bar = u >= 0.0 && (bit || u < 1.0);
        is_on_bar.then_some(Self { u: u.min(1.0), ..self })
    }

    pub fn forks(self) -> bool {
        self.zoomed(false).is_some() && self.zoomed(true).is_some()
    }

    /// What the receiver does here, as a verb.
    pub fn next_move(self) -> &'static str {
        if self.forks() {
            "forks"
        } else if self.zoomed(false).is_some() {
            "reads 0"
        } else {
            "reads 1"
        }
    }

    /// What comes of reading this bit, in up to three lines.
    pub fn lines(self, bit: bool) -> Vec<Wordings> {
        let digit = digit(bit);
        let Some(next) = self.zoomed(bit) else {
            return vec![Wordings::new(format!("bit 1 cannot be {digit}"), format!("not {digit}"))];
        };
        let verb = if self.forks() { "guess" } else { "read" };
        let sum = self.sum(bit);
        let result = format!("{} {}", equals_sign(next.u), place(next.u));
        let deed = next.next_move();
        vec![
            Wordings::new(
                format!("{verb} {digit}, and zoom in on its bar"),
                format!("{verb} {digit}, zoom in"),
            ),
            Wordings::new(format!("new u = {sum}"), sum),
            Wordings::new(
                format!("{result}, so at bit 2 it {deed}"),
                format!("{result}: it {deed}"),
            ),
        ]
    }

    /// The same lines as one sentence.
    pub fn sentence(self, bit: bool) -> String {
        match self.lines(bit).as_slice() {
            [deed, sum, result] => format!("{}: {} {}", deed.long, sum.long, result.long),
            lines => lines[0].long.clone(),
        }
    }

    /// The sum that gives the next u. It has all of u's digits, so that it comes out as written.
    fn sum(self, bit: bool) -> String {
        let u = trimmed(self.u, 4);
        let width = short(self.bars.width(bit));
        if bit {
            format!("({u} − {}) / {width}", short(self.bars.start(bit)))
        } else {
            format!("{u} / {width}")
        }
    }
}
