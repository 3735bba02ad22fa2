//! The `data-command` buttons that belong to no one view.

use super::model::Action;

#[derive(Clone, Debug)]
pub enum PageCommand {
    Act(Action),
    NewSeed,
    /// Copies the field with this id, and says that it has copied the thing of this name.
    Copy(&'static str, &'static str),
    /// Shows or hides the panel that the button controls.
    Panel,
    SaveJson,
    SaveSvg,
    SavePng,
    /// Copies the command that draws the button's figure.
    CopyFigureCommand,
    Table,
    FullScreen,
    /// Starts the story's slides, in full screen.
    Present,
    Print,
}

pub static PAGE_COMMANDS: &[(&str, PageCommand)] = &[
    ("restart", PageCommand::Act(Action::Restart)),
    ("back", PageCommand::Act(Action::Back)),
    ("play", PageCommand::Act(Action::PlayOrStop)),
    ("forward", PageCommand::Act(Action::Forward)),
    ("to-end", PageCommand::Act(Action::ToEnd)),
    ("pause", PageCommand::Act(Action::PauseOrResume)),
    ("dismiss", PageCommand::Act(Action::DismissNotices)),
    ("new-seed", PageCommand::NewSeed),
    ("copy-link", PageCommand::Copy("share-link", "Link")),
    ("copy-embed", PageCommand::Copy("share-embed", "Snippet")),
    ("copy-command", PageCommand::Copy("share-command", "Command")),
    ("copy-bibtex", PageCommand::Copy("share-bibtex", "BibTeX entry")),
    ("copy-software", PageCommand::Copy("share-software", "Name and version")),
    ("figure-command", PageCommand::CopyFigureCommand),
    ("settings", PageCommand::Panel),
    ("share", PageCommand::Panel),
    ("keys", PageCommand::Panel),
    ("json", PageCommand::SaveJson),
    ("svg", PageCommand::SaveSvg),
    ("png", PageCommand::SavePng),
    ("table", PageCommand::Table),
    ("expand", PageCommand::FullScreen),
    ("leave-full-screen", PageCommand::FullScreen),
    ("present", PageCommand::Present),
    ("print", PageCommand::Print),
];
