//! A figure's size on paper, as in `85mm` or `85x60mm`.

use std::fmt::{self, Display};
use std::ops::RangeInclusive;
use std::str::FromStr;

use crate::page::drawing::format::trimmed;
use crate::page::settings::input::{parse_real, tidy};

/// A CSS pixel, which charts are drawn in, is a real length too.
pub const PIXELS_PER_INCH: f64 = 96.0;
const MM: Unit = Unit { name: "mm", pixels: PIXELS_PER_INCH / 25.4 };
const INCH: Unit = Unit { name: "in", pixels: PIXELS_PER_INCH };
const PIXEL: Unit = Unit { name: "px", pixels: 1.0 };
const UNCLEAR: &str = "give a width in mm, in or px, and perhaps a height: 85mm, 85x60mm";
/// In millimetres. No chart is legible in less height or width than these.
const WIDTHS: RangeInclusive<f64> = 50.0..=1000.0;
const HEIGHTS: RangeInclusive<f64> = 30.0..=1000.0;

#[derive(Clone, Copy, Debug, PartialEq)]
struct Unit {
    name: &'static str,
    pixels: f64,
}

impl Unit {
    /// Reads the figure's `side`, and returns it in CSS pixels. `limits` are in millimetres.
    fn read(self, number: &str, side: &str, limits: RangeInclusive<f64>) -> Result<f64, String> {
        // `85*60` is no expression here.
        if number.contains('*') {
            return Err(UNCLEAR.into());
        }
        let pixels = parse_real(number).map_err(|_| UNCLEAR)? * self.pixels;
        let least = limits.start() * MM.pixels;
        let most = limits.end() * MM.pixels;
        if (least..=most).contains(&pixels) {
            return Ok(pixels);
        }
        let least = trimmed(least / self.pixels, 2);
        let most = trimmed(most / self.pixels, 2);
        Err(format!("the {side} must be from {least} to {most} {}", self.name))
    }

    /// A length in CSS pixels, as a number of these units.
    fn count(self, pixels: f64) -> String {
        trimmed(pixels / self.pixels, 3)
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct PaperSize {
    /// In CSS pixels.
    pub width: f64,
    /// Without one, the figure is as high as suits it.
    pub height: Option<f64>,
    unit: Unit,
}

impl PaperSize {
    pub(super) const SLIDE: Self = Self { width: 1280.0, height: Some(720.0), unit: PIXEL };

    #[cfg(not(target_arch = "wasm32"))]
    pub(super) const ONE_COLUMN: Self = Self { width: 85.0 * MM.pixels, height: None, unit: MM };

    #[cfg(not(target_arch = "wasm32"))]
    pub(super) fn without_height(self) -> Self {
        Self { height: None, ..self }
    }

    pub(super) fn is_in_pixels(self) -> bool {
        self.unit == PIXEL
    }

    /// This size times two factors. A side that changes is rounded up to a round length.
    pub(super) fn scaled(self, across: f64, down: f64) -> Self {
        let step = if self.unit == INCH { PIXELS_PER_INCH / 10.0 } else { self.unit.pixels };
        let scale = |length: f64, factor: f64| {
            if factor == 1.0 { length } else { (length * factor / step).ceil() * step }
        };
        Self {
            width: scale(self.width, across),
            height: self.height.map(|height| scale(height, down)),
            ..self
        }
    }

    /// A length in CSS pixels, in the unit that this size was given in.
    pub fn spell(&self, length: f64) -> String {
        format!("{}{}", self.unit.count(length), self.unit.name)
    }
}

impl Display for PaperSize {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(&self.unit.count(self.width))?;
        if let Some(height) = self.height {
            write!(formatter, "x{}", self.unit.count(height))?;
        }
        formatter.write_str(self.unit.name)
    }
}

impl FromStr for PaperSize {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let text = tidy(text).replace('×', "x");
        let unit = [MM, INCH, PIXEL].into_iter().find(|unit| text.ends_with(unit.name));
        let unit = unit.ok_or(UNCLEAR)?;
        // The width may have the unit too.
        let numbers = text.replace(unit.name, "");
        let Some((width, height)) = numbers.split_once('x') else {
            return Ok(Self { width: unit.read(&numbers, "width", WIDTHS)?, height: None, unit });
        };
        let width = unit.read(width, "width", WIDTHS)?;
        let height = unit.read(height, "height", HEIGHTS)?;
        Ok(Self { width, height: Some(height), unit })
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
            let size: PaperSize = text.parse().unwrap();
            assert_eq!(size.width.round(), width, "{text}");
            assert_eq!(size.height.map(f64::round), height, "{text}");
            assert_eq!(size.to_string().parse(), Ok(size));
        }
    }

    #[test]
    fn a_bad_size_is_refused_with_its_cause() {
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
            assert!(text.parse::<PaperSize>().unwrap_err().contains(cause), "{text}");
        }
    }
}
