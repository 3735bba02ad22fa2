//! The link on the command line, in the parts that a browser would give the page.

use dac_spectrum::page::drawing::format::shortened;
use dac_spectrum::page::export::privacy::is_private;
use dac_spectrum::page::settings::input::parse_real;
use dac_spectrum::page::settings::{Settings, keys, link};

use crate::Failure;

const QUOTES: [char; 7] = ['\'', '"', '`', '‘', '’', '“', '”'];
/// How the keys start and end that trackers and browsers add after a link's own.
const TRACKER_STARTS: [&str; 14] = [
    "utm_", "mc_", "mkt_", "mtm_", "pk_", "hsa_", "vero_", "oly_", "gad_", "ref", "igsh", "trk",
    "_", ":~:",
];
const TRACKER_ENDS: [&str; 8] = ["clid", "clkid", "braid", "_id", "si", "spm", "xtor", "echobox"];

#[derive(Default)]
pub struct Address {
    /// As it was given.
    text: String,
    /// Empty if only a fragment was given.
    page: String,
    pub query: String,
    pub fragment: String,
}

impl Address {
    pub fn parse(text: &str) -> Result<Self, Failure> {
        let text = text.trim().trim_start_matches(['<', '(']);
        let start = text.split(['?', '#']).next().unwrap_or_default();
        let first_key = start.split(['=', '%']).next().unwrap_or_default();
        let is_fragment = first_key != start && !first_key.contains('/');
        let (before, fragment) = if is_fragment {
            ("", text)
        } else {
            text.split_once('#').or_else(|| text.split_once("%23")).unwrap_or((text, ""))
        };
        if start == text && !is_fragment && !text.is_empty() && !text.contains(['/', '.']) {
            let text = shortened(text);
            return Err(format!("“{text}” is not a link. Give settings as q=0.8 steps=60."));
        }
        let (page, query) = before.split_once('?').unwrap_or((before, ""));
        let [text, page, query, fragment] = [text, page, query, fragment].map(String::from);
        Ok(Self { text, page, query, fragment })
    }

    /// The link that the page at this address would share.
    pub fn link_to(&self, settings: &Settings) -> String {
        let page = format!("{}{}", self.page, link::foreign_query(&self.query));
        let is_hidden = !self.page.is_empty() && is_private(&self.page);
        format!("{}#{}", if is_hidden { "" } else { &page }, link::write(settings))
    }

    pub fn keys(&self) -> Vec<String> {
        [link::keys_in(&self.query), link::keys_in(&self.fragment)].concat()
    }

    /// The mistakes that only a command line has, or that only there would go unseen.
    pub fn doubts(&self) -> Vec<String> {
        let (text, mut doubts) = (shortened(&self.text), Vec::new());
        if self.text.starts_with(QUOTES) || self.text.matches(QUOTES).count() % 2 == 1 {
            doubts.push(format!(
                "The link {text} has a stray quote, so the shell may have cut it at an &. \
                 Settings written as q=0.8 steps=60 need no quotes."
            ));
        } else if self.text == self.page && !self.text.is_empty() && !self.is_a_page() {
            let fix = match parse_real(&self.text) {
                Ok(_) => format!("Did you mean q={text}?"),
                Err(_) => "No file is read: give the link itself, or KEY=VALUE words.".into(),
            };
            doubts.push(format!("“{text}” is not a link with settings, so it sets nothing. {fix}"));
        }
        // A query's other keys are its site's. The page's own doubts name the near misses.
        let unknown = link::keys_in(&self.fragment).into_iter().filter(|key| {
            keys::find(key).is_none() && link::likely_key(key).is_none() && !is_a_trackers(key)
        });
        doubts.extend(unknown.map(|key| {
            format!("“{}” is not a key, and was ignored. {}", shortened(&key), key_hint(&key))
        }));
        doubts
    }

    /// Whether it could be the page's address with no fragment, which opens on the defaults.
    fn is_a_page(&self) -> bool {
        self.page.contains("://") || self.page.ends_with(".html")
    }
}

fn is_a_trackers(key: &str) -> bool {
    key.is_empty()
        || TRACKER_STARTS.iter().any(|start| key.starts_with(start))
        || TRACKER_ENDS.iter().any(|end| key.ends_with(end))
}

/// What to do about a key that does not exist.
pub fn key_hint(key: &str) -> String {
    let meant = link::likely_key(key).or_else(|| Some(format!("q={}", parse_real(key).ok()?)));
    meant.map_or("--help lists the keys.".into(), |meant| format!("Did you mean {meant}?"))
}
