//! The command `dac-spectrum`: the files that the page gives for a link, computed on every core.

mod address;
mod arguments;
mod destination;
mod output;
mod workers;

use std::io::{self, Write};
use std::process::ExitCode;

use dac_spectrum::page::model::Action;
use dac_spectrum::page::session::Session;

use address::Address;
use arguments::Arguments;
use destination::Destination;

/// Why the command failed, with one cause on each line.
type Failure = String;

fn main() -> ExitCode {
    let Err(failure) = run(&Arguments::read()) else { return ExitCode::SUCCESS };
    for cause in failure.lines() {
        // If standard error is closed too, the exit code is all that can be said.
        let _ = writeln!(io::stderr(), "error: {cause}");
    }
    ExitCode::FAILURE
}

/// Everything that can be refused is, before the work starts. Nothing is written until it ends.
fn run(arguments: &Arguments) -> Result<(), Failure> {
    let (address, output) = (Address::parse(&arguments.link)?, arguments.output());
    let mut session = Session::default();
    session.act(Action::Open { query: address.query.clone(), fragment: address.fragment.clone() });
    check_messages(&session)?;
    output.prepare(&mut session)?;
    let destination = Destination::new(arguments.out.as_deref())?;

    workers::finish(&mut session.model.runs, arguments.threads())?;
    check_messages(&session)?;
    destination.write(&output.text(&session, &address.link_to(&session.model.settings))?)
}

/// What the page would give a notice for is an error here.
fn check_messages(session: &Session) -> Result<(), Failure> {
    let messages = session.model.messages();
    if messages.is_empty() { Ok(()) } else { Err(messages.join("\n")) }
}
