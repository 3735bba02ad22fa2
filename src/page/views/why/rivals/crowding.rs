//! How many long messages lie at each distance from a copy, against how many codewords there are.

use std::f64::consts::LOG2_10;
use std::rc::Rc;

use crate::page::drawing::format::{counted, fixed, from_log2};
use crate::page::model::Model;
use crate::page::views::shared::story_code::BLOCK_BITS;
use crate::page::views::why::numbers;
use crate::page::views::why::standards::Standards;

/// A share of lost messages from this on is given in percent, and a smaller one as "1 in …".
const LEAST_IN_PERCENT: f64 = 0.1;

pub struct Crowding {
    standards: Rc<Standards>,
    pub noise: f64,
    /// The messages at each distance from the copy, and at that distance or nearer.
    at: Vec<f64>,
    within: Vec<f64>,
}

impl Crowding {
    pub fn of(model: &Model) -> Self {
        let mut at = vec![1.0];
        let mut within = vec![1.0];
        for nearer in 0..BLOCK_BITS {
            let count = at[nearer] * (BLOCK_BITS - nearer) as f64 / (nearer + 1) as f64;
            at.push(count);
            within.push(within[nearer] + count);
        }
        Self { standards: model.derived(), noise: model.settings.flip_probability, at, within }
    }

    pub fn sent_bits(&self) -> usize {
        self.standards.sent_bits
    }

    pub fn log2_within(&self, distance: usize) -> f64 {
        libm::log2(self.within[distance])
    }

    /// The greatest distance within which the messages number at most the codewords.
    pub fn clear_distance(&self) -> usize {
        if !self.standards.saves_bits() {
            return BLOCK_BITS;
        }
        self.within.partition_point(|&messages| messages <= self.codewords()) - 1
    }

    /// The chance that the noise puts the true message at this distance.
    pub fn chance_at(&self, distance: usize) -> f64 {
        let wrong = libm::pow(self.noise, distance as f64);
        let right = libm::pow(1.0 - self.noise, (BLOCK_BITS - distance) as f64);
        self.at[distance] * wrong * right
    }

    /// The share of the messages at this distance that the codewords left over from nearer ones can name.
    pub fn share_named_at(&self, distance: usize) -> f64 {
        if distance <= self.clear_distance() {
            return 1.0;
        }
        ((self.codewords() - self.within[distance - 1]) / self.at[distance]).max(0.0)
    }

    /// The size of the clear space, and how often the true message is beyond any code's reach.
    pub fn outcome(&self) -> String {
        if !self.standards.saves_bits() {
            return "At this q every message has a codeword of its own, so it has no rival.".into();
        }
        let clear = counted(self.clear_distance(), "wrong bit");
        let noise = numbers::noise(self.noise);
        let band =
            self.standards.bounds.at(self.noise).expect("the noise is within its key's range");
        let lost = match band.converse.log10 {
            None => {
                return format!("The clear space ends at {clear}. With no noise, nothing is lost.");
            }
            Some(_) if band.converse.value >= LEAST_IN_PERCENT => {
                format!("about {}% of messages", fixed(100.0 * band.converse.value, 0))
            }
            Some(log10) => format!("about 1 message in {}", from_log2(-log10 * LOG2_10, 2)),
        };
        format!(
            "The clear space ends at {clear}. At {noise} noise, no code loses less than {lost}."
        )
    }

    fn codewords(&self) -> f64 {
        libm::exp2(self.sent_bits() as f64)
    }
}
