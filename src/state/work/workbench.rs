//! Does jobs, in a worker or on the main thread.

use super::{Outcome, Task, Ticket};
use crate::codec::Codec;
use crate::error::Error;
use crate::experiment::{BlockSurvey, CountRunner, DecodeTrace, DistanceTally, Trials};
use crate::theory::{Approximation, TimeSpectrum, paths_by_distance};

/// What a task set up, kept for its next part.
enum Prepared {
    Theory { spectrum: Box<TimeSpectrum>, read: usize },
    Count(Box<CountRunner>),
    Errors(Box<Trials>),
}

#[derive(Default)]
pub struct Workbench {
    last: Option<(Task, Prepared)>,
}

impl Workbench {
    /// Runs an encoded `(Ticket, Task)` and returns an encoded `(Ticket, Outcome)`. A job that
    /// cannot be read gets an empty answer, which the page takes for a failed worker.
    pub fn run_message(&mut self, message: &[u8]) -> Vec<u8> {
        let answer = postcard::from_bytes::<(Ticket, Task)>(message).and_then(|(ticket, task)| {
            postcard::to_allocvec(&(ticket, self.run(&task, ticket.part)))
        });
        answer.unwrap_or_default()
    }

    pub fn run(&mut self, task: &Task, part: usize) -> Outcome {
        self.try_run(task, part).unwrap_or_else(|error| Outcome::Failed(error.to_string()))
    }

    fn try_run(&mut self, task: &Task, part: usize) -> Result<Outcome, Error> {
        // Another task's tables are freed before this one's are built.
        let prepared =
            self.last.take().filter(|(last, _)| last == task).map(|(_, prepared)| prepared);
        let units = task.units_of(part);
        let (outcome, prepared) = match task {
            Task::Theory(theory) => {
                let (mut spectrum, read) = match prepared {
                    Some(Prepared::Theory { spectrum, read }) if read <= units.start => {
                        (spectrum, read)
                    }
                    _ => (Box::new(theory.start()?), 0),
                };
                spectrum.by_ref().take(units.start - read).for_each(drop);
                let curve = theory.run(&mut spectrum, units.clone(), |_| true);
                (Outcome::Theory(curve), Some(Prepared::Theory { spectrum, read: units.end }))
            }
            // The first points should not wait for the tables that the whole run needs.
            Task::Count(experiment) if part == 0 => (
                Outcome::Count(CountRunner::new(*experiment, units.len())?.run(units, true)?),
                None,
            ),
            Task::Count(experiment) => {
                let mut runner = match prepared {
                    Some(Prepared::Count(runner)) => runner,
                    _ => Box::new(CountRunner::new(*experiment, experiment.batches())?),
                };
                (Outcome::Count(runner.run(units, true)?), Some(Prepared::Count(runner)))
            }
            Task::Errors(experiment) => {
                let mut trials = match prepared {
                    Some(Prepared::Errors(trials)) => trials,
                    _ => Box::new(Trials::new(*experiment)?),
                };
                (Outcome::Errors(trials.run(units)?), Some(Prepared::Errors(trials)))
            }
            Task::Approximations { q, cells, kinds } => {
                (Outcome::Approximations(Approximation::measure(kinds, *q, *cells)?), None)
            }
            Task::Survey { q, precision, source, steps, seed } => {
                let codec = Codec::new(*q, source.len(), *precision)?;
                (
                    Outcome::Survey(BlockSurvey::new(
                        &codec,
                        &codec.encode(source)?,
                        *steps,
                        *seed,
                    )?),
                    None,
                )
            }
            Task::Trace { experiment, source, side } => {
                (Outcome::Trace(DecodeTrace::new(experiment, source, side)?), None)
            }
            Task::DistanceTheory { q, steps } => {
                (Outcome::DistanceTheory(paths_by_distance(*q, *steps)?), None)
            }
            Task::DistanceCount(experiment) => {
                (Outcome::DistanceCount(DistanceTally::measure(experiment, units)?), None)
            }
            Task::Map(map) => (Outcome::Map(map.run(part)?), None),
        };
        self.last = prepared.map(|prepared| (task.clone(), prepared));
        Ok(outcome)
    }
}
