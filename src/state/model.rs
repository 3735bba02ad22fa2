//! The page's state, and how actions change it.

use super::notices::Notices;
use super::playback::Playback;
use super::work::{Runs, Task, TheoryCurve, TheoryTask, plan};
use super::{Action, Settings, TreeBlock, View, keys, link, tour};

/// Stepping past the charts' end extends them by this many steps, so that it seldom restarts them.
const EXTENSION: usize = 10;

#[derive(Default)]
pub struct Model {
    pub settings: Settings,
    pub notices: Notices,
    pub playback: Playback,
    pub runs: Runs,
    pub reduced_motion: bool,
    /// Present in the Tree view.
    pub block: Option<TreeBlock>,
    /// Coarse theory, shown until the workers have refined it.
    pub(super) previews: Vec<(TheoryTask, TheoryCurve)>,
}

impl Model {
    pub fn act(&mut self, action: Action) {
        let before = self.settings.clone();
        let animates = matches!(action, Action::Forward | Action::Back);
        let opens = matches!(action, Action::Open { .. });
        self.change(action);
        let settings = &mut self.settings;
        if settings.view != before.view && !opens {
            // A decode runs to the block's end, which is no reason for the other views to.
            settings.time = settings.time.min(settings.steps());
            self.playback.playing = false;
        }
        settings.settle();
        let same_block = |other: &Settings| {
            (other.seed, &other.typed_source, other.q)
                == (settings.seed, &settings.typed_source, settings.q)
        };
        if !opens && !same_block(&before) {
            settings.path.clear();
        }
        if opens
            || (&settings.typed_side, settings.shown_length())
                != (&before.typed_side, before.shown_length())
        {
            self.notices.check_lengths(settings);
        }
        self.follow(&before, animates);
    }

    /// Lets time pass for playing and folding.
    pub fn tick(&mut self, milliseconds: f64) {
        let steps = self.playback.advance(milliseconds, &self.settings, self.folds());
        if steps > 0 {
            let before = self.settings.clone();
            self.settings.time = (before.time + steps).min(before.horizon());
            self.playback.playing = self.settings.time < before.horizon();
            self.follow(&before, true);
        }
    }

    /// The step being folded and the fold's progress from 0 to 1, while one is under way.
    pub fn fold(&self) -> Option<(usize, f64)> {
        self.playback.fold(self.settings.time)
    }

    fn folds(&self) -> bool {
        self.settings.view == View::Spectrum && !self.reduced_motion
    }

    fn change(&mut self, action: Action) {
        let settings = &mut self.settings;
        match action {
            Action::Open { query, fragment } => {
                (*settings, self.notices) = link::read(&query, &fragment);
                self.playback = Playback::default();
                if tour::stop(settings.tour).is_some_and(|stop| stop.plays) && !self.reduced_motion
                {
                    self.playback.play(false);
                }
            }
            Action::Set { key, text } => {
                let Some(key) = keys::find(&key) else { return };
                self.playback.playing &= key.name != "t";
                match key.read(settings, &text) {
                    Ok(()) => self.notices.withdraw(key.name),
                    Err(message) => self.notices.add(key.name, message),
                }
            }
            Action::Apply(pairs) => link::apply(settings, &mut self.notices, &pairs),
            Action::Forward => {
                if settings.time == settings.horizon() && settings.time < settings.last_time() {
                    settings.steps = Some(settings.time + EXTENSION);
                }
                self.go_to(self.settings.time + 1);
            }
            Action::Back => self.go_to(self.settings.time - 1),
            Action::Restart => self.go_to(1),
            Action::ToEnd => self.go_to(self.settings.horizon()),
            Action::ToLoss => self.go_to(
                self.trace().and_then(|trace| trace.lost_at()).unwrap_or(self.settings.time),
            ),
            Action::RunFurther => settings.steps = Some(3 * settings.steps()),
            Action::PlayOrStop if self.playback.playing => self.playback.playing = false,
            Action::PlayOrStop => {
                let replays = settings.time == settings.horizon();
                settings.time = if replays { 1 } else { settings.time };
                self.playback.play(!replays);
            }
            Action::PauseOrResume => self.runs.paused = !self.runs.paused,
            Action::SelectPath(word) => {
                let time = self.settings.time.max(word.len());
                self.settings.path = word;
                self.go_to(time);
            }
            Action::NeighbourPath { after } => {
                settings.path = self
                    .block
                    .as_ref()
                    .map_or_else(Vec::new, |block| block.neighbour(settings.time, after));
            }
            Action::ToggleApproximation(kind) => match settings.approximations.binary_search(&kind)
            {
                Ok(place) => _ = settings.approximations.remove(place),
                Err(place) => {
                    settings.approximations.insert(place, kind);
                    self.go_to(1);
                }
            },
            Action::Zoom { factor, about } => {
                let (u, q) = about
                    .unwrap_or(((settings.zoom.u.0 + settings.zoom.u.1) / 2.0, settings.q.get()));
                settings.zoom = settings.zoom.zoomed(factor, u, q);
            }
            Action::DismissNotices => self.notices = Notices::default(),
        }
    }

    fn go_to(&mut self, time: usize) {
        self.settings.time = time.max(1);
        self.playback.playing = false;
        self.notices.withdraw("t");
    }

    /// Brings everything that depends on the settings up to date.
    fn follow(&mut self, before: &Settings, animates: bool) {
        let settings = &self.settings;
        if animates && self.folds() && settings.time.abs_diff(before.time) == 1 {
            self.playback.stepped(settings.time > before.time);
        } else if (settings.time, settings.view, settings.horizon())
            != (before.time, before.view, before.horizon())
        {
            self.playback.skip_fold();
        }
        self.block = (settings.view == View::Tree).then(|| TreeBlock::new(settings).ok()).flatten();

        let wanted = plan(settings, settings.view);
        let elsewhere: Vec<_> =
            View::NAMES.iter().flat_map(|&(_, view)| plan(settings, view)).collect();
        self.runs.want(&wanted, &elsewhere);
        let unrefined = wanted.iter().filter(|task| self.runs.finished(task).is_none());
        let previews = unrefined.filter_map(|task| match task {
            Task::Theory(theory) => Some((*theory, theory.preview(settings.time).ok()?)),
            _ => None,
        });
        self.previews = previews.collect();
    }
}

#[cfg(test)]
pub mod tests;
