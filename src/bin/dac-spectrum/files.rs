//! The files that the options ask for: what each holds, and where it goes.

use std::fs;
use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf, is_separator};

use dac_spectrum::page::export::Style;
use dac_spectrum::page::settings::View;

use crate::arguments::Arguments;
use crate::destination::Destination;
use crate::output::{Format, Output};
use crate::{Failure, tell, warn};

pub struct File {
    pub output: Output,
    pub destination: Destination,
}

/// Checks that the view has each output, and that each can be written.
pub fn list(arguments: &Arguments, view: View) -> Result<Vec<File>, Failure> {
    let (main, out) = (arguments.output(), arguments.out.as_deref());
    let mut wanted = Vec::new();
    // With --save alone, a summary would cost the work of every chart.
    if main.format != Format::Summary || out.is_some() || arguments.save.is_empty() {
        main.check(view, "")?;
        out.inspect(|path| warn_of_extension(&main, path));
        wanted.push((main, out.map(PathBuf::from)));
    }
    for text in &arguments.save {
        let (output, path) = saved(text)?;
        output.check(view, " To give the file another name, write --save NAME=FILE.")?;
        wanted.push((output, Some(path)));
    }

    let mut files: Vec<File> = Vec::new();
    for (output, path) in wanted {
        let destination = Destination::new(path.as_deref())?;
        if let Some(path) = path
            && files.iter().any(|file| file.destination.is_same_file(&destination))
        {
            return Err(format!(
                "{} is named twice, and can hold only one result.",
                path.display()
            ));
        }
        files.push(File { output, destination });
    }
    if arguments.style() != Style::default()
        && files.iter().all(|file| file.output.chart().is_none())
    {
        warn(
            "--bare and --size shape figures, and none is asked for. Add one with --save CHART.pdf.",
        );
    }
    Ok(files)
}

/// Reads `[NAME=]FILE`.
fn saved(text: &Path) -> Result<(Output, PathBuf), Failure> {
    let named = text.to_str().and_then(|text| text.split_once('='));
    let (name, path) = match named.filter(|(name, _)| !name.contains(is_separator)) {
        Some((name, path)) => (name.into(), Path::new(path)),
        None => (text.file_stem().unwrap_or_default().to_string_lossy(), text),
    };
    let format = Format::of(path).ok_or_else(|| {
        let text = text.display();
        format!("--save {text} needs a file that ends in .csv, .json, .svg, .pdf or .png.")
    })?;
    Ok((Output { format, name: name.into() }, path.into()))
}

fn warn_of_extension(output: &Output, path: &Path) {
    let Some(format) = Format::of(path).filter(|&format| format != output.format) else { return };
    let [held, meant] = [output.format, format].map(|format| format.extension().to_uppercase());
    let fix = match format {
        Format::Json => format!("--json --out {}", path.display()),
        Format::Csv => format!("--csv NAME --out {}", path.display()),
        _ => format!("--save {}={}", output.chart().unwrap_or("CHART"), path.display()),
    };
    let held =
        if output.format == Format::Summary { "a summary, as no format is given" } else { &held };
    warn(&format!("{} will hold {held}. For {meant}, did you mean {fix}?", path.display()));
}

impl File {
    /// Keeps an interrupted run's results, in a new file whose name says what they are.
    pub fn write_incomplete(&self, bytes: &[u8]) -> Result<(), Failure> {
        let path = match &self.destination {
            Destination::File { named, .. } => named.clone(),
            Destination::StandardOutput if io::stdout().is_terminal() => {
                warn("Interrupted. These results are incomplete.");
                return self.destination.write(bytes);
            }
            // A pipe's reader would take them for the whole, if Ctrl+C has not ended it too.
            _ => format!("dac-{}.{}", self.output.name, self.output.format.extension()).into(),
        };
        let elsewhere = std::env::temp_dir().join(path.file_name().unwrap_or_default());
        let saved = create_beside(&path, bytes).or_else(|_| create_beside(&elsewhere, bytes));
        let saved =
            saved.map_err(|error| format!("The results so far cannot be saved: {error}"))?;
        tell("interrupted", &format!("The incomplete results are in {}", saved.display()));
        Ok(())
    }
}

/// `a.incomplete.csv` for `a.csv`, or `a.incomplete-2.csv` so as to keep an earlier run's.
fn create_beside(path: &Path, bytes: &[u8]) -> io::Result<PathBuf> {
    let ending = path.extension().map(|extension| format!(".{}", extension.display()));
    let numbered = |number| {
        let number = if number == 1 { String::new() } else { format!("-{number}") };
        path.with_extension(format!("incomplete{number}{}", ending.as_deref().unwrap_or_default()))
    };
    let free = (1..).map(numbered).find(|path| fs::symlink_metadata(path).is_err());
    let free = free.expect("the numbers do not end");
    fs::File::create_new(&free)?.write_all(bytes).map(|()| free)
}
