//! What pointers are in the middle of, with the settings to go back to if it means something else.

use crate::page::drawing::Point;
use crate::page::model::Action;
use crate::page::settings::Settings;

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Press,
    Drag,
    Handle(usize),
    Pinch,
}

pub struct Gesture {
    pub chart: usize,
    pub kind: Kind,
    /// The pointers that are down, each with its last place on the chart.
    pub pointers: Vec<(i32, Point)>,
    pub before: Settings,
}

#[derive(Default)]
pub struct Gestures {
    /// The one under way, or else the last.
    pub current: Option<Gesture>,
    /// What a click will do unless a second follows, with the time of that click.
    pub waiting: Option<(f64, Action)>,
    pub before_click: Option<Settings>,
    /// A slider jumps to a finger at once, though that may turn out to be scrolling.
    pub before_slider: Option<Settings>,
}

impl Gestures {
    pub fn is_waiting(&self) -> bool {
        self.waiting.is_some()
    }

    pub fn under_way(&mut self) -> Option<&mut Gesture> {
        self.current.as_mut().filter(|gesture| !gesture.pointers.is_empty())
    }
}
