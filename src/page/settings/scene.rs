//! The scenes of the story, which are the values of the key `scene`.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scene {
    Problem,
    Interval,
    Overlap,
    Fork,
    Copy,
    Hill,
    Fold,
    Flat,
    Limit,
    Cost,
    Rivals,
    Verdict,
    Exercises,
}

impl Scene {
    /// In the order in which they are told.
    pub const NAMES: [(&str, Self); 13] = [
        ("problem", Self::Problem),
        ("interval", Self::Interval),
        ("overlap", Self::Overlap),
        ("fork", Self::Fork),
        ("copy", Self::Copy),
        ("hill", Self::Hill),
        ("fold", Self::Fold),
        ("flat", Self::Flat),
        ("limit", Self::Limit),
        ("cost", Self::Cost),
        ("rivals", Self::Rivals),
        ("verdict", Self::Verdict),
        ("exercises", Self::Exercises),
    ];
    /// The values of the key `tour`, each with the scene that now tells its subject.
    pub const TOUR_STOPS: [(&str, Self); 9] = [
        ("why", Self::Problem),
        ("1", Self::Overlap),
        ("2", Self::Fork),
        ("3", Self::Copy),
        ("4", Self::Fold),
        ("5", Self::Limit),
        ("6", Self::Copy),
        ("7", Self::Exercises),
        ("map", Self::Exercises),
    ];

    pub fn name(self) -> &'static str {
        let (name, _) = Self::NAMES[self as usize];
        name
    }

    pub fn named(name: &str) -> Option<Self> {
        Self::NAMES.into_iter().find(|&(known, _)| known == name).map(|(_, scene)| scene)
    }

    /// The scene this many places on, if the story has one.
    pub fn moved(self, by: isize) -> Option<Self> {
        let place = (self as usize).checked_add_signed(by)?;
        Self::NAMES.get(place).map(|&(_, scene)| scene)
    }
}
