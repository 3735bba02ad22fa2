//! The command `dac-spectrum`: the files that the page gives for a link, computed on every core.
//!
//! `arguments` reads the options, and `run` carries them out. `words` and `address` turn the rest
//! into settings, `unused` knows which of those a view ignores, and `files` lists what to write.
//! `workers` computes what each `output` needs, `print` makes PDF, PNG and GIF, and `destination`
//! stores the result. `interruption` listens for signals, and `messages` tells of warnings and errors.

mod address;
mod arguments;
mod destination;
mod files;
mod interruption;
mod messages;
mod output;
mod print;
mod run;
mod unused;
mod words;
mod workers;

use std::process::ExitCode;

use arguments::Arguments;
use run::Run;

fn main() -> ExitCode {
    let arguments = Arguments::read();
    match Run::prepare(&arguments).and_then(|run| run.complete(arguments.threads())) {
        Ok(()) => ExitCode::SUCCESS,
        Err(failure) => {
            messages::tell("error", &failure);
            ExitCode::FAILURE
        }
    }
}
