//! The colours of the fold's GIF: the chart's own, and their blends at the edges of marks and
//! letters. Every frame has the same ones, so nothing flickers, and nothing needs a dither.

use plotters::style::RGBColor;

use crate::page::drawing::{Palette, Role, between};

type Rgb = [u8; 3];

const GREYS: [Role; 2] = [Role::Ink, Role::Muted];
const COLOURS: [Role; 3] = [Role::Zero, Role::One, Role::Ambiguous];
/// The steps from white to an ink. Most words are grey, and need the most. Each step more on a
/// moving mark makes the file larger.
const STEPS_TO_GREY: u8 = 12;
const STEPS_TO_COLOUR: u8 = 5;
/// The steps from a wash to each ink, and from one wash to another.
const STEPS_ON_WASH: u8 = 3;
const STEPS_BETWEEN_WASHES: u8 = 4;
/// The entry of most pixels.
const WHITE: usize = 1;
/// Colours that agree in this many high bits of each channel are given the same entry.
const KEPT_BITS: usize = 6;

pub struct GifPalette {
    colours: Vec<Rgb>,
    /// The nearest entry to each colour that has been met, and otherwise [`Self::UNCHANGED`].
    known: Vec<u8>,
}

impl GifPalette {
    /// The entry that is transparent.
    pub const UNCHANGED: u8 = 0;

    pub fn new() -> Self {
        let rgb = |RGBColor(red, green, blue)| [red, green, blue];
        let white = rgb(Palette::Light.rgb(Role::Surface));
        let greys = GREYS.map(|role| rgb(Palette::Light.rgb(role)));
        let inks = COLOURS.map(|role| rgb(Palette::Light.rgb(role)));
        let washes = COLOURS.map(|role| rgb(Palette::Light.wash(role, Palette::WASH)));

        // The first of these two only holds the transparent entry's place.
        let mut colours = vec![white, white];
        for grey in greys {
            colours.extend(blends(white, grey, STEPS_TO_GREY));
        }
        for ink in inks {
            colours.extend(blends(white, ink, STEPS_TO_COLOUR));
        }
        for wash in washes {
            for ink in inks {
                colours.extend(blends(wash, ink, STEPS_ON_WASH));
            }
            for other in washes {
                colours.extend(blends(wash, other, STEPS_BETWEEN_WASHES));
            }
        }
        Self { colours, known: vec![Self::UNCHANGED; 1 << (3 * KEPT_BITS)] }
    }

    /// Red, green and blue for each entry.
    pub fn table(&self) -> &[u8] {
        self.colours.as_flattened()
    }

    #[inline]
    pub fn nearest(&mut self, [red, green, blue, _]: [u8; 4]) -> u8 {
        let colour = [red, green, blue];
        if colour == self.colours[WHITE] {
            return WHITE as u8;
        }
        let high_bits = |channel: usize| usize::from(colour[channel]) >> (8 - KEPT_BITS);
        let place = (high_bits(0) << KEPT_BITS | high_bits(1)) << KEPT_BITS | high_bits(2);
        if self.known[place] == Self::UNCHANGED {
            self.known[place] = self.search(colour);
        }
        self.known[place]
    }

    fn search(&self, colour: Rgb) -> u8 {
        let distance = |&entry: &usize| -> u32 {
            let channels = self.colours[entry].into_iter().zip(colour);
            channels.map(|(one, other)| u32::from(one.abs_diff(other)).pow(2)).sum()
        };
        (WHITE..self.colours.len()).min_by_key(distance).unwrap_or(WHITE) as u8
    }
}

/// Even steps from one colour to another, without the first.
fn blends(from: Rgb, to: Rgb, steps: u8) -> impl Iterator<Item = Rgb> {
    (1..=steps).map(move |step| {
        let share = f64::from(step) / f64::from(steps);
        [0, 1, 2]
            .map(|channel| between(from[channel].into(), to[channel].into(), share).round() as u8)
    })
}
