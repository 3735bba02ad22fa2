//! Keys that are given to a view which has no use for them.

use dac_spectrum::page::settings::{Key, View};

/// The keys that every view uses, or that go only into its link. `n` is the range of `t`.
const OF_EVERY_VIEW: &str = "view q alpha sent bias n t tour embed";

/// The other keys that a view's results depend on.
fn own_keys(view: View) -> &'static str {
    match view {
        View::Why => "scene present alone stage bits seed block message flips place shape p m",
        View::Spectrum => {
            "steps overlay stage codewords bits cells method seed compare paper approx u magnify"
        }
        View::Tree => "x steps bits cells method seed block path",
        View::Send => "x y received bits seed block p m tail metric",
        View::Decode => "x y codewords bits seed block p m tail metric trials until noises sweep",
        View::Map => "steps zoom",
    }
}

fn uses(view: View, key: &Key) -> bool {
    OF_EVERY_VIEW.split(' ').chain(own_keys(view).split(' ')).any(|name| name == key.name)
}

/// The warning about a key, if this view does not use it.
pub fn warning(key: &Key, view: View) -> Option<String> {
    if uses(view, key) {
        return None;
    }
    let users = View::NAMES.iter().filter(|&&(_, other)| uses(other, key));
    let users: Vec<_> = users.map(|(name, _)| format!("view={name}")).collect();
    Some(format!(
        "{} is not used by the {} view. It is for {}.",
        key.name,
        view.name(),
        users.join(" or ")
    ))
}

#[cfg(test)]
mod tests {
    use dac_spectrum::page::settings::keys::{self, KEYS};

    use super::*;

    #[test]
    fn every_name_is_a_key_and_every_key_has_a_view() {
        let lists = View::NAMES.map(|(_, view)| own_keys(view)).join(" ");
        assert!(
            lists.split(' ').chain(OF_EVERY_VIEW.split(' ')).all(|name| keys::find(name).is_some())
        );
        assert!(KEYS.iter().all(|key| View::NAMES.iter().any(|&(_, view)| uses(view, key))));
    }
}
