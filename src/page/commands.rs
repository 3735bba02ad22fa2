//! The `data-command` buttons that belong to no one view.

use super::model::Action;

#[derive(Clone, Debug)]
pub enum PageCommand {
    Act(Action),
    NewSeed,
    /// A new seed, in place of any typed bits too.
    NewMessage,
    /// Returns to where a link in an embedded page was followed from.
    GoBack,
    /// Copies a field of the Share panel, and says what it has copied.
    Copy {
        field_id: &'static str,
        what: &'static str,
    },
    /// Copies a link with the Send view's codeword and copy, and without its message.
    CopyForReceiver,
    /// Shows or hides the panel that the button controls.
    Panel,
    SaveJson,
    SaveAnimation,
    CancelAnimation,
    /// Acts on the figure that holds the button.
    Figure(FigureCommand),
    /// Starts the story's slides, in full screen.
    Present,
    Print,
}

#[derive(Clone, Copy, Debug)]
pub enum FigureCommand {
    SaveSvg,
    SavePng,
    /// Copies the command that draws the figure.
    CopyCommand,
    ToggleTable,
    ToggleFullScreen,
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
    ("new-message", PageCommand::NewMessage),
    ("go-back", PageCommand::GoBack),
    ("copy-link", PageCommand::Copy { field_id: "share-link", what: "Link" }),
    ("copy-embed", PageCommand::Copy { field_id: "share-embed", what: "Snippet" }),
    ("copy-command", PageCommand::Copy { field_id: "share-command", what: "Command" }),
    ("copy-bibtex", PageCommand::Copy { field_id: "share-bibtex", what: "BibTeX entry" }),
    ("copy-software", PageCommand::Copy { field_id: "share-software", what: "Name and version" }),
    ("copy-for-receiver", PageCommand::CopyForReceiver),
    ("figure-command", PageCommand::Figure(FigureCommand::CopyCommand)),
    ("settings", PageCommand::Panel),
    ("share", PageCommand::Panel),
    ("keys", PageCommand::Panel),
    ("json", PageCommand::SaveJson),
    ("gif", PageCommand::SaveAnimation),
    ("cancel-gif", PageCommand::CancelAnimation),
    ("svg", PageCommand::Figure(FigureCommand::SaveSvg)),
    ("png", PageCommand::Figure(FigureCommand::SavePng)),
    ("table", PageCommand::Figure(FigureCommand::ToggleTable)),
    ("expand", PageCommand::Figure(FigureCommand::ToggleFullScreen)),
    ("leave-full-screen", PageCommand::Figure(FigureCommand::ToggleFullScreen)),
    ("present", PageCommand::Present),
    ("print", PageCommand::Print),
];
