//! The page's state.

use std::any::Any;
use std::cell::RefCell;
use std::rc::Rc;

use super::{FoldMoment, Lesson, Pasted, Playback};
use crate::page::settings::{Notices, Settings};
use crate::page::work::{Runs, Screen};

/// A value that follows from the settings alone, and costs too much to work out in every frame.
pub trait Derived: 'static {
    /// Must read nothing of the model but its settings and other derived values.
    fn derive(model: &Model) -> Self;
}

#[derive(Default)]
pub struct Model {
    pub settings: Settings,
    pub screen: Screen,
    pub notices: Notices,
    pub pasted: Pasted,
    pub playback: Playback,
    pub lesson: Lesson,
    pub runs: Runs,
    derived: RefCell<Vec<Rc<dyn Any>>>,
}

impl Model {
    /// The fold that the picture shows, unless it is at rest.
    pub fn fold(&self) -> Option<FoldMoment> {
        self.playback.fold(&self.settings)
    }

    /// The step that the picture shows. While a fold catches up, that is behind the settings.
    pub fn shown_step(&self) -> usize {
        self.fold().map_or(self.settings.time, |fold| fold.step)
    }

    /// The settings of the picture on the screen, which every link, file and command is for.
    pub fn shown_settings(&self) -> Settings {
        let time = self.shown_step();
        let stage = if time == self.settings.time { self.settings.stage } else { None };
        Settings { time, stage, ..self.settings.clone() }
    }

    /// Whether the answer to a received codeword is held back, so that it can be set as homework.
    pub fn awaits_decode(&self) -> bool {
        self.settings.is_receiving() && self.lesson.is_paced && !self.lesson.has_decoded
    }

    pub fn is_moving(&self) -> bool {
        self.playback.is_moving() || self.lesson.is_moving()
    }

    /// The value of this type, which is worked out once for each change of the settings.
    pub fn derived<T: Derived>(&self) -> Rc<T> {
        let known = self.derived.borrow().iter().find_map(|value| value.clone().downcast().ok());
        if let Some(value) = known {
            return value;
        }
        let value = Rc::new(T::derive(self));
        self.derived.borrow_mut().push(value.clone());
        value
    }

    pub fn forget_derived(&mut self) {
        self.derived.get_mut().clear();
    }

    /// What was wrong with the input, and any calculation that was refused.
    pub fn messages(&self) -> Vec<String> {
        self.notices.messages().map(str::to_owned).chain(self.refused_work()).collect()
    }

    /// As [`Self::messages`], without the doubts about input that was used all the same.
    #[cfg(not(target_arch = "wasm32"))]
    pub fn refusals(&self) -> Vec<String> {
        self.notices.refusals().map(str::to_owned).chain(self.refused_work()).collect()
    }

    fn refused_work(&self) -> impl Iterator<Item = String> {
        self.runs.refusals().map(|reason| format!("A calculation was refused: {reason}."))
    }
}
