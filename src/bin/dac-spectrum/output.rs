//! What the command can write about a view.

use std::path::Path;

use dac_spectrum::page::drawing::format::shortened;
use dac_spectrum::page::export::{Figure, Style};
use dac_spectrum::page::session::Session;
use dac_spectrum::page::settings::View;
use dac_spectrum::page::settings::input::spell_choice;
use dac_spectrum::page::view::ViewDefinition;
use dac_spectrum::page::views;

use crate::{Failure, print};

#[derive(Clone, Copy, PartialEq)]
pub enum Format {
    Summary,
    Csv,
    Json,
    Svg,
    Pdf,
    Png,
}

impl Format {
    const EXTENSIONS: [(&str, Self); 5] = [
        ("csv", Self::Csv),
        ("json", Self::Json),
        ("svg", Self::Svg),
        ("pdf", Self::Pdf),
        ("png", Self::Png),
    ];

    /// The format that a file's name promises.
    pub fn of(path: &Path) -> Option<Self> {
        let extension = path.extension()?;
        let found =
            Self::EXTENSIONS.iter().find(|(known, _)| extension.eq_ignore_ascii_case(known));
        found.map(|&(_, format)| format)
    }

    pub fn extension(self) -> &'static str {
        if self == Self::Summary { "txt" } else { spell_choice(self, &Self::EXTENSIONS) }
    }
}

pub struct Output {
    pub format: Format,
    /// Which table or chart. The JSON and the summary hold them all.
    pub name: String,
}

/// What the outputs of one run are made from.
pub struct Results<'a> {
    pub session: &'a Session,
    pub link: &'a str,
    /// Without the keys that only arrange the page.
    pub figure_link: &'a str,
    pub style: Style,
    pub is_incomplete: bool,
}

impl Output {
    pub fn chart(&self) -> Option<&str> {
        matches!(self.format, Format::Svg | Format::Pdf | Format::Png).then_some(&self.name)
    }

    /// Of the Decode view's tables and charts, only the distances have a theory beside them.
    pub fn shows_theory(&self, view: View) -> bool {
        view != View::Decode
            || self.name == "distance"
            || matches!(self.format, Format::Summary | Format::Json)
    }

    /// Checks that the view has this table or chart. `advice` is for a name that no view has.
    pub fn check(&self, view: View, advice: &str) -> Result<(), Failure> {
        let (kind, names_in): (_, fn(_) -> _) = match self.format {
            Format::Summary | Format::Json => return Ok(()),
            Format::Csv => ("CSV", csv_names),
            Format::Svg | Format::Pdf | Format::Png => ("chart", chart_names),
        };
        let has_it = |view| names_in(views::definition(view)).contains(&&*self.name);
        if has_it(view) {
            return Ok(());
        }
        let owner = View::NAMES.iter().find(|&&(_, other)| has_it(other));
        Err(format!(
            "The {} view has no {kind} called “{}”. It has: {}.{}",
            spell_choice(view, &View::NAMES),
            shortened(&self.name),
            names_in(views::definition(view)).join(", "),
            owner.map_or(advice.into(), |(other, _)| format!(" For that one, add view={other}.")),
        ))
    }

    /// The text from the results so far, if they are enough. For any figure, that is its SVG.
    pub fn draft(&self, results: &Results) -> Result<Option<String>, Failure> {
        match self.format {
            Format::Summary => Ok(Some(summary(results))),
            Format::Csv => Ok(results.session.csv(&self.name)),
            Format::Json => Ok(Some(results.session.json(results.link))),
            Format::Svg | Format::Pdf | Format::Png => figure(&self.name, results),
        }
    }

    pub fn finish(&self, draft: Option<String>) -> Result<Vec<u8>, Failure> {
        let draft =
            draft.ok_or_else(|| format!("The chart “{}” has nothing to show.", self.name))?;
        match self.format {
            Format::Pdf => print::pdf(&draft),
            Format::Png => print::png(&draft),
            _ => Ok(draft.into_bytes()),
        }
    }
}

pub fn chart_names(view: &ViewDefinition) -> Vec<&'static str> {
    view.charts.iter().map(|&(name, _)| name).collect()
}

pub fn csv_names(view: &ViewDefinition) -> Vec<&'static str> {
    view.tables.iter().filter(|table| table.is_csv).map(|table| table.name).collect()
}

fn figure(name: &str, results: &Results) -> Result<Option<String>, Failure> {
    let &Results { session, figure_link, style, is_incomplete, .. } = results;
    let Some(chart) = session.chart(name) else { return Ok(None) };
    let mut figure = Figure::new(&*chart, session.model.settings.q, figure_link);
    figure.bias = session.model.settings.intervals().bias();
    (figure.style, figure.is_incomplete) = (style, is_incomplete);
    if let (Some(size), Some(enough)) = (style.size, figure.needed_size()) {
        return Err(format!(
            "--size {size} leaves the chart “{name}” too little height. It needs {enough}, or give the width alone."
        ));
    }
    Ok(Some(figure.to_svg(&print::data_url)))
}

/// Each chart in the words that the page gives a reader who cannot see it.
fn summary(&Results { session, link, is_incomplete, .. }: &Results) -> String {
    let mut text = format!("{link}\n");
    if is_incomplete {
        text += &format!("{}\n", Figure::INCOMPLETE);
    }
    for name in chart_names(session.view()) {
        if let Some(chart) = session.chart(name) {
            text += &format!("\n{} (--svg {name})\n  {}\n", chart.title(), chart.summary());
        }
    }
    let tables = csv_names(session.view()).into_iter().map(|name| format!(", --csv {name}"));
    format!("{text}\nThe numbers: --json{}\n", tables.collect::<String>())
}
