//! Playing, and the progress of the fold between two steps.

use super::{Settings, View};

/// The first folds change the curve most, so they are shown slowly. Times are in milliseconds.
const SLOW_FOLD: f64 = 2200.0;
const QUICK_FOLD: f64 = 800.0;
const SLOW_STEPS: f64 = 8.0;

#[derive(Debug, Default)]
pub struct Playback {
    pub playing: bool,
    /// How far the picture is behind the time, in steps: from −1 (going back) to 1.
    lag: f64,
    rested: f64,
}

impl Playback {
    /// The step being folded and how far its fold has gone, from 0 to 1, if one is under way.
    pub fn fold(&self, time: usize) -> Option<(usize, f64)> {
        match self.lag {
            0.0 => None,
            lag if lag > 0.0 => Some((time - 1, 1.0 - lag)),
            lag => Some((time, -lag)),
        }
    }

    /// Time moved by one step. A fold under way is turned round or skipped, and never queued.
    pub fn stepped(&mut self, forward: bool) {
        self.lag = (self.lag + if forward { 1.0 } else { -1.0 }).clamp(-1.0, 1.0);
    }

    pub fn skip_fold(&mut self) {
        self.lag = 0.0;
    }

    pub fn play(&mut self, at_once: bool) {
        self.playing = true;
        self.rested = if at_once { f64::INFINITY } else { 0.0 };
    }

    /// Lets time pass, and returns the number of steps that playing now takes.
    pub fn advance(&mut self, milliseconds: f64, settings: &Settings, folds: bool) -> usize {
        if self.lag != 0.0 {
            let slowness = (1.0 - (settings.time as f64 - 2.0) / SLOW_STEPS).clamp(0.0, 1.0);
            let left =
                self.lag.abs() - milliseconds / (QUICK_FOLD + slowness * (SLOW_FOLD - QUICK_FOLD));
            self.lag = if left > 0.0 { left.copysign(self.lag) } else { 0.0 };
            return 0;
        }
        if !self.playing {
            return 0;
        }
        let rest = match settings.view {
            View::Spectrum if folds => 450.0,
            View::Decode => (12_000.0 / settings.horizon() as f64).min(500.0),
            _ => 700.0,
        };
        self.rested += milliseconds;
        if self.rested.is_infinite() {
            self.rested = rest;
        }
        let steps = (self.rested / rest).floor();
        self.rested -= steps * rest;
        steps as usize
    }
}
