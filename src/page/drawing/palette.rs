//! Colours. Each has one meaning in every view, and the stylesheet is given these same values.

use plotters::style::{RGBAColor, RGBColor};

use crate::codec::Reading;

pub type Colour = RGBAColor;

/// What a colour means. The palette says how it looks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Surface,
    Grid,
    Faint,
    Muted,
    /// Theory, and the true path.
    Ink,
    Zero,
    One,
    /// The overlap, and the forks that it causes.
    Ambiguous,
    Simulation,
    /// Whatever is singled out: a selection, an error, an overlaid method.
    Accent,
    /// The ends of the map's scale: fewer paths than on a flat spectrum, and more.
    Sparse,
    Dense,
}

impl Role {
    /// The roles that the page's text also uses, by their CSS property.
    pub const SHARED: [(&str, Self); 5] = [
        ("--zero", Self::Zero),
        ("--one", Self::One),
        ("--ambiguous", Self::Ambiguous),
        ("--simulation", Self::Simulation),
        ("--accent", Self::Accent),
    ];

    pub fn of_symbol(symbol: bool) -> Self {
        if symbol { Self::One } else { Self::Zero }
    }

    pub(crate) fn of_reading(reading: Reading) -> Self {
        match reading {
            Reading::Zero => Self::Zero,
            Reading::Ambiguous => Self::Ambiguous,
            Reading::One => Self::One,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Palette {
    Light,
    Dark,
}

impl Palette {
    /// How strongly the area under a spectrum is coloured.
    pub const WASH: f64 = 0.15;

    /// Every colour that text is drawn in has a contrast of at least 4.5 with the surface.
    pub fn rgb(self, role: Role) -> RGBColor {
        let (light, dark) = match role {
            Role::Surface => (0xffffff, 0x171b22),
            Role::Grid => (0xe9ebef, 0x282e38),
            Role::Faint => (0xaeb4bf, 0x5a6373),
            Role::Muted => (0x5b6472, 0xa0a9b8),
            Role::Ink => (0x1b2433, 0xe9edf4),
            Role::Zero => (0x006eb0, 0x5cb8f0),
            Role::One => (0xc45200, 0xf5a04f),
            Role::Ambiguous => (0x7646dd, 0xb49bfa),
            Role::Simulation => (0x00805c, 0x35d3a0),
            Role::Accent => (0xc8205c, 0xff7aa5),
            Role::Sparse => (0x1f3fa8, 0x7f9cff),
            Role::Dense => (0xb42d12, 0xff7a5e),
        };
        let hex: u32 = match self {
            Self::Light => light,
            Self::Dark => dark,
        };
        let [_, red, green, blue] = hex.to_be_bytes();
        RGBColor(red, green, blue)
    }

    pub fn tint(self, role: Role, opacity: f64) -> Colour {
        let RGBColor(red, green, blue) = self.rgb(role);
        RGBAColor(red, green, blue, opacity)
    }

    /// What a tint of this strength looks like on the surface, but hiding what is beneath it.
    pub fn wash(self, role: Role, strength: f64) -> RGBColor {
        let surface = self.rgb(Role::Surface);
        let full = self.rgb(role);
        let mix = |from: u8, to: u8| {
            let mixed = f64::from(from) + (f64::from(to) - f64::from(from)) * strength;
            (mixed + 0.5) as u8
        };
        RGBColor(mix(surface.0, full.0), mix(surface.1, full.1), mix(surface.2, full.2))
    }

    pub fn css(self, role: Role) -> String {
        let RGBColor(red, green, blue) = self.rgb(role);
        format!("#{red:02x}{green:02x}{blue:02x}")
    }
}
