//! The model together with the views: how actions and time change it, and what it says.
//!
//! `actions` makes the change that an action names, and this file brings the rest of the model up
//! to date. `tabs` lends each view a good time to open at, and `page_words` says what all the views
//! share.

mod actions;
mod page_words;
mod tabs;

use tabs::Tabs;

use super::chart::Chart;
use super::export::json;
use super::model::{Action, Guess, Learning, Model, Pace};
use super::settings::{Scene, Settings, View, keys};
use super::view::ViewDefinition;
use super::views;
use super::words::Words;
use super::work::{Order, Screen};

#[derive(Default)]
pub struct Session {
    pub model: Model,
    tabs: Tabs,
    /// A message that is being typed is short at first, which must not pull the time back for good.
    time_before_typing: Option<usize>,
}

/// How the picture reaches new settings.
#[derive(Clone, Copy, PartialEq)]
enum Transition {
    /// Through a fold, if the view shows one and the time has moved by a step at most.
    Glide,
    Jump,
}

impl Session {
    pub fn view(&self) -> &'static ViewDefinition {
        views::definition(self.model.settings.view)
    }

    /// The chart of this name, if the current view has it and it has data.
    pub fn chart(&self, name: &str) -> Option<Box<dyn Chart + '_>> {
        self.view().chart(name, &self.model)
    }

    pub fn csv(&self, name: &str) -> Option<String> {
        self.view().csv(name).map(|table| table.to_csv(&self.model))
    }

    pub fn json(&self, link: &str) -> String {
        let view = self.view();
        json::document(&self.model, link, view.tables, (view.values)(&self.model), &self.caveats())
    }

    /// What a reader must know to trust the view's numbers. Every output takes its list from here.
    pub fn caveats(&self) -> Vec<String> {
        self.view().caveats.iter().flat_map(|check| (check.find)(&self.model)).collect()
    }

    /// The caveats that concern the chart or the table of this name.
    pub fn caveats_on(&self, name: &str) -> Vec<String> {
        let checks = self.view().caveats.iter().filter(|check| check.concerns.contains(&name));
        checks.flat_map(|check| (check.find)(&self.model)).collect()
    }

    pub fn words(&self) -> Words {
        let mut words = Words::default();
        page_words::describe(&self.model, &mut words);
        (self.view().words)(&self.model, &mut words);
        let caveats = self.caveats();
        words.flag("caveats", !caveats.is_empty());
        words.say("caveats", caveats.join(" "));
        words
    }

    /// Does what a reader asked for, and all that follows from it.
    pub fn act(&mut self, action: Action) {
        let before = self.model.settings.clone();
        actions::apply(&mut self.model, &action);
        if let Action::Draft { .. } = action {
            self.model.settings.time = *self.time_before_typing.get_or_insert(before.time);
        } else {
            self.time_before_typing = None;
        }
        match action {
            Action::Open { .. } => self.follow_link(),
            _ => self.follow_reader(&before, &action),
        }
        if self.model.screen.reduced_motion {
            self.model.lesson.advance(f64::INFINITY);
        }

        let transition = match action {
            Action::Forward | Action::Back | Action::Hold(_) | Action::PlayOrStop => {
                Transition::Glide
            }
            _ => Transition::Jump,
        };
        self.update_work(&before);
        self.move_picture(&before, transition);
        if let Action::Scrub(progress) = action
            && !self.model.screen.reduced_motion
        {
            self.model.playback.hold(&self.model.settings, progress.clamp(0.0, 1.0));
        }
    }

    /// Stops a fold at the step that is shown, since a file cannot hold a moment between two steps.
    pub fn stand_still(&mut self) {
        if self.model.shown_step() != self.model.settings.time {
            self.act(Action::Hold(None));
        }
        self.model.playback.skip_fold();
    }

    /// Notes that the reader has scrolled to a scene, which changes no result.
    pub fn reach(&mut self, scene: Scene) {
        let Model { settings, lesson, screen, .. } = &mut self.model;
        if let Some(passed) = settings.scene
            && passed.moved(1) == Some(scene)
        {
            // Reading on is skipping, and the next scene builds on the answer.
            lesson.learn(Learning::Guess(passed, Guess::Skipped));
            if scene == Scene::Fork && !screen.reduced_motion {
                lesson.learn(Learning::Zoom);
            }
        }
        settings.scene = Some(scene);
    }

    /// Notes what the results are shown on. Returns whether that differs from before.
    pub fn show_on(&mut self, screen: Screen) -> bool {
        if screen == self.model.screen {
            return false;
        }
        self.model.screen = screen;
        self.plan_work();
        true
    }

    /// Lets time pass for playing and folding.
    pub fn tick(&mut self, milliseconds: f64) {
        self.model.lesson.advance(milliseconds);
        if !self.model.playback.is_moving() {
            return;
        }
        let pace = self.pace();
        let steps = self.model.playback.advance(milliseconds, pace);
        if steps == 0 {
            return;
        }
        let before = self.model.settings.clone();
        let time = (before.time + steps).min(before.horizon());
        self.model.settings.time = time;
        self.update_work(&before);
        self.move_picture(&before, Transition::Glide);
        self.model.playback.playing = time < before.horizon();
    }

    /// Settles the settings of a link, which is taken as it stands.
    fn follow_link(&mut self) {
        self.tabs.follow_link(self.model.settings.view);
        self.model.settings.settle();
        self.model.notices.check_lengths(&self.model.settings);
        self.reveal_scene();
    }

    /// Changes whatever else a reader's change implies, and settles the settings.
    fn follow_reader(&mut self, before: &Settings, action: &Action) {
        let Model { settings, playback, notices, .. } = &mut self.model;
        let has_moved = settings.view != before.view || settings.time != before.time;
        if has_moved && *action != Action::PlayOrStop {
            playback.playing = false;
        }
        notices.check_paths_kept(settings);
        self.tabs.follow_change(settings, before);
        settings.settle();

        let has_other_lengths = settings.typed_side != before.typed_side
            || settings.shown_length() != before.shown_length()
            || settings.fault_in_received() != before.fault_in_received();
        if settings.is_receiving() != before.is_receiving() {
            notices.check_ignored_message(settings);
        }
        match action {
            Action::Draft { .. } => notices.withdraw_lengths(),
            Action::Set { key, .. } if keys::TYPED_BITS.contains(key) => {
                notices.check_lengths(settings);
            }
            _ if has_other_lengths => notices.check_lengths(settings),
            _ => {}
        }
        if settings.view != before.view {
            self.reveal_scene();
        }
    }

    /// Skips the questions up to the scene that the reader was sent to. They get all of that
    /// scene, and it builds on the answers before it.
    fn reveal_scene(&mut self) {
        for scene in std::iter::successors(self.model.settings.scene, |scene| scene.moved(-1)) {
            self.model.lesson.learn(Learning::Guess(scene, Guess::Skipped));
        }
    }

    fn pace(&self) -> Pace {
        let pace = (self.view().pace)(&self.model);
        if self.model.screen.reduced_motion && pace.fold.is_some() { Pace::STEADY } else { pace }
    }

    /// Starts the work that the settings need, if they have changed.
    fn update_work(&mut self, before: &Settings) {
        // Holding a fold changes no result, and happens in every frame of a drag across the stages.
        let at_same_stage = Settings { stage: before.stage, ..self.model.settings.clone() };
        if at_same_stage != *before || self.model.runs.started() == 0 {
            self.model.forget_derived();
            self.plan_work();
        }
    }

    /// Sets the picture moving toward the settings' moment, or puts it there at once.
    fn move_picture(&mut self, before: &Settings, transition: Transition) {
        let folds = transition == Transition::Glide && self.pace().fold.is_some();
        let Model { settings, playback, .. } = &mut self.model;
        if folds && settings.time.abs_diff(before.time) <= 1 {
            playback.glide(before, settings);
        } else if !is_same_moment(settings, before) {
            playback.skip_fold();
        }
    }

    /// Asks for the view's tasks. Finished results that another view would show are kept.
    fn plan_work(&mut self) {
        let Model { settings, screen, runs, .. } = &mut self.model;
        runs.want(orders(settings, screen), || orders_of_every_view(settings, screen));
    }
}

fn is_same_moment(one: &Settings, other: &Settings) -> bool {
    one.view == other.view
        && one.time == other.time
        && one.stage == other.stage
        && one.horizon() == other.horizon()
}

fn orders(settings: &Settings, screen: &Screen) -> Vec<Order> {
    let sources = views::definition(settings.view).tasks;
    sources.iter().flat_map(|source| source.orders(settings, screen)).collect()
}

/// The work that these settings need in all the views, with every scene in sight.
fn orders_of_every_view(settings: &Settings, screen: &Screen) -> Vec<Order> {
    let whole_screen = Screen { out_of_sight: Vec::new(), ..screen.clone() };
    let mut all = Vec::new();
    for (_, view) in View::NAMES {
        all.extend(orders(&Settings { view, ..settings.clone() }, &whole_screen));
    }
    all
}

#[cfg(test)]
mod tests;
