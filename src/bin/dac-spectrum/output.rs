//! What the command can write about a view.

use std::io::Cursor;
use std::path::Path;

use dac_spectrum::page::drawing::format::shortened;
use dac_spectrum::page::export::{Animation, Figure, Style};
use dac_spectrum::page::model::FoldMoment;
use dac_spectrum::page::session::Session;
use dac_spectrum::page::settings::input::spell_choice;
use dac_spectrum::page::settings::{Stage, View};
use dac_spectrum::page::views;

use crate::address::Address;
use crate::destination::Bytes;
use crate::messages::Failure;
use crate::print::{self, PrintedLink};

/// An output's content, or nothing while it lacks results.
pub type Draft = Result<Option<Content>, Failure>;

#[derive(Default)]
pub struct Content {
    /// A figure's text is its SVG, whatever its format.
    text: String,
    link: Option<PrintedLink>,
    /// What a GIF is made from, in place of the text.
    animation: Option<Animation>,
    /// What standard error should say of the output.
    pub warnings: Vec<String>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Format {
    Summary,
    Csv,
    Json,
    Svg,
    Pdf,
    Png,
    Gif,
}

impl Format {
    const EXTENSIONS: [(&str, Self); 6] = [
        ("csv", Self::Csv),
        ("json", Self::Json),
        ("svg", Self::Svg),
        ("pdf", Self::Pdf),
        ("png", Self::Png),
        ("gif", Self::Gif),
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
    pub address: &'a Address,
    pub style: Style,
    pub is_incomplete: bool,
    /// Whether no work has been done yet, so that a refusal loses nothing.
    pub is_first_draft: bool,
}

impl Results<'_> {
    fn link(&self) -> String {
        self.address.link_to(&self.session.model.settings)
    }
}

impl Output {
    pub fn new(format: Format, name: &str) -> Self {
        Self { format, name: name.into() }
    }

    /// The chart's name, if the output is a figure.
    pub fn chart(&self) -> Option<&str> {
        matches!(self.format, Format::Svg | Format::Pdf | Format::Png | Format::Gif)
            .then_some(&self.name)
    }

    /// The caveats that concern this output. The JSON and the summary hold all of a view's results.
    fn caveats(&self, session: &Session) -> Vec<String> {
        match self.format {
            Format::Summary | Format::Json => session.caveats(),
            _ => session.caveats_on(&self.name),
        }
    }

    /// Checks that the view has this table or chart. `advice` is for a name that no view has.
    pub fn check(&self, view: View, advice: &str) -> Result<(), Failure> {
        let is_in = |view| self.names_in(view).contains(&self.name.as_str());
        if matches!(self.format, Format::Summary | Format::Json) || is_in(view) {
            return Ok(());
        }
        let advice = match View::NAMES.iter().find(|&&(_, other)| is_in(other)) {
            Some((other, _)) => format!(" For that one, add view={other}."),
            None => advice.into(),
        };
        let kind = match self.format {
            Format::Csv => "CSV",
            Format::Gif => "animation",
            _ => "chart",
        };
        let names = self.names_in(view).join(", ");
        let offer = if names.is_empty() { names } else { format!(" It has: {names}.") };
        let name = shortened(&self.name);
        Err(format!("The {} view has no {kind} called “{name}”.{offer}{advice}", view.name()))
    }

    /// The names that a view offers in this output's format.
    fn names_in(&self, view: View) -> Vec<&'static str> {
        match self.format {
            Format::Csv => views::definition(view).csv_names(),
            Format::Gif if view == View::Spectrum => vec![Animation::CHART],
            Format::Gif => Vec::new(),
            _ => views::definition(view).chart_names(),
        }
    }

    /// Drafts the output from the results so far.
    pub fn draft(&self, results: &Results) -> Draft {
        let text = match self.format {
            Format::Summary => Some(summary(results)),
            Format::Csv => results.session.csv(&self.name),
            Format::Json => Some(results.session.json(&results.link())),
            Format::Svg | Format::Pdf | Format::Png => return figure(&self.name, results),
            Format::Gif => return animation(results),
        };
        let warnings = self.caveats(results.session);
        Ok(text.map(|text| Content { text, warnings, ..Content::default() }))
    }

