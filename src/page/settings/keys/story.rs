//! The keys of the story and of its example.

use super::lists::optional;
use crate::page::drawing::format::counted;
use crate::page::settings::input::{
    Problem, parse_bits, parse_choice, parse_count, parse_real, tidy,
};
use crate::page::settings::key::{Kind, spell_optional, within};
use crate::page::settings::{Key, Scene, Settings, Shape};

const BYTE: &str = "8 bits, each 0 or 1";
/// What the JSON gives for `place` while none is set.
const NOMINAL_PLACE: f64 = 0.44;

pub const SCENE: &Key = &Key::new(
    "scene",
    "The scene at which the story opens",
    Kind::Other {
        allowed: "problem, interval, overlap, fork, copy, hill, fold, flat, limit, cost, rivals, \
                  verdict or exercises",
        spell: |settings| spell_optional(settings.scene.map(Scene::name)),
        read: |settings, text| {
            settings.scene = optional(text, |text| parse_choice(text, &Scene::NAMES))?;
            Ok(())
        },
    },
);

pub const PRESENT: &Key = &Key::new(
    "present",
    "Shows the story as slides",
    Kind::Switch { get: |settings| settings.present, set: |settings, on| settings.present = on },
);

pub const ALONE: &Key = &Key::new(
    "alone",
    "With scene, shows that scene and no other",
    Kind::Switch { get: |settings| settings.alone, set: |settings, on| settings.alone = on },
);

pub const MESSAGE: &Key = &Key::new(
    "message",
    "The story's message",
    Kind::Other {
        allowed: BYTE,
        spell: |settings| format!("{:08b}", settings.message),
        read: |settings, text| {
            settings.message = parse_byte(text)?;
            Ok(())
        },
    },
);

pub const FLIPS: &Key = &Key::new(
    "flips",
    "Where the story's copy differs from its message",
    Kind::Other {
        allowed: BYTE,
        spell: |settings| format!("{:08b}", settings.flips),
        read: |settings, text| {
            settings.flips = parse_byte(text)?;
            Ok(())
        },
    },
);

/// Reads exactly eight bits, the highest first.
fn parse_byte(text: &str) -> Result<u8, Problem> {
    let bits = parse_bits(text)?;
    if bits.len() != 8 {
        return Err(format!("has {}", counted(bits.len(), "bit")));
    }
    Ok(bits.iter().fold(0, |byte, &bit| byte << 1 | u8::from(bit)))
}

pub const PLACE: &Key = &Key::new(
    "place",
    "The u that the story looks at, if not its codeword's",
    Kind::Other {
        allowed: "0 to 1",
        spell: |settings| spell_optional(settings.place),
        read: |settings, text| {
            settings.place = optional(text, |text| within(parse_real(text)?, 0.0..=1.0))?;
            Ok(())
        },
    },
)
.in_force(|settings| settings.place.unwrap_or(NOMINAL_PLACE).to_string());

pub const SHAPE: &Key = &Key::new(
    "shape",
    "The heights of the curve that the story folds, from u = 0 to 1",
    Kind::Other {
        allowed: "2 to 17 digits, not all 0",
        spell: |settings| settings.shape.to_string(),
        read: |settings, text| {
            settings.shape = Shape::parse(text)?;
            Ok(())
        },
    },
);

pub const TOUR: &Key = &Key::new(
    "tour",
    "Offers the story's scene on this subject",
    Kind::Other {
        allowed: "why, 1 to 7, map, or 0 for none",
        spell: |settings| settings.tour.map_or("0", |stop| Scene::TOUR_STOPS[stop].0).into(),
        read: read_tour,
    },
);

fn read_tour(settings: &mut Settings, text: &str) -> Result<(), Problem> {
    let name = match parse_count(text) {
        // Adding zero turns −0 into 0.
        Ok(number) => (number + 0.0).to_string(),
        Err(_) => tidy(text),
    };
    settings.tour = Scene::TOUR_STOPS.iter().position(|(stop, _)| *stop == name);
    if settings.tour.is_none() && name != "0" {
        return Err("is not one of the stops".into());
    }
    Ok(())
}
