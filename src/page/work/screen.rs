//! What the results are shown on. No link holds it, so it must never change an exported number.

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Screen {
    pub reduced_motion: bool,
    /// The charts that are laid out, by name.
    pub charts: Vec<(String, ChartSize)>,
    /// The story's charts that have been scrolled past or not yet reached. They do no work.
    pub out_of_sight: Vec<String>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ChartSize {
    /// In CSS pixels.
    pub width: f64,
    pub height: f64,
    /// Device pixels to a CSS pixel.
    pub ratio: f64,
}

impl Screen {
    pub fn shows(&self, chart: &str) -> bool {
        self.out_of_sight.iter().all(|name| name != chart)
    }

    pub fn size_of(&self, chart: &str) -> Option<ChartSize> {
        self.charts.iter().find(|(name, _)| name == chart).map(|&(_, size)| size)
    }
}
