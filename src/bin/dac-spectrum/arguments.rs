//! The command's options, and its help.

use std::num::NonZero;
use std::path::PathBuf;

use clap::{CommandFactory, FromArgMatches, Parser};
use dac_spectrum::page::export::{PaperSize, Style};
use dac_spectrum::page::settings::keys::{self, KEYS};
use dac_spectrum::page::settings::{Key, Settings, View};
use dac_spectrum::page::views;

use crate::output::{Format, Output};

/// More than any machine has cores, and few enough to start.
const MOST_THREADS: usize = 1024;

const EXAMPLES: &str = "\
Examples:
  dac-spectrum '#q=0.8&steps=60'
  dac-spectrum q=0.8 steps=60 --csv expansion
  dac-spectrum q=0.8 steps=60 overlay=2_3_8 --bare --size 85mm --save spectrum.pdf --save expansion.csv
  dac-spectrum q=0.8 t=6 --save spectrum.gif
  dac-spectrum view=send q=0.7 tail=0 received=01110 y=01111001
  dac-spectrum view=decode n=256 sent=128 noises=0.04_0.06 until=100 trials=1e5 --save errors.csv";

/// Computes what the DAC Spectrum page shows for a link or keys. With no format or --save, prints a summary.
#[derive(Parser)]
#[command(name = "dac-spectrum", version, arg_required_else_help = true)]
#[command(override_usage = "dac-spectrum [LINK] [KEY=VALUE]... [OPTIONS]")]
pub struct Arguments {
    /// A link, as an address or its fragment, in quotes. Then any keys to set over it, which need none
    #[arg(value_name = "LINK|KEY=VALUE")]
    pub words: Vec<String>,
    /// Write one of the view's tables
    #[arg(long, value_name = "NAME", group = "format")]
    csv: Option<String>,
    /// Write all the settings and the view's results
    #[arg(long, group = "format")]
    json: bool,
    /// Draw one of the view's charts
    #[arg(long, value_name = "CHART", group = "format")]
    svg: Option<String>,
    /// Write to this file, which is replaced only by a complete result
    #[arg(long, value_name = "FILE")]
    pub out: Option<PathBuf>,
    /// Write one more file from the same run, as .csv, .json, .svg, .pdf or .png, or the fold
    /// animated as spectrum.gif. NAME is the table or chart [default: the file's stem]
    #[arg(long, value_name = "[NAME=]FILE")]
    pub save: Vec<PathBuf>,
    /// Leave out a figure's title, caption and link
    #[arg(long)]
    bare: bool,
    /// Lay figures out for this size in mm, in or px, such as 85mm or 85x60mm
    #[arg(long, value_name = "WIDTH[xHEIGHT]", allow_hyphen_values = true)]
    size: Option<PaperSize>,
    /// Threads to compute on, which never changes a result [default: one for each core]
    #[arg(long, value_name = "N", value_parser = thread_count, allow_negative_numbers = true)]
    threads: Option<usize>,
}

impl Arguments {
    /// Exits on a usage error, and after printing the help or the version.
    pub fn read() -> Self {
        let help = format!("{EXAMPLES}\n\n{}\n{}", views_help(), keys_help());
        let matches = Self::command().after_help(help).get_matches();
        Self::from_arg_matches(&matches).unwrap_or_else(|error| error.exit())
    }

    /// What goes to standard output, or to `--out`.
    pub fn output(&self) -> Output {
        if let Some(table) = &self.csv {
            Output::new(Format::Csv, table)
        } else if let Some(chart) = &self.svg {
            Output::new(Format::Svg, chart)
        } else if self.json {
            Output::new(Format::Json, "results")
        } else {
            Output::new(Format::Summary, "summary")
        }
    }

    pub fn style(&self) -> Style {
        Style { bare: self.bare, size: self.size }
    }

    /// Whether this is the form that scripts already use, whose one word is a link even without
    /// its `#`. There an unknown key must not become an error.
    pub fn is_for_a_link_alone(&self) -> bool {
        self.words.len() == 1 && self.save.is_empty() && self.style() == Style::default()
    }

    pub fn threads(&self) -> usize {
        self.threads.unwrap_or_else(|| std::thread::available_parallelism().map_or(1, NonZero::get))
    }
}

fn thread_count(text: &str) -> Result<usize, String> {
    let count = text.parse().ok().filter(|count| (1..=MOST_THREADS).contains(count));
    count.ok_or_else(|| format!("it must be a whole number from 1 to {MOST_THREADS}"))
}

fn views_help() -> String {
    let mut help = String::from("Views:\n");
    for (name, view) in View::NAMES {
        let view = views::definition(view);
        help += &format!("  {name:<11}--svg {}\n", view.chart_names().join(", "));
        if !view.csv_names().is_empty() {
            help += &format!("  {:<11}--csv {}\n", "", view.csv_names().join(", "));
        }
    }
    help
}

fn keys_help() -> String {
    let entries: String = KEYS.iter().copied().map(key_help).collect();
    format!("Keys, which a link joins by &. The ranges of steps, t and tail follow n:\n{entries}")
}

/// A key's two lines of help: its meaning and default, and then the values that it allows.
fn key_help(key: &Key) -> String {
    let defaults = Settings::default();
    let value = key.value_in_force(&defaults);
    let follows_from_q = key == keys::ALPHA || key == keys::SENT;
    let default = if follows_from_q || value.is_empty() {
        String::new()
    } else {
        format!(" [default: {value}]")
    };
    let allowed = key.allowed(&defaults);
    format!("  {:<11}{}{default}\n  {:<13}{allowed}\n", key.name, key.meaning, "")
}
