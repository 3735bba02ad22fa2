//! The paths of our codeword, scored by how much they differ from the copy.

use std::rc::Rc;

use crate::page::model::Model;
use crate::page::views::why::example::{BITS, Example};

pub struct Candidates {
    pub example: Rc<Example>,
    pub copy: u8,
}

impl Candidates {
    pub fn of(model: &Model) -> Self {
        Self { example: model.derived(), copy: model.settings.message ^ model.settings.flips }
    }

    /// The number of bits in which a path differs from the copy.
    pub fn distance(&self, path: u8) -> usize {
        (path ^ self.copy).count_ones() as usize
    }

    fn at_distance(&self, distance: usize) -> impl Iterator<Item = u8> {
        self.example.paths.iter().copied().filter(move |&path| self.distance(path) == distance)
    }

    pub fn least_distance(&self) -> usize {
        let distances = self.example.paths.iter().map(|&path| self.distance(path));
        distances.min().expect("the message is one of its codeword's paths")
    }

    /// The paths that differ least from the copy.
    pub fn best(&self) -> Vec<u8> {
        self.at_distance(self.least_distance()).collect()
    }

    /// The true path, and then the others from the nearest to the copy on.
    pub fn nearest_first(&self) -> impl Iterator<Item = u8> {
        let message = self.example.message;
        let by_distance = (0..=BITS).flat_map(|distance| self.at_distance(distance));
        std::iter::once(message).chain(by_distance.filter(move |&path| path != message))
    }

    /// What comes of picking the path nearest the copy, as a sentence.
    pub fn outcome(&self) -> String {
        if self.example.paths.len() == 1 {
            return "With only one path, the copy is not needed.".into();
        }
        let best = self.best();
        let holds_message = best.contains(&self.example.message);
        match best.len() {
            1 if holds_message => "Here the true path, our message, fits best.".into(),
            1 => "Here a wrong path fits better, so decoding fails.".into(),
            ties if holds_message => {
                format!("Here {ties} paths tie, so the copy alone cannot tell which is ours.")
            }
            ties => format!("Here {ties} wrong paths tie for the best fit, so decoding fails."),
        }
    }
}
