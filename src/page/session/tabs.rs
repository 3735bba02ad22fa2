//! Picking a view's tab. The view opens at a time, or on a message, that gives a full picture, and
//! the reader gets their own back when they leave it.

use crate::page::settings::{Settings, View};
use crate::page::views;

#[derive(Default)]
pub struct Tabs {
    loan: Option<Loan>,
    /// The views that have been open. Their tabs leave the reader's choices in them alone.
    visited: Vec<View>,
}

struct Loan {
    /// The time before the current view's tab was picked.
    own_time: usize,
    /// The time that the tab set.
    lent_time: usize,
    /// The message that the tab typed for the reader, if it did.
    lent_message: Option<Vec<bool>>,
}

impl Tabs {
    /// Notes that a link has opened a view, at a time of its own.
    pub fn follow_link(&mut self, view: View) {
        self.loan = None;
        self.visit(view);
    }

    /// Returns whether this is the view's first visit.
    fn visit(&mut self, view: View) -> bool {
        let is_first = !self.visited.contains(&view);
        if is_first {
            self.visited.push(view);
        }
        is_first
    }

    /// Changes what a reader's change from `before` implies, whether or not they picked a tab.
    pub fn follow_change(&mut self, settings: &mut Settings, before: &Settings) {
        let leaves_view = settings.view != before.view && settings.time == before.time;
        if leaves_view && changes_only_view(settings, before) {
            self.give_back(settings, before.view);
            settings.follow_change(before);
            self.lend(settings);
            return;
        }
        if leaves_view {
            self.follow_link(settings.view);
        }
        if settings.is_receiving() && self.is_message_lent(settings) {
            settings.typed_source.clear();
        }
        settings.follow_change(before);
    }

    /// A time that a tab chose, or that a decode ran to, means nothing in the next view.
    fn give_back(&self, settings: &mut Settings, left: View) {
        let Some(loan) = &self.loan else { return };
        if settings.time == loan.lent_time || left == View::Decode {
            settings.time = loan.own_time;
        }
        // A copy of the reader's own would be lost without its message.
        if self.is_message_lent(settings) && settings.typed_side.is_empty() {
            settings.typed_source.clear();
        }
    }

    fn is_message_lent(&self, settings: &Settings) -> bool {
        let lent = self.loan.as_ref().and_then(|loan| loan.lent_message.as_ref());
        lent == Some(&settings.typed_source)
    }

    fn lend(&mut self, settings: &mut Settings) {
        let own_time = settings.time;
        let mut opened = settings.clone();
        (views::definition(settings.view).opening)(&mut opened);
        let lent_message =
            (opened.typed_source != settings.typed_source).then(|| opened.typed_source.clone());
        if self.visit(settings.view) {
            *settings = opened;
        } else {
            settings.time = opened.time;
            settings.typed_source = opened.typed_source;
        }
        let lent_time = settings.time.min(settings.last_time());
        self.loan = Some(Loan { own_time, lent_time, lent_message });
    }
}

/// Whether a change is to another view, and perhaps to one of its scenes, and nothing more.
fn changes_only_view(settings: &Settings, before: &Settings) -> bool {
    Settings { view: before.view, scene: before.scene, ..settings.clone() } == *before
}
