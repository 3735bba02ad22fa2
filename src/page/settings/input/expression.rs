//! Small arithmetic expressions, such as `2^-0.5` and `(sqrt(5)-1)/2`.

use super::Problem;

/// In characters. The tribonacci constant in radicals takes about fifty.
const LONGEST: usize = 200;
/// Brackets, roots and powers inside one another.
const DEEPEST: usize = 16;
const PHI: f64 = 1.618_033_988_749_895;
const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻";
/// The fractions that have a character of their own, by denominator and then by numerator.
const FRACTIONS: [&str; 9] = ["½", "⅓⅔", "¼ ¾", "⅕⅖⅗⅘", "⅙   ⅚", "⅐", "⅛ ⅜ ⅝ ⅞", "⅑", "⅒"];

/// The value of tidy text whose decimal marks are points.
pub fn evaluate(text: &str) -> Result<f64, Problem> {
    let is_arithmetic = text.contains(['+', '-', '*', '/', '^', '(']);
    if is_arithmetic && text.chars().count() > LONGEST {
        return Err(format!("is an expression of over {LONGEST} characters"));
    }
    let text = with_carets(text);
    let mut parser = Parser { rest: text.trim_end_matches(['.', ';']), depth: 0 };
    match parser.sum() {
        // Adding zero turns −0 into 0.
        Some(value) if parser.rest.trim_start().is_empty() => Ok(value + 0.0),
        _ if parser.depth > DEEPEST => Err(format!("is nested more than {DEEPEST} deep")),
        _ => Err("is not a number".into()),
    }
}

/// `10⁴` as `10^4`.
fn with_carets(text: &str) -> String {
    let (mut written, mut raised) = (String::new(), false);
    for character in text.chars() {
        let place = SUPERSCRIPTS.chars().position(|superscript| superscript == character);
        match (place.is_some(), raised) {
            (true, false) => written.push('^'),
            (false, true) => written.push(' '),
            _ => {}
        }
        written.push(place.map_or(character, |place| b"0123456789-"[place].into()));
        raised = place.is_some();
    }
    written
}

/// Operands side by side are refused: `1/2√2` has two readings, and a space may be a lost plus.
struct Parser<'a> {
    rest: &'a str,
    depth: usize,
}

impl Parser<'_> {
    fn take(&mut self, spellings: &[&str]) -> bool {
        let rest = self.rest.trim_start();
        let after = spellings.iter().find_map(|spelling| rest.strip_prefix(spelling));
        self.rest = after.unwrap_or(rest);
        after.is_some()
    }

    fn sum(&mut self) -> Option<f64> {
        let mut value = self.product()?;
        loop {
            if self.take(&["+"]) {
                value += self.product()?;
            } else if self.take(&["-"]) {
                value -= self.product()?;
            } else {
                return finite(value);
            }
        }
    }

    fn product(&mut self) -> Option<f64> {
        let mut value = self.power()?;
        loop {
            if self.take(&["*", "×"]) {
                value *= self.power()?;
            } else if self.take(&["/", "÷"]) {
                value /= self.power()?;
            } else {
                return finite(value);
            }
        }
    }

    /// As in mathematics, −2^2 is −4 and 2^3^2 is 2^9.
    fn power(&mut self) -> Option<f64> {
        let sign = if !self.take(&["+"]) && self.take(&["-"]) { -1.0 } else { 1.0 };
        let mut value = self.operand()?;
        if self.take(&["^", "**"]) {
            value = libm::pow(value, self.nested(Self::power)?);
        }
        finite(sign * value)
    }

    fn operand(&mut self) -> Option<f64> {
        if self.take(&["(", "{"]) {
            self.nested(Self::sum).filter(|_| self.take(&[")", "}"]))
        } else if self.take(&["sqrt", "√"]) {
            finite(self.nested(Self::operand)?.sqrt())
        } else if self.take(&["cbrt", "∛"]) {
            let cube = self.nested(Self::operand)?;
            Some(libm::pow(cube.abs(), 1.0 / 3.0).copysign(cube))
        } else if self.take(&["log2("]) {
            finite(libm::log2(self.nested(Self::sum).filter(|_| self.take(&[")"]))?))
        } else if self.take(&["phi", "φ", "ϕ"]) {
            Some(PHI)
        } else if self.take(&["pi", "π"]) {
            Some(std::f64::consts::PI)
        } else {
            self.fraction().or_else(|| self.number())
        }
    }

    fn fraction(&mut self) -> Option<f64> {
        let sign = self.rest.chars().next()?;
        let (above, below) = (2..).zip(FRACTIONS).find_map(|(below, signs)| {
            Some((signs.chars().position(|known| known == sign)? + 1, below))
        })?;
        self.rest = &self.rest[sign.len_utf8()..];
        Some(above as f64 / f64::from(below))
    }

    fn number(&mut self) -> Option<f64> {
        let mut previous = ' ';
        let length = self.rest.find(|next| {
            let is_exponent_sign = matches!((previous, next), ('e', '+' | '-'));
            previous = next;
            !is_exponent_sign && !matches!(next, '0'..='9' | '.' | 'e')
        });
        let digits;
        (digits, self.rest) = self.rest.split_at(length.unwrap_or(self.rest.len()));
        // The 000 of `10+000` is a group of digits that a link has cut off.
        let is_group = matches!(digits.as_bytes(), [b'0', b'0'..=b'9', ..]);
        digits.parse().ok().filter(|_| !is_group).and_then(finite)
    }

    fn nested(&mut self, parse: fn(&mut Self) -> Option<f64>) -> Option<f64> {
        self.depth += 1;
        let value = if self.depth > DEEPEST { None } else { parse(self) }?;
        self.depth -= 1;
        Some(value)
    }
}

fn finite(value: f64) -> Option<f64> {
    value.is_finite().then_some(value)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn operators_bind_as_in_mathematics() {
        for (text, value) in [
            ("1 + 2*3", 7.0),
            ("8/4/2", 1.0),
            ("5-2-1", 2.0),
            ("-2^2", -4.0),
            ("2^3^2", 512.0),
            ("2**-1/2", 0.25),
            ("2^{-2}", 0.25),
            ("√9+7", 10.0),
            ("3×10⁴", 3e4),
            ("2⁻² ÷ 2", 0.125),
            ("1e+2-1e-0", 99.0),
            ("log2(8)", 3.0),
            ("4^-½", 0.5),
            ("16⁻¼ + ⅜", 0.875),
            ("√¼", 0.5),
            ("1/⅘", 1.25),
            ("⅚", 5.0 / 6.0),
            ("⅒", 0.1),
        ] {
            assert_eq!(evaluate(text), Ok(value), "{text}");
        }
    }

    #[test]
    fn what_is_unclear_undefined_or_too_large_is_refused() {
        for text in [
            "1/2√2",
            "2 phi",
            "(1",
            "1)",
            "2^",
            "1/(1/0)",
            "sqrt(-1)^0",
            "9^9^9",
            "log20.5",
            "2²3",
            "1½",
            "½0",
        ] {
            assert_eq!(evaluate(text), Err("is not a number".into()), "{text}");
        }
        let nested = |depth| format!("{}1{}", "(".repeat(depth), ")".repeat(depth));
        assert_eq!(evaluate(&nested(DEEPEST)), Ok(1.0));
        assert_eq!(evaluate(&nested(DEEPEST + 1)), Err("is nested more than 16 deep".into()));
        assert!(evaluate(&"√".repeat(50_000)).unwrap_err().contains("nested"));
        assert!(evaluate(&"+1".repeat(101)).unwrap_err().contains("over 200 characters"));
    }
}
