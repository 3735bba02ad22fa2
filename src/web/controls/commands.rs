//! What the `data-command` buttons do.

use web_sys::HtmlElement;

use super::{menus, panels};
use crate::page::commands::{FigureCommand, PAGE_COMMANDS, PageCommand};
use crate::page::model::Action;
use crate::page::settings::keys;
use crate::web::app::App;
use crate::web::chart::solo;
use crate::web::export::downloads::{self, Format};
use crate::web::export::{animation, share};
use crate::web::{dom, travel};

/// Runs the page's command of this name, or else the current view's.
pub fn run(app: &mut App, name: &str, button: &HtmlElement) {
    let Some((_, command)) = PAGE_COMMANDS.iter().find(|(known, _)| *known == name) else {
        return app.run_view_command(name);
    };
    match command {
        PageCommand::Act(action) => app.act(action.clone()),
        PageCommand::NewSeed => app.act(Action::set(keys::SEED, random_seed())),
        PageCommand::NewMessage => app.act(Action::SetAll(vec![
            (keys::SOURCE, String::new()),
            (keys::SIDE, String::new()),
            (keys::SEED, random_seed().to_string()),
        ])),
        PageCommand::GoBack => travel::go_back(app),
        PageCommand::Copy { field_id, what } => {
            share::refresh(&app.session);
            share::copy(field_id, what);
        }
        PageCommand::CopyForReceiver => share::copy_for_receiver(&app.session.model.settings),
        PageCommand::Panel => panels::toggle(name),
        PageCommand::SaveJson => downloads::json(app.still_session()),
        PageCommand::SaveAnimation => animation::start(&app.session),
        PageCommand::CancelAnimation => animation::cancel(),
        PageCommand::Figure(command) => run_on_figure(app, *command, button),
        PageCommand::Present => {
            app.act(Action::set(keys::PRESENT, true));
            solo::fill_screen();
        }
        // Printing sends its events at once, so it waits until the app is free to hear them.
        PageCommand::Print => dom::after(0.0, || _ = dom::window().print()),
    }
    app.redraw();
}

fn run_on_figure(app: &mut App, command: FigureCommand, button: &HtmlElement) {
    let Some(chart) = app.charts.iter().find(|chart| chart.figure.contains(Some(button))) else {
        return;
    };
    let name = chart.name.clone();
    match command {
        FigureCommand::SaveSvg => downloads::picture(app.still_session(), &name, Format::Svg),
        FigureCommand::SavePng => downloads::picture(app.still_session(), &name, Format::Png),
        FigureCommand::CopyCommand => share::copy_command(&app.session, &name),
        FigureCommand::ToggleFullScreen => solo::toggle_full_screen(&chart.figure),
        FigureCommand::ToggleTable => {
            let opens = !chart.text.is_table_open();
            chart.text.open_table(opens);
            let is_low = chart.plot.get_bounding_client_rect().top() > dom::window_height() / 2.0;
            if opens && is_low {
                app.page.scrolling.head_for(Some(name));
            }
        }
    }
}

/// Without a source of randomness, the clock's microseconds are random enough to pick a seed.
fn random_seed() -> u32 {
    getrandom::u32().unwrap_or_else(|_| (dom::now() * 1e3) as u32)
}

/// Hides any tooltip. Then closes the open menu or panel, or else leaves the slides or full screen.
pub fn escape(app: &mut App) {
    for chart in &mut app.charts {
        chart.inspect(None, &app.session);
    }
    // Hiding a field that is being edited would drop the edit, so it is taken first.
    let editing = dom::find_all(".panel input[data-key][type=text]:focus").pop();
    if let Some(action) = editing.and_then(|field| app.fields.read(&field)) {
        app.act(action);
    }
    let opener = menus::close_except(None).or_else(|| panels::show(None));
    match opener {
        Some(button) => dom::focus(&button),
        None if app.session.model.settings.present => app.act(Action::set(keys::PRESENT, false)),
        None => solo::leave_full_screen(),
    }
}
