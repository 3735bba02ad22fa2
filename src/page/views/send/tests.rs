use serde_json::{Value, json};

use crate::page::model::Action;
use crate::page::session::Session;
use crate::page::settings::input::spell_bits;
use crate::page::settings::{keys, link};
use crate::page::testing::{check_view, finish, finished, opened, text};

fn results(session: &Session) -> Value {
    serde_json::from_str::<Value>(&session.json("")).unwrap()["results"].take()
}

fn received(keys: &str) -> Session {
    finished(&format!("view=send&q=0.7&tail=0&{keys}"))
}

#[test]
fn the_receivers_link_holds_no_message_and_decodes_to_it() {
    for keys in [
        "n=256&seed=77&block=3&p=0.03",
        "n=4096&sent=2400&tail=40&p=0.02&seed=77",
        "n=4096&bias=0.1&q=0.6&tail=64&p=0.02&m=auto&seed=77",
        "n=64&q=golden&bits=12&m=65536&metric=spectrum&p=0.02&seed=77",
        "bias=0.01&q=0.5&n=8&x=1111111111111111&y=1111111111111110",
    ] {
        let sender = finished(&format!("view=send&{keys}"));
        let fragment = link::write(&sender.model.settings.for_receiver());
        assert!(!["x=", "seed=", "block="].iter().any(|key| fragment.contains(key)), "{fragment}");
        let receiver = finished(&fragment);
        assert_eq!(receiver.model.messages(), [""; 0]);
        let message = spell_bits(&sender.model.settings.source());
        assert_eq!(results(&receiver), results(&sender), "{keys}");
        assert_eq!(results(&receiver)["decoded"], message, "{keys}");
        assert_eq!(text(&sender, "onlooker"), "The answer is the sender’s message.");
        check_view(&receiver);
    }
}

#[test]
fn the_exercise_has_the_paths_and_the_answer_that_the_story_gives() {
    let results = results(&received("received=011&y=1001"));
    let candidates = results["candidates"].as_array().unwrap();
    let mut paths: Vec<_> = candidates.iter().map(|row| row["path"].as_str().unwrap()).collect();
    paths.sort_unstable();
    assert_eq!(paths, ["0010", "0011", "0100", "0101", "0110", "1000"]);
    assert_eq!(candidates[0], json!({ "path": "1000", "distance": 1, "same_codeword": 1 }));
    assert!(candidates[1]["distance"].as_u64() > Some(1) && results["decoded"] == "1000");
}

#[test]
fn each_verdict_is_met_and_any_doubt_is_a_caveat() {
    let zeros = "0".repeat(32);
    for (keys, start) in [
        ("received=01110&y=01111001", "One message fits best. It differs from the copy in 1 bit."),
        // 011 and 101 are both sent as 10.
        ("received=10&y=111", "A tie: 2 messages"),
        // The one path that is kept, 010, is sent as 01.
        ("received=10&y=010&m=1", "Unsure: the search may have dropped"),
        ("bias=0.1&received=1&y=11111111", "Unsure: no path"),
        (&format!("q=0.5&received={}&y={zeros}", "1".repeat(32)), "One message fits best, but"),
    ] {
        let session = received(keys);
        let verdict = text(&session, "received-verdict");
        assert!(verdict.starts_with(start), "{keys}: {verdict}");
        assert_eq!(results(&session)["unsure"], start.starts_with("Unsure"));
        assert_eq!(session.caveats().is_empty(), start.ends_with("1 bit."));
        check_view(&session);
    }
}

#[test]
fn what_cannot_be_decoded_is_refused_and_stays() {
    for (keys, cause) in [
        ("received=01110", "needs the copy y"),
        (
            "received=011101&y=01111001",
            "sends 5. Check the codeword for a lost or extra bit, and then q and the tail. If it is whole, set sent=6.",
        ),
    ] {
        let session = received(keys);
        assert!(session.model.refusals().concat().contains(cause), "{keys}");
        assert!(text(&session, "received-verdict").contains(cause));
        assert!(link::write(&session.model.settings).contains("received=01110"));
        assert!(results(&session)["decoded"].is_null());
    }
    assert_eq!(
        finished("view=send&tail=0&received=011101&y=01111001&sent=6").model.messages(),
        [""; 0]
    );

    let with_message = received("received=01110&y=01111001&x=111");
    assert!(with_message.model.messages().concat().contains("x is ignored"));
    assert_eq!(results(&with_message)["decoded"], "01011001");
}

#[test]
fn the_tab_lends_a_short_message_until_the_reader_makes_it_theirs() {
    let mut session = opened("");
    let mut typed_after = |action| {
        session.act(action);
        finish(&mut session);
        session.model.settings.typed_source.len()
    };
    let tab = |view: &str| Action::Apply(format!("view={view}"));
    let flip = Action::Flip { key: keys::SIDE, index: 0 };
    let actions = [tab("send"), tab("tree"), tab("send"), flip, tab("tree")];
    assert_eq!(actions.map(&mut typed_after), [9, 0, 9, 9, 9]);
}

#[test]
fn the_tab_opens_on_a_wrong_bit_that_is_mended() {
    let mut session = opened("");
    session.act(Action::Apply("view=send".into()));
    assert!(text(&session, "received-verdict").ends_with("differs from the copy in 1 bit."));
    assert_eq!(text(&session, "onlooker"), "The answer is the sender’s message.");
}

#[test]
fn a_copy_that_is_not_used_says_so_and_the_tabs_message_goes_quietly() {
    let mut session = opened("");
    session.act(Action::Apply("view=send".into()));
    session.act(Action::Draft { key: keys::SIDE, text: "01111001".into() });
    assert!(text(&session, "about-copy").starts_with("Your copy has 8 bits and the message 9"));
    session.act(Action::set(keys::RECEIVED, "011100"));
    assert_eq!(session.model.messages(), [""; 0]);
    assert!(session.model.settings.typed_source.is_empty());
}

#[test]
fn any_message_and_code_can_be_drawn() {
    for q in ["0.5", "0.7", "0.99"] {
        for keys in [
            "x=1",
            "n=12&p=0.5&m=1",
            "n=16",
            "n=17&p=0&bias=0.99&bits=8",
            "bias=0.1&received=1&y=11111111",
        ] {
            check_view(&finished(&format!("view=send&q={q}&{keys}")));
        }
    }
}
