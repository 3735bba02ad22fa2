//! The buttons under the spectrum that hold its fold, and dragging across them.

use std::cell::Cell;

use web_sys::{HtmlElement, KeyboardEvent, MouseEvent, PointerEvent};

use crate::page::model::Action;
use crate::page::settings::Stage;
use crate::web::app::{App, listen};
use crate::web::dom;

/// A pointer that moves further than this, in CSS pixels, is dragging and not clicking.
const SLOP: i32 = 5;

#[derive(Clone, Copy, PartialEq)]
enum Pointer {
    Up,
    DownAt(i32),
    Dragging,
}

thread_local!(static POINTER: Cell<Pointer> = const { Cell::new(Pointer::Up) });

fn buttons() -> Vec<HtmlElement> {
    dom::find_all("#stages button")
}

pub fn listen_to_stages() {
    let track = dom::find("#stages");
    dom::listen(&track, "pointerdown", |event: PointerEvent| {
        let is_main = event.is_primary() && event.button() == 0;
        POINTER.set(if is_main { Pointer::DownAt(event.client_x()) } else { Pointer::Up });
    });
    // A quick drag can leave the track with its first move.
    listen(&dom::document(), "pointermove", on_move);
    for name in ["pointerup", "pointercancel"] {
        listen(&track, name, |app, _: PointerEvent| {
            if POINTER.replace(Pointer::Up) == Pointer::Dragging {
                app.act(Action::LetGo);
            }
        });
    }
    for (place, button) in buttons().iter().enumerate() {
        let stage = Stage::NAMES[place].1;
        listen(button, "click", move |app, _: MouseEvent| {
            app.act(Action::Hold(
                Some(stage).filter(|&stage| app.session.model.settings.stage != Some(stage)),
            ));
        });
        listen(button, "keydown", move |app, event| on_key(app, place, &event));
    }
}

fn on_move(app: &mut App, event: PointerEvent) {
    if event.buttons() == 0 {
        return POINTER.set(Pointer::Up);
    }
    let track = dom::find("#stages");
    match POINTER.get() {
        // Once the track has the pointer, lifting it clicks no button.
        Pointer::DownAt(x) if (event.client_x() - x).abs() > SLOP => {
            _ = track.set_pointer_capture(event.pointer_id())
        }
        Pointer::Dragging => {}
        _ => return,
    }
    POINTER.set(Pointer::Dragging);
    let place = track.get_bounding_client_rect();
    app.act(Action::Scrub((f64::from(event.client_x()) - place.left()) / place.width()));
}

fn on_key(app: &mut App, focused: usize, event: &KeyboardEvent) {
    let is_held = app.session.model.settings.stage.is_some();
    let next = match event.key().as_str() {
        _ if event.alt_key() || event.ctrl_key() || event.meta_key() => return,
        "ArrowRight" => Some((focused + usize::from(is_held)).min(Stage::NAMES.len() - 1)),
        "ArrowLeft" => focused.checked_sub(1),
        _ => return,
    };
    event.prevent_default();
    let _ = buttons()[next.unwrap_or(0)].focus();
    app.act(Action::Hold(next.map(|place| Stage::NAMES[place].1)));
}
