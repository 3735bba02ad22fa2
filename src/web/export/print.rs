//! Printing. No script runs between a printed page's layout and its painting, so the charts are
//! drawn beforehand at one size, and the stylesheet scales them.

use web_sys::Event;

use crate::page::session::Session;
use crate::page::settings::View;
use crate::page::views;
use crate::page::work::Screen;
use crate::web::app::{App, listen};
use crate::web::{address, dom};

/// The number under which the jobs of a printout are taken. No worker has it.
const PRINTER: usize = usize::MAX;

pub fn listen_to_printing() {
    let window = dom::window();
    listen(&window, "beforeprint", |app, _: Event| set_printing(app, true));
    listen(&window, "afterprint", |app, _: Event| set_printing(app, false));
    // Some browsers tell of printing only in this way.
    if let Ok(Some(list)) = window.match_media("print") {
        listen(&list, "change", |app, _: Event| set_printing(app, dom::matches_media("print")));
    }
}

fn set_printing(app: &mut App, printing: bool) {
    let link = address::link_to(&app.still_session().model.settings);
    dom::set_text(&dom::find("#printed-link"), &link);
    app.printing = printing;
    if printing && app.session.model.settings.view == View::Why {
        finish_story(&mut app.session);
    }
    app.follow_system();
    app.frame();
    if !printing && !dom::matches_media("print") {
        app.page.scrolling.go_back_to_reading();
    }
}

/// The handout has every scene, and printing will not wait for the workers.
fn finish_story(session: &mut Session) {
    session.model.lesson.advance(f64::INFINITY);
    session.show_on(Screen { out_of_sight: Vec::new(), ..session.model.screen.clone() });
    let runs = &mut session.model.runs;
    let mut workbench = views::workbench();
    while let Some(job) = runs.take_job(PRINTER) {
        if let Some(answer) = workbench.run(&job.message) {
            runs.accept(answer);
        }
    }
}
