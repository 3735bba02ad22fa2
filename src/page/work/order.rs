//! Tasks of every kind behind one type, so that what schedules them need not know the kinds.

use std::any::{Any, type_name};

use super::message::{Outcome, encode};
use super::{Screen, Task};
use crate::page::settings::Settings;

/// A value whose type only its task knows.
pub(super) type Opaque = Box<dyn Any>;

/// One task, encoded.
pub struct Order {
    /// The task's type. The page and its workers are one build, so they agree on it.
    pub(super) name: &'static str,
    pub(super) task: Vec<u8>,
    pub(super) parts: usize,
    pub(super) sequential: bool,
    pub(super) quick: bool,
    pub(super) slowness: f64,
    /// Decodes a part's result and adds it to the whole. Returns whether that is enough.
    pub(super) absorb: fn(&mut Option<Opaque>, &[u8]) -> postcard::Result<bool>,
}

impl Order {
    pub fn new<T: Task>(task: &T) -> Self {
        Self {
            name: type_name::<T>(),
            task: encode(task),
            parts: task.parts(),
            sequential: T::SEQUENTIAL,
            quick: T::QUICK,
            slowness: task.slowness(),
            absorb: |whole, bytes| {
                let next = postcard::from_bytes(bytes)?;
                match whole.as_mut().and_then(|whole| whole.downcast_mut()) {
                    Some(whole) => T::merge(whole, next),
                    None => *whole = Some(Box::new(next)),
                }
                Ok(whole.as_ref().and_then(|whole| whole.downcast_ref()).is_some_and(T::is_enough))
            },
        }
    }
}

impl PartialEq for Order {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name && self.task == other.task
    }
}

/// A view's entry for one kind of task. It both names the tasks and lets a worker run them, so no
/// task can be asked for that a worker does not know.
pub struct Tasks<T>(pub fn(&Settings, &Screen) -> Vec<T>);

/// [`Tasks`] of any kind.
pub trait TaskSource: Sync {
    fn name(&self) -> &'static str;
    fn orders(&self, settings: &Settings, screen: &Screen) -> Vec<Order>;
    fn run(&self, task: &[u8], part: usize, kept: &mut Option<Opaque>) -> Outcome;
}

impl<T: Task> TaskSource for Tasks<T> {
    fn name(&self) -> &'static str {
        type_name::<T>()
    }

    fn orders(&self, settings: &Settings, screen: &Screen) -> Vec<Order> {
        self.0(settings, screen).iter().map(Order::new).collect()
    }

    fn run(&self, task: &[u8], part: usize, kept: &mut Option<Opaque>) -> Outcome {
        let task: T = postcard::from_bytes(task).map_err(|_| "its task could not be read")?;
        let mut own = kept.take().and_then(|kept| kept.downcast().ok()).map(|own| *own);
        let output = task.run(part, &mut own).map_err(|error| error.to_string())?;
        *kept = own.map(|own| Box::new(own) as Opaque);
        Ok(encode(&output))
    }
}
