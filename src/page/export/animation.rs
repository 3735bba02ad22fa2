//! An animation to be saved: its frames, their times, and a figure of each.

use super::{Figure, Style};
use crate::page::chart::Chart;
use crate::page::model::FoldMoment;
use crate::page::settings::Settings;

/// A frame, and the milliseconds for which it stays.
#[derive(Clone, Copy, Debug)]
pub struct Shot {
    pub moment: FoldMoment,
    pub milliseconds: f64,
}

/// What a view supplies for an animation. The figure's own words must be the same at every moment.
pub trait Film {
    fn shots(&self) -> Vec<Shot>;
    /// The chart at a moment, and the settings that it is for.
    fn chart_at(&mut self, moment: FoldMoment) -> (Box<dyn Chart + '_>, &Settings);
}

pub struct Animation {
    pub shots: Vec<Shot>,
    pub style: Style,
    pub caveats: Vec<String>,
    film: Box<dyn Film>,
    link: String,
}

impl Animation {
    /// The chart that can be animated.
    pub const CHART: &str = "spectrum";

    /// Fails with the reason if the style is too large.
    pub fn new(film: Box<dyn Film>, style: Style, link: String) -> Result<Self, String> {
        let style = style.for_animation()?;
        Ok(Self { shots: film.shots(), style, caveats: Vec::new(), film, link })
    }

    /// Lends the figure of a moment to `use_figure`.
    pub fn with_figure<T>(
        &mut self,
        moment: FoldMoment,
        use_figure: impl FnOnce(&Figure) -> T,
    ) -> T {
        let (chart, settings) = self.film.chart_at(moment);
        let mut figure = Figure::new(&*chart, settings, &self.link);
        figure.caveats.clone_from(&self.caveats);
        figure.style = self.style;
        use_figure(&figure)
    }

    /// The width and the height of every frame.
    pub fn pixels(&mut self) -> [u16; 2] {
        let size = self.with_figure(self.shots[0].moment, |figure| figure.size());
        let pixels = (size * self.style.animation_ratio()).round();
        [pixels.width as u16, pixels.height as u16]
    }
}
