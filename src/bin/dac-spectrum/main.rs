//! The command `dac-spectrum`: the files that the page gives for a link, computed on every core.
//!
//! `arguments` reads the options. `words` and `address` turn the rest into settings, and `files`
//! lists what to write. `workers` computes what each `output` needs, `print` makes PDF and PNG, and
//! `destination` stores the result. `interruption` listens for Ctrl+C.

mod address;
mod arguments;
mod destination;
mod files;
mod interruption;
mod output;
mod print;
mod words;
mod workers;

use std::io::{self, Write};
use std::process::ExitCode;

use dac_spectrum::page::export::caveats;
use dac_spectrum::page::model::Action;
use dac_spectrum::page::session::Session;
use dac_spectrum::page::settings::link;
use dac_spectrum::page::work::Screen;

use arguments::Arguments;
use interruption::Interruption;
use output::Results;

/// Why the command failed, with one cause on each line.
type Failure = String;

fn main() -> ExitCode {
    let Err(failure) = run(&Arguments::read()) else { return ExitCode::SUCCESS };
    tell("error", &failure);
    ExitCode::FAILURE
}

fn tell(kind: &str, lines: &str) {
    for line in lines.lines() {
        // If standard error is closed too, the exit code is all that can be said.
        let _ = writeln!(io::stderr(), "{kind}: {line}");
    }
}

/// For what is doubtful, but leaves the command able to go on.
fn warn(message: &str) {
    tell("warning", message);
}

fn fail_on<T: Into<String>>(causes: impl IntoIterator<Item = T>) -> Result<(), Failure> {
    let causes: Vec<String> = causes.into_iter().map(T::into).collect();
    if causes.is_empty() { Ok(()) } else { Err(causes.join("\n")) }
}

/// Everything that can be refused is, before the work starts. Nothing is written until it ends.
fn run(arguments: &Arguments) -> Result<(), Failure> {
    let (address, settings) = words::read(arguments)?;
    let mut session = Session::default();
    session.model.runs.on_demand = true;
    session.act(Action::Open { query: String::new(), fragment: link::write(&settings) });
    fail_on(session.model.messages())?;
    let (files, style) = (files::list(arguments, settings.view)?, arguments.style());
    let charts = files.iter().filter_map(|file| file.output.chart());
    let charts = charts.map(|name| (name.into(), style.chart_size())).collect();
    session.show_on(Screen { charts, ..Screen::default() });
    if files.iter().any(|file| file.output.shows_theory(settings.view)) {
        caveats(&settings).iter().for_each(|caveat| warn(caveat));
    }

    let (link, figure_link) =
        (&*address.link_to(&settings), &*address.link_to(&settings.without_framing()));
    let interruption = Interruption::listen()?;
    // Making an output asks for the results that it lacks, and those may lead it to ask for more.
    let (drafts, is_incomplete) = loop {
        let is_incomplete = interruption.has_come();
        let results = Results { session: &session, link, figure_link, style, is_incomplete };
        let drafts: Vec<_> = files.iter().map(|file| file.output.draft(&results)).collect();
        if is_incomplete || session.model.runs.is_done() {
            break (drafts, is_incomplete);
        }
        fail_on(drafts.into_iter().filter_map(Result::err))?;
        workers::finish(&mut session.model.runs, arguments.threads(), &interruption)?;
        fail_on(session.model.messages())?;
    };

    // One file's failure must not lose the others.
    let written = files.iter().zip(drafts).map(|(file, draft)| {
        let bytes = file.output.finish(draft?)?;
        if is_incomplete { file.write_incomplete(&bytes) } else { file.destination.write(&bytes) }
    });
    let outcome = fail_on(written.filter_map(Result::err));
    if is_incomplete {
        tell("error", &outcome.err().unwrap_or_default());
        interruption::end();
    }
    outcome
}
