//! A figure's size on paper, as in `85mm` or `85x60mm`.

use std::fmt::{self, Display};
use std::ops::RangeInclusive;
use std::str::FromStr;

use crate::page::drawing::format::trimmed;
use crate::page::settings::input::{parse_real, tidy};

/// A CSS pixel, which charts are drawn in, is a real length too.
pub const PIXELS_PER_INCH: f64 = 96.0;
const MM: Unit = Unit { name: "mm", pixels: PIXELS_PER_INCH / 25.4 };
const UNITS: [Unit; 3] =
    [MM, Unit { name: "in", pixels: PIXELS_PER_INCH }, Unit { name: "px", pixels: 1.0 }];
/// In millimetres. No chart is legible in less height or width than these.
const WIDTHS: RangeInclusive<f64> = 50.0..=1000.0;
const HEIGHTS: RangeInclusive<f64> = 30.0..=1000.0;

#[derive(Clone, Copy, Debug, PartialEq)]
struct Unit {
    name: &'static str,
    pixels: f64,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Size {
    /// In CSS pixels.
    pub width: f64,
    /// Without one, the figure is as high as suits it.
    pub height: Option<f64>,
    unit: Unit,
}

impl Size {
    /// The same width, and a round height that is at least this one.
    #[cfg(not(target_arch = "wasm32"))]
    pub(super) fn at_least(self, height: f64) -> Self {
        let step = if self.unit.name == "in" { PIXELS_PER_INCH / 10.0 } else { self.unit.pixels };
        Self { height: Some((height / step).ceil() * step), ..self }
    }

    /// A length in CSS pixels, in the unit that this size was given in.
    pub fn spell(&self, length: f64) -> String {
        format!("{}{}", trimmed(length / self.unit.pixels, 3), self.unit.name)
    }
}

impl Display for Size {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let number = |length: f64| trimmed(length / self.unit.pixels, 3);
        let height = self.height.map_or_else(String::new, |height| format!("x{}", number(height)));
        write!(formatter, "{}{height}{}", number(self.width), self.unit.name)
    }
}

impl FromStr for Size {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let text = tidy(text).replace('×', "x");
        let unclear = || "give a width in mm, in or px, and perhaps a height: 85mm, 85x60mm";
        let with_unit = |unit: Unit| Some((text.strip_suffix(unit.name)?, unit));
        let (numbers, unit) = UNITS.into_iter().find_map(with_unit).ok_or_else(unclear)?;
        // The width may have the unit too.
        let numbers = numbers.replace(unit.name, "");
        let length = |number: &str, name: &str, range: RangeInclusive<f64>| {
            // `85*60` is no expression here.
            let number = parse_real(number).ok().filter(|_| !number.contains('*'));
            let pixels = number.ok_or_else(unclear)? * unit.pixels;
            let [low, high] = [range.start(), range.end()].map(|mm| mm * MM.pixels);
            if (low..=high).contains(&pixels) {
                return Ok(pixels);
            }
            let [low, high] = [low, high].map(|limit| trimmed(limit / unit.pixels, 2));
            Err(format!("the {name} must be from {low} to {high} {}", unit.name))
        };
        let (width, height) =
            numbers.split_once('x').map_or((&*numbers, None), |(w, h)| (w, Some(h)));
        Ok(Self {
            width: length(width, "width", WIDTHS)?,
            height: height.map(|height| length(height, "height", HEIGHTS)).transpose()?,
            unit,
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sizes_are_read_in_three_units() {
        for (text, width, height) in [
            ("3.5in", 336.0, None),
            ("127mm", 480.0, None),
            ("127x63,5mm", 480.0, Some(240.0)),
            ("127 MM × 254 mm", 480.0, Some(960.0)),
            ("600x400px", 600.0, Some(400.0)),
            ("600pxx400px", 600.0, Some(400.0)),
        ] {
            let size: Size = text.parse().unwrap();
            assert_eq!(
                (size.width.round(), size.height.map(f64::round)),
                (width, height),
                "{text}"
            );
            assert_eq!(size.to_string().parse(), Ok(size));
        }
        for (text, cause) in [
            ("85", "mm, in or px"),
            ("8cm", "mm, in or px"),
            ("85mmx2in", "mm, in or px"),
            ("85xmm", "mm, in or px"),
            ("10*60mm", "mm, in or px"),
            ("NaNmm", "mm, in or px"),
            ("-85mm", "width must be from 50 to 1000 mm"),
            ("85in", "width must be from 1.97 to 39.37 in"),
            ("85x0mm", "height must be"),
        ] {
            assert!(text.parse::<Size>().unwrap_err().contains(cause), "{text}");
        }
    }
}
