//! The decode of the shown block, step by step.

use serde::{Deserialize, Serialize};

use crate::codec::Decoder;
use crate::error::Error;
use crate::experiment::{DecodeTrace, ErrorRates, Metric};
use crate::page::model::Model;
use crate::page::settings::Settings;
use crate::page::work::{Screen, WholeTask};

#[derive(Serialize, Deserialize)]
pub(super) struct TraceTask {
    experiment: ErrorRates,
    source: Vec<bool>,
    side: Vec<bool>,
    /// The share of the memory limit that its widest search may take.
    fullness: f64,
}

impl TraceTask {
    fn new(settings: &Settings) -> Self {
        // A fixed search of fair bits by the plain metric ignores p, so a change of p that flips no bit needs
        // no new decode.
        let ignores_p =
            settings.metric == Metric::Plain && !settings.widens && settings.bias.is_fair();
        let p = if ignores_p { 0.0 } else { settings.flip_probability };
        let experiment = settings.decoding(settings.shown_length(), p);
        let widest = Decoder::widest(settings.shown_length());
        let fullness =
            if settings.widens { 1.0 } else { settings.paths_kept as f64 / widest as f64 };
        Self { experiment, source: settings.source(), side: settings.side(), fullness }
    }
}

impl WholeTask for TraceTask {
    type Output = DecodeTrace;

    fn run(&self) -> Result<DecodeTrace, Error> {
        DecodeTrace::new(&self.experiment, &self.source, &self.side)
    }

    /// At the memory limit, ranking every candidate takes many times as long as a usual part.
    fn slowness(&self) -> f64 {
        1.0 + 3.0 * self.fullness
    }
}

pub fn wanted(settings: &Settings, _: &Screen) -> Vec<TraceTask> {
    vec![TraceTask::new(settings)]
}

pub fn trace(model: &Model) -> Option<&DecodeTrace> {
    model.runs.finished(&TraceTask::new(&model.settings))
}
