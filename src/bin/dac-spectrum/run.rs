//! One run of the command: does the work that the files need, and writes them.

use dac_spectrum::page::export::Style;
use dac_spectrum::page::model::Action;
use dac_spectrum::page::session::Session;
use dac_spectrum::page::settings::{Settings, link};
use dac_spectrum::page::work::Screen;

use crate::address::Address;
use crate::arguments::Arguments;
use crate::files::{self, File};
use crate::interruption::Interruption;
use crate::messages::{Failure, fail_on, tell, warn};
use crate::output::{Draft, Results};
use crate::{words, workers};

pub struct Run {
    session: Session,
    files: Vec<File>,
    style: Style,
    address: Address,
}

/// When the files are drafted.
#[derive(Clone, Copy, PartialEq)]
enum Moment {
    Start,
    AfterWork,
    Interrupted,
}

/// What each file is to hold, in the files' order.
struct Drafts {
    by_file: Vec<Draft>,
    is_incomplete: bool,
}

impl Run {
    /// Reads the arguments. Everything that can be refused is, before the work starts.
    pub fn prepare(arguments: &Arguments) -> Result<Self, Failure> {
        let (address, settings) = words::read(arguments)?;
        let mut session = open_session(&settings)?;
        let files = files::list(arguments, settings.view)?;
        let style = arguments.style();
        session.show_on(screen_for(&files, style));
        Ok(Self { session, files, style, address })
    }

    /// Does the work, and only then writes the files. After a signal it does not return.
    pub fn complete(mut self, threads: usize) -> Result<(), Failure> {
        let interruption = Interruption::listen()?;
        let drafts = self.compute(threads, &interruption)?;
        let written = self.write(drafts, &interruption);
        if interruption.has_come()
            && let Err(failure) = &written
        {
            tell("error", failure);
        }
        interruption.end_if_come();
        written
    }

    /// Drafts the files until they lack nothing. Drafting asks for the results that are missing,
    /// and those may lead it to ask for more.
    fn compute(&mut self, threads: usize, interruption: &Interruption) -> Result<Drafts, Failure> {
        let mut drafts = self.draft(Moment::Start);
        let mut warned = Vec::new();
        loop {
            // What is known before the work is said before it, so that a long run can be called off.
            warn_once(&drafts, &mut warned);
            if drafts.is_incomplete || self.session.model.runs.is_done() {
                return Ok(drafts);
            }
            fail_on(drafts.by_file.into_iter().filter_map(Result::err))?;
            workers::finish(&mut self.session.model.runs, threads, interruption)?;
            fail_on(self.session.model.refusals())?;
            drafts = self.draft(if interruption.has_come() {
                Moment::Interrupted
            } else {
                Moment::AfterWork
            });
        }
    }

    fn draft(&self, moment: Moment) -> Drafts {
        let is_incomplete = moment == Moment::Interrupted;
        let results = Results {
            session: &self.session,
            address: &self.address,
            style: self.style,
            is_incomplete,
            is_first_draft: moment == Moment::Start,
        };
        let by_file = self.files.iter().map(|file| file.output.draft(&results)).collect();
        Drafts { by_file, is_incomplete }
    }

    /// Writes every file that can be written, so that one's failure does not lose the others. No
    /// signal but a second Ctrl+C cuts that short, until only pipes and devices are left.
    fn write(&self, drafts: Drafts, interruption: &Interruption) -> Result<(), Failure> {
        let mut outputs: Vec<_> = self.files.iter().zip(drafts.by_file).collect();
        outputs.sort_by_key(|(file, _)| file.destination.is_stream());
        let mut failures = Vec::new();
        for (file, draft) in outputs {
            if file.destination.is_stream() && !drafts.is_incomplete {
                interruption.yield_to_signals();
            }
            let written = match file.output.finish(draft) {
                Ok(mut bytes) if drafts.is_incomplete => file.write_incomplete(&mut *bytes),
                Ok(mut bytes) => file.write(&mut *bytes),
                Err(failure) => Err(failure),
            };
            if let Err(failure) = written {
                failures.push(failure);
            }
        }
        fail_on(failures)
    }
}

/// Gives each of the drafts' warnings that has not been given yet.
fn warn_once(drafts: &Drafts, warned: &mut Vec<String>) {
    let contents = drafts.by_file.iter().flatten().flatten();
    for warning in contents.flat_map(|content| &content.warnings) {
        if !warned.contains(warning) {
            warn(warning);
            warned.push(warning.clone());
        }
    }
}

/// A session that does only the work that it is asked for.
fn open_session(settings: &Settings) -> Result<Session, Failure> {
    let mut session = Session::default();
    session.model.runs.on_demand = true;
    session.act(Action::Open { query: String::new(), fragment: link::write(settings) });
    fail_on(session.model.refusals())?;
    Ok(session)
}

/// The charts that are to be drawn, at their size, which decides how fine some work is.
fn screen_for(files: &[File], style: Style) -> Screen {
    let names = files.iter().filter_map(|file| file.output.chart());
    let charts = names.map(|name| (name.into(), style.chart_size())).collect();
    Screen { charts, ..Screen::default() }
}
