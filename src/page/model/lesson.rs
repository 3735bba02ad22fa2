//! How far a reader has got in the story. No link holds it, so a link always gets whole scenes.

use crate::page::drawing::smoothstep;
use crate::page::settings::{Scene, Settings};

/// How long the zoom of the scene `fork` takes, in milliseconds.
const ZOOM_TIME: f64 = 1600.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Guess {
    Right,
    Wrong,
    Skipped,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Learning {
    Guess(Scene, Guess),
    /// Plays the zoom on each bar.
    Zoom,
    /// Shows the answer to the exercise of this number, from 1, or with 0 to none.
    Answer(usize),
    /// Shows what a received codeword decodes to.
    Decode,
}

#[derive(Default)]
pub struct Lesson {
    /// Whether scenes may hold something back. On paper and in files they do not.
    pub is_paced: bool,
    /// The exercise whose answer a clicker has opened, from 1, or 0 for none.
    pub answered: usize,
    /// Whether the reader has asked for the answer to a received codeword.
    pub has_decoded: bool,
    /// The settings that the reader arrived with. Their changes to the example count from these.
    pub example: Settings,
    guesses: Vec<(Scene, Guess)>,
    /// The milliseconds for which the zoom will go on.
    zoom_left: f64,
}

impl Lesson {
    pub fn learn(&mut self, learning: Learning) {
        match learning {
            // Only the first guess counts.
            Learning::Guess(scene, _) if self.guess(scene).is_some() => {}
            Learning::Guess(scene, guess) => self.guesses.push((scene, guess)),
            Learning::Zoom => self.zoom_left = ZOOM_TIME,
            Learning::Answer(exercise) => self.answered = exercise,
            Learning::Decode => self.has_decoded = true,
        }
    }

    /// The reader's guess in a scene, once they have made or skipped it.
    pub fn guess(&self, scene: Scene) -> Option<Guess> {
        self.guesses.iter().find(|(own, _)| *own == scene).map(|&(_, guess)| guess)
    }

    /// How far the zoom has gone, from 0 to 1.
    pub fn zoom(&self) -> f64 {
        smoothstep(1.0 - self.zoom_left / ZOOM_TIME)
    }

    pub fn is_moving(&self) -> bool {
        self.zoom_left > 0.0
    }

    pub fn advance(&mut self, milliseconds: f64) {
        self.zoom_left = (self.zoom_left - milliseconds).max(0.0);
    }
}
