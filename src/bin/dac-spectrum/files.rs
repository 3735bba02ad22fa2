//! The files that the options ask for: what each holds, and where it goes.

use std::fs;
use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf, is_separator};

use dac_spectrum::page::export::Style;
use dac_spectrum::page::settings::View;

use crate::arguments::Arguments;
use crate::destination::{Bytes, Destination};
use crate::messages::{Failure, tell, warn};
use crate::output::{Format, Output};

pub struct File {
    pub output: Output,
    pub destination: Destination,
}

/// An output that is asked for, and the path that is given for it.
struct Request {
    output: Output,
    path: Option<PathBuf>,
}

/// The files to write. Checks that the view has each output, and that each can be written.
pub fn list(arguments: &Arguments, view: View) -> Result<Vec<File>, Failure> {
    let mut files: Vec<File> = Vec::new();
    for Request { output, path } in requests(arguments, view)? {
        let destination = Destination::new(path.as_deref())?;
        let is_taken = files.iter().any(|file| file.destination.is_same_file(&destination));
        if is_taken && let Some(path) = path {
            let path = path.display();
            return Err(format!("{path} is named twice, and can hold only one result."));
        }
        files.push(File { output, destination });
    }
    let has_figure = files.iter().any(|file| file.output.chart().is_some());
    if arguments.style() != Style::default() && !has_figure {
        warn(
            "--bare and --size shape figures, and none is asked for. Add one with --save CHART.pdf.",
        );
    }
    Ok(files)
}

fn requests(arguments: &Arguments, view: View) -> Result<Vec<Request>, Failure> {
    let mut requests = Vec::new();
    let main = arguments.output();
    // With --save alone, a summary would cost the work of every chart.
    let only_saves =
        main.format == Format::Summary && arguments.out.is_none() && !arguments.save.is_empty();
    if !only_saves {
        main.check(view, "")?;
        if let Some(path) = &arguments.out {
            warn_of_extension(&main, path);
        }
        requests.push(Request { output: main, path: arguments.out.clone() });
    }
    for text in &arguments.save {
        let request = read_save(text)?;
        request.output.check(view, " To give the file another name, write --save NAME=FILE.")?;
        requests.push(request);
    }
    Ok(requests)
}

/// Reads `[NAME=]FILE`.
fn read_save(text: &Path) -> Result<Request, Failure> {
    let (name, path) = match text.to_str().and_then(|text| text.split_once('=')) {
        Some((name, path)) if !name.contains(is_separator) => (name.into(), Path::new(path)),
        _ => (text.file_stem().unwrap_or_default().to_string_lossy(), text),
    };
    let format = Format::of(path).ok_or_else(|| {
        let text = text.display();
        format!("--save {text} needs a file that ends in .csv, .json, .svg, .pdf, .png or .gif.")
    })?;
    Ok(Request { output: Output::new(format, &name), path: Some(path.into()) })
}

/// Warns if a file's name promises another format than it will hold.
fn warn_of_extension(output: &Output, path: &Path) {
    let Some(promised) = Format::of(path) else { return };
    if promised == output.format {
        return;
    }
    let path = path.display();
    let held = match output.format {
        Format::Summary => "a summary, as no format is given".into(),
        format => format.extension().to_uppercase(),
    };
    let options = match promised {
        Format::Json => format!("--json --out {path}"),
        Format::Csv => format!("--csv NAME --out {path}"),
        _ => format!("--save {}={path}", output.chart().unwrap_or("CHART")),
    };
    let promised = promised.extension().to_uppercase();
    warn(&format!("{path} will hold {held}. For {promised}, did you mean {options}?"));
}

impl File {
    /// Writes a whole result. If its destination fails, the result is kept under another name.
    pub fn write(&self, bytes: &mut dyn Bytes) -> Result<(), Failure> {
        let Err(failure) = self.destination.write(bytes) else { return Ok(()) };
        let beside = match &self.destination {
            Destination::File { named, .. } => named.clone(),
            _ => std::env::temp_dir().join(self.usual_name()),
        };
        match keep(&beside, "rescued", bytes) {
            Ok(kept) => Err(format!("{failure}\nThe result is kept in {}", kept.display())),
            Err(_) => Err(failure),
        }
    }

    /// Keeps an interrupted run's results, in a new file whose name says what they are.
    pub fn write_incomplete(&self, bytes: &mut dyn Bytes) -> Result<(), Failure> {
        let beside = match &self.destination {
            Destination::File { named, .. } => named.clone(),
            Destination::StandardOutput if io::stdout().is_terminal() => {
                warn("Interrupted. These results are incomplete.");
                return self.destination.write(bytes);
            }
            // A pipe's reader would take them for the whole, if the signal has not ended it too.
            _ => self.usual_name(),
        };
        let kept = keep(&beside, "incomplete", bytes)
            .map_err(|error| format!("The results so far cannot be saved: {error}"))?;
        tell("interrupted", &format!("The incomplete results are in {}", kept.display()));
        Ok(())
    }

    /// The name for an output that was not going to a file.
    fn usual_name(&self) -> PathBuf {
        format!("dac-{}.{}", self.output.name, self.output.format.extension()).into()
    }
}

/// Writes a new file with a word added to its name: beside this path, or else in the temporary folder.
fn keep(path: &Path, word: &str, bytes: &mut dyn Bytes) -> io::Result<PathBuf> {
    let elsewhere = std::env::temp_dir().join(path.file_name().unwrap_or_default());
    create_beside(path, word, bytes).or_else(|_| create_beside(&elsewhere, word, bytes))
}

/// Writes `a.WORD.csv` for `a.csv`, or `a.WORD-2.csv` so as to keep an earlier run's.
fn create_beside(path: &Path, word: &str, bytes: &mut dyn Bytes) -> io::Result<PathBuf> {
    let mut number = 1;
    while fs::symlink_metadata(marked_name(path, word, number)).is_ok() {
        number += 1;
    }
    let free = marked_name(path, word, number);
    let mut file = fs::File::create_new(&free)?;
    if let Err(error) = bytes.copy_to(&mut file) {
        // Half a file would pass for the result.
        let _ = fs::remove_file(&free);
        return Err(error);
    }
    Ok(free)
}

fn marked_name(path: &Path, word: &str, number: usize) -> PathBuf {
    let mut ending = String::from(word);
    if number > 1 {
        ending += &format!("-{number}");
    }
    if let Some(extension) = path.extension() {
        ending += &format!(".{}", extension.display());
    }
    path.with_extension(ending)
}
