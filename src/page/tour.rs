//! The guided tour. Each stop is an ordinary link, so it drives the real controls. From the second
//! stop on, all show the same block: the seed's first 256 bits.

use super::settings::Scene;
use super::words::Words;

pub struct Stop {
    title: &'static str,
    text: &'static str,
    settings: &'static str,
    /// The chart that the stop is about.
    pub chart: &'static str,
    /// Whether time starts to run on arrival.
    pub plays: bool,
}

/// In the order of [`Scene::TOUR_STOPS`].
pub static STOPS: [Stop; Scene::TOUR_STOPS.len()] = [
    Stop {
        title: "Send half, recover all",
        text: "The receiver already has a noisy copy of the sender’s picture. So the sender sends only about half \
               its bits, and the copy fills in the rest. How?",
        settings: "view=why&q=0.7&n=256",
        chart: "cameras",
        plays: false,
    },
    Stop {
        title: "Overlap saves bits",
        text: "Take one block of 256 bits. Each bit keeps a share q of an interval, and the codeword is a point in \
               the last one. With q above ½ the two shares overlap, and it needs fewer digits. Drag q.",
        settings: "view=tree&q=0.7&n=256&t=6",
        chart: "encoding",
        plays: false,
    },
    Stop {
        title: "The price is ambiguity",
        text: "The decoder sees only u, the codeword’s place in the interval. In the overlap, either bit fits. \
               Each dot is one block’s u: a sum of coin flips, so like two dice it favours the middle.",
        settings: "q=0.7&n=256",
        chart: "spectrum",
        plays: false,
    },
    Stop {
        title: "So the decoder grows a tree",
        text: "Back to our block. In the overlap the decoder follows both bits. Each line of guesses is a path, and \
               only one is true. Step forward to see them multiply.",
        settings: "view=tree&q=0.7&n=256&t=6",
        chart: "tree",
        plays: false,
    },
    Stop {
        title: "Each step folds the hill",
        text: "The paths that can read 0 and those that can read 1 each stretch to the full width, and stack. \
               Fold after fold evens the hill out, as kneading does dough.",
        settings: "q=0.7&n=256",
        chart: "spectrum",
        plays: true,
    },
    Stop {
        title: "Flat means a factor of 2q",
        text: "Once paths are spread evenly, the share that splits is the overlap’s width, 2q − 1. So each step \
               multiplies them by 1 + (2q − 1) = 2q. Drag q.",
        settings: "q=0.7&n=256&t=12",
        chart: "gamma",
        plays: false,
    },
    Stop {
        title: "The noisy copy picks the path",
        text: "For our block, the receiver keeps only the paths that agree best with its copy. The true one keeps \
               coming back to first place. Raise the noise p until it is lost.",
        settings: "view=decode&q=0.7&n=256&t=128&p=0.08&codewords=1000",
        chart: "rank",
        plays: false,
    },
    Stop {
        title: "The golden exception",
        text: "Now q is 0.618, one over the golden ratio. Different paths land on exactly the same spots, so the \
               curve never flattens, and they multiply by 1.241, not 2q = 1.236.",
        settings: "q=golden&n=256&t=24",
        chart: "spectrum",
        plays: false,
    },
    Stop {
        title: "Every q at once",
        text: "Each row is that curve at one q; no colour means flat. Press Play: all but a few ridges drain. So at \
               almost every q, overlap saves bits at the price of 2q times the paths a step.",
        settings: "view=map&q=golden&n=256&t=12",
        chart: "map",
        plays: false,
    },
];

/// The fragment of the stop at this place, with its `#`.
pub fn link(place: usize) -> Option<String> {
    Some(format!("#{}&tour={}", STOPS.get(place)?.settings, Scene::TOUR_STOPS[place].0))
}

pub fn describe(place: Option<usize>, words: &mut Words) {
    words.flag("tour", place.is_some());
    let Some(place) = place else { return };
    words.say("tour-count", format!("Stop {} of {}", place + 1, STOPS.len()));
    words.say("tour-title", STOPS[place].title);
    words.say("tour-text", STOPS[place].text);
    words.say("tour-end", if place + 1 == STOPS.len() { "Finish" } else { "Leave the tour" });
    words.flag("tour-noise", STOPS[place].chart == "rank");
}