    /// Turns the last draft into the file's bytes.
    pub fn finish(&self, draft: Draft) -> Result<Box<dyn Bytes>, Failure> {
        let draft =
            draft?.ok_or_else(|| format!("The chart “{}” has nothing to show.", self.name))?;
        if let Some(animation) = draft.animation {
            let file = print::gif(animation);
            return Ok(Box::new(
                file.map_err(|error| format!("The GIF could not be made: {error}"))?,
            ));
        }
        let bytes = match self.format {
            Format::Pdf => print::pdf(&draft.text, draft.link.as_ref())?,
            Format::Png => print::png(&draft.text)?,
            _ => draft.text.into_bytes(),
        };
        Ok(Box::new(Cursor::new(bytes)))
    }
}

fn figure(name: &str, results: &Results) -> Draft {
    let &Results { session, address, style, is_incomplete, .. } = results;
    let figure_link = &address.link_to(&views::settings_of_figure(&session.model.settings, name));
    let Some(chart) = session.chart(name) else { return Ok(None) };
    let mut figure = Figure::new(&*chart, &session.model.settings, figure_link);
    figure.caveats = session.caveats_on(name);
    figure.style = style;
    figure.is_incomplete = is_incomplete;
    let warnings = check_figure(&figure, name, results)?;
    let link = figure.link_place().map(|place| PrintedLink { address: figure_link.into(), place });
    Ok(Some(Content { text: figure.to_svg(&print::data_url), link, warnings, animation: None }))
}

fn animation(results: &Results) -> Draft {
    let &Results { session, address, style, .. } = results;
    let settings = &session.model.settings;
    let link = address.link_to(&settings.without_framing());
    let mut animation = Animation::new(views::film(settings), style, link)?;
    animation.caveats = session.caveats_on(Animation::CHART);
    // The picture has the most words once its lanes are apart.
    let forked = FoldMoment { step: 1, progress: Stage::Fork.end() };
    let warnings =
        animation.with_figure(forked, |figure| check_figure(figure, Animation::CHART, results))?;
    Ok(Some(Content { animation: Some(animation), warnings, ..Content::default() }))
}

/// Gives a figure's warnings, or refuses its size.
fn check_figure(figure: &Figure, name: &str, results: &Results) -> Result<Vec<String>, Failure> {
    let mut warnings = figure.caveats.clone();
    if let Some(size) = results.style.size
        && let Some(enough) = figure.needed_size()
    {
        let problem = |verb| {
            format!(
                "--size {size} {verb} too small for the chart “{name}” to be read. It needs {enough}."
            )
        };
        // A size is refused before the work. Results that crowd the figure later are still saved.
        if results.is_first_draft && figure.is_broken() {
            return Err(problem("is"));
        }
        warnings.push(problem("may be"));
    }
    if figure.link_place().is_none() && !figure.style.bare {
        warnings.push(format!("The link is too long to print under the chart “{name}”, and is left out. --json has it."));
    }
    Ok(warnings)
}

/// Each chart in the words that the page gives a reader who cannot see it.
fn summary(results: &Results) -> String {
    let &Results { session, is_incomplete, .. } = results;
    let mut text = format!("{}\n", results.link());
    if is_incomplete {
        text += &format!("{}\n", Figure::INCOMPLETE);
    }
    for caveat in session.caveats() {
        text += &format!("Caveat: {caveat}\n");
    }
    if session.model.settings.view == View::Send
        && let Some((name, bits)) = views::result_in_bits(&session.model)
    {
        text += &format!("\n{name}:\n{bits}\n");
    }
    for name in session.view().chart_names() {
        if let Some(chart) = session.chart(name) {
            text += &format!("\n{} (--svg {name})\n  {}\n", chart.title(), chart.summary());
        }
    }
    text += "\nThe numbers: --json";
    for name in session.view().csv_names() {
        text += &format!(", --csv {name}");
    }
    text + "\n"
}
