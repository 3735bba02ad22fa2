//! The views. Each folder holds one view's charts, words, tasks and data.
//!
//! `why` is the story, `spectrum` the fold and γᵢ, `tree` one codeword's paths, `send` a sender
//! and a receiver, `decode` the search for the message, and `map` the spectrum at every q.
//! `shared` has what more than one needs.

mod decode;
mod map;
mod send;
mod shared;
mod spectrum;
mod tree;
mod why;

#[cfg(not(target_arch = "wasm32"))]
pub use send::result_in_bits;

use super::export::Film;
use super::settings::{Settings, View};
use super::view::ViewDefinition;
use super::work::Workbench;
use crate::Bias;

pub fn definition(view: View) -> &'static ViewDefinition {
    match view {
        View::Why => &why::VIEW,
        View::Spectrum => &spectrum::VIEW,
        View::Tree => &tree::VIEW,
        View::Send => &send::VIEW,
        View::Decode => &decode::VIEW,
        View::Map => &map::VIEW,
    }
}

/// The chart that stands for these settings: that of the scene in view, or else the view's first.
pub fn main_chart(settings: &Settings) -> &'static str {
    let of_scene = why::scene_charts().find(|&(scene, _)| Some(scene) == settings.scene);
    of_scene.map_or_else(|| definition(settings.view).chart_names()[0], |(_, chart)| chart)
}

/// The settings for a figure's link, which opens at the figure's own scene if it has one.
pub fn settings_of_figure(settings: &Settings, chart: &str) -> Settings {
    let whole = settings.without_framing();
    match why::scene_charts().find(|&(_, name)| name == chart) {
        // The story keeps to fair bits.
        Some((scene, _)) => Settings { scene: Some(scene), bias: Bias::FAIR, ..whole },
        None => whole,
    }
}

/// The folds that lead to the settings' bit, to be saved as an animation.
pub fn film(settings: &Settings) -> Box<dyn Film> {
    Box::new(spectrum::FoldFilm::new(settings))
}

/// A workbench that can run every view's tasks.
pub fn workbench() -> Workbench {
    let sources = View::NAMES.iter().flat_map(|&(_, view)| definition(view).tasks);
    Workbench::new(sources.copied().collect())
}

#[cfg(test)]
mod markup_tests;
#[cfg(test)]
mod tests;
