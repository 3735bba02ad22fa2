//! The HTML around a chart: title, legend, summary, tooltip and data table.

use web_sys::HtmlElement;

use crate::page::chart::Chart;
use crate::page::drawing::{Palette, Point, Size, Swatch};
use crate::web::dom::{self, Text};
use crate::web::shown::Shown;

/// One entry of a legend. Its words are left alone when only its colours change, since a browser
/// may have translated them.
struct LegendEntry {
    element: HtmlElement,
    swatch: HtmlElement,
    drawn: Shown<(Swatch, Palette)>,
    label: Text,
}

impl LegendEntry {
    fn new(legend: &HtmlElement) -> Self {
        let element = dom::append(legend, "span", "");
        let swatch = dom::append(&element, "i", "");
        dom::set_state(&swatch, "aria-hidden", true);
        let label = Text::new(dom::append(&element, "span", ""));
        Self { element, swatch, drawn: Shown::default(), label }
    }
}

/// The values of one row, shown beside its mark.
pub struct Tip {
    /// Each column's name, and the row's value in it.
    pub cells: Vec<(String, String)>,
    pub at: Point,
    pub canvas: Size,
}

/// The words that stand in for a picture.
#[derive(PartialEq)]
struct Listing {
    title: String,
    summary: String,
    is_sampled: bool,
    columns: Vec<String>,
    rows: Vec<Vec<String>>,
}

impl Listing {
    fn of(chart: &dyn Chart) -> Self {
        let table = chart.table();
        let rows: Vec<_> = table.listed_rows().into_iter().map(|row| table.row(row)).collect();
        Self {
            title: chart.title(),
            summary: chart.summary(),
            is_sampled: rows.len() < table.row_count,
            columns: table.columns,
            rows,
        }
    }

    fn to_table(&self) -> HtmlElement {
        let table = dom::create("table");
        let note = if self.is_sampled { " Evenly spaced rows are listed." } else { "" };
        dom::append(&table, "caption", &format!("{}{note}", self.summary));
        let head = dom::append(&table, "thead", "");
        let headings = dom::append(&head, "tr", "");
        for name in &self.columns {
            let heading = dom::append(&headings, "th", name);
            dom::set_attribute(&heading, "scope", "col");
        }
        let body = dom::append(&table, "tbody", "");
        for row in &self.rows {
            let line = dom::append(&body, "tr", "");
            for cell in row {
                dom::append(&line, "td", cell);
            }
        }
        table
    }
}

pub struct ChartText {
    title: Text,
    caption: Text,
    legend: HtmlElement,
    canvas: HtmlElement,
    tip: HtmlElement,
    /// Circles the mark that the tip is about.
    ring: HtmlElement,
    /// Holds the data table.
    data: HtmlElement,
    table_button: HtmlElement,
    legend_entries: Vec<LegendEntry>,
    /// The content of the table and of the tip, as last written.
    listing: Option<Listing>,
    tip_cells: Vec<(String, String)>,
}

impl ChartText {
    pub fn new(figure: &HtmlElement) -> Self {
        let part = |selector| dom::find_in(figure, selector);
        Self {
            title: Text::new(part("h2")),
            caption: Text::new(part(".caption")),
            legend: part(".legend"),
            canvas: part("canvas"),
            tip: part(".tip"),
            ring: part(".ring"),
            data: part(".data"),
            table_button: part("[data-command=table]"),
            legend_entries: Vec::new(),
            listing: None,
            tip_cells: Vec::new(),
        }
    }

    /// Writes the title, the caption and the legend.
    pub fn describe(&mut self, chart: &dyn Chart, palette: Palette) {
        self.title.set(&chart.title());
        self.caption.set(format!("{} {}", chart.caption(), chart.hint()).trim());
        let legend = chart.legend();
        dom::truncate(&mut self.legend_entries, legend.len(), |entry| &entry.element);
        self.legend_entries.resize_with(legend.len(), || LegendEntry::new(&self.legend));
        for (entry, wanted) in self.legend_entries.iter_mut().zip(legend) {
            entry.label.set(&wanted.label);
            if entry.drawn.changes_to((wanted.swatch, palette)) {
                entry.swatch.set_inner_html(&wanted.swatch.to_svg(palette));
            }
        }
    }

    /// Fills in the summary and the table that stand in for the picture.
    pub fn tabulate(&mut self, chart: Option<&dyn Chart>) {
        let listing = chart.map(Listing::of);
        if listing == self.listing {
            return;
        }
        dom::clear(&self.data);
        if let Some(listing) = &listing {
            let label = format!("{}. {}", listing.title, listing.summary);
            dom::set_attribute(&self.canvas, "aria-label", &label);
            let _ = self.data.append_child(&listing.to_table());
        }
        self.listing = listing;
    }

    pub fn is_table_open(&self) -> bool {
        self.data.class_list().contains("open")
    }

    /// Screen readers always have the table. This shows it to the eye, and lets the keys scroll it.
    pub fn open_table(&self, open: bool) {
        dom::set_class(&self.data, "open", open);
        dom::set_state(&self.table_button, "aria-pressed", open);
        self.data.set_tab_index(if open { 0 } else { -1 });
    }

    pub fn show_tip(&mut self, Tip { cells, at, canvas }: Tip) {
        self.fill_tip(cells);
        for element in [&self.ring, &self.tip] {
            dom::set_style(element, "--x", &format!("{:.1}px", at.x));
            dom::set_style(element, "--y", &format!("{:.1}px", at.y));
        }
        // Sliding the tip by its point's share of the width keeps it inside at both edges.
        dom::set_style(&self.tip, "--share", &format!("{:.3}", at.x / canvas.width));
        dom::set_class(&self.tip, "below", at.y < canvas.height / 2.0);
    }

    /// The stylesheet hides a tip that is empty.
    pub fn hide_tip(&mut self) {
        self.fill_tip(Vec::new());
    }

    fn fill_tip(&mut self, cells: Vec<(String, String)>) {
        if cells == self.tip_cells {
            return;
        }
        dom::set_hidden(&self.ring, cells.is_empty());
        dom::clear(&self.tip);
        for (name, value) in &cells {
            dom::append(&self.tip, "span", name);
            dom::append(&self.tip, "b", value);
        }
        self.tip_cells = cells;
    }
}
