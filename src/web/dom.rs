//! Short forms of the DOM calls that the page makes everywhere.
//!
//! The page's own elements always exist and its own attribute names are valid, so these calls
//! cannot fail, and their results are not passed on.

use wasm_bindgen::prelude::*;
use web_sys::{
    AddEventListenerOptions, Document, Element, Event, EventTarget, FocusOptions, HtmlElement,
    KeyboardEvent, Node, Window,
};

pub fn window() -> Window {
    web_sys::window().expect("the page runs in a window")
}

pub fn document() -> Document {
    window().document().expect("a window has a document")
}

pub fn root() -> HtmlElement {
    document().document_element().expect("a document has a root").unchecked_into()
}

/// Milliseconds since the page began.
pub fn now() -> f64 {
    window().performance().map_or(0.0, |performance| performance.now())
}

pub fn find(selector: &str) -> HtmlElement {
    find_in(&root(), selector)
}

pub fn find_in(parent: &Element, selector: &str) -> HtmlElement {
    let found = parent.query_selector(selector).ok().flatten();
    found.unwrap_or_else(|| panic!("the page has no {selector}")).unchecked_into()
}

pub fn find_all(selector: &str) -> Vec<HtmlElement> {
    find_all_in(&root(), selector)
}

pub fn find_all_in(parent: &Element, selector: &str) -> Vec<HtmlElement> {
    let Ok(nodes) = parent.query_selector_all(selector) else { return Vec::new() };
    (0..nodes.length()).filter_map(|index| nodes.get(index)).map(JsCast::unchecked_into).collect()
}

/// Every element that has an attribute, with that attribute's value.
pub fn with_attribute(name: &str) -> impl Iterator<Item = (String, HtmlElement)> {
    find_all(&format!("[{name}]"))
        .into_iter()
        .map(move |element| (element.get_attribute(name).unwrap_or_default(), element))
}

/// The event's target or its nearest ancestor that matches.
pub fn target_within(event: &Event, selector: &str) -> Option<HtmlElement> {
    let target: Element = event.target()?.dyn_into().ok()?;
    Some(target.closest(selector).ok()??.unchecked_into())
}

pub fn create(tag: &str) -> HtmlElement {
    document().create_element(tag).expect("the tag is valid").unchecked_into()
}

/// Adds a child that holds some text, always as text.
pub fn append(parent: &Element, tag: &str, text: &str) -> HtmlElement {
    let child = create(tag);
    child.set_text_content(Some(text));
    let _ = parent.append_child(&child);
    child
}

/// Takes the items after the first `count` off a list, and their elements off the page.
pub fn truncate<T>(items: &mut Vec<T>, count: usize, element_of: fn(&T) -> &HtmlElement) {
    for item in items.iter().skip(count) {
        element_of(item).remove();
    }
    items.truncate(count);
}

pub fn clear(element: &Element) {
    element.set_text_content(None);
}

pub fn set_text(element: &Element, text: &str) {
    element.set_text_content(Some(text));
}

/// An element's text, which is written only when it changes. The comparison is with what was last
/// written and not with the element, whose text a browser may have translated.
pub struct Text {
    pub element: HtmlElement,
    written: Option<String>,
}

impl Text {
    pub fn new(element: HtmlElement) -> Self {
        Self { element, written: None }
    }

    pub fn set(&mut self, text: &str) {
        if self.written.as_deref() == Some(text) {
            return;
        }
        // Changing a text node costs the browser less than replacing it.
        let is_alone =
            |node: &Node| node.node_type() == Node::TEXT_NODE && node.next_sibling().is_none();
        match self.element.first_child().filter(is_alone) {
            Some(node) if !text.is_empty() => node.set_node_value(Some(text)),
            _ => set_text(&self.element, text),
        }
        self.written = Some(text.into());
    }
}

/// Writes only a change, so that nothing is laid out or announced twice.
pub fn set_attribute(element: &Element, name: &str, value: &str) {
    if element.get_attribute(name).as_deref() != Some(value) {
        let _ = element.set_attribute(name, value);
    }
}

/// Sets an ARIA state.
pub fn set_state(element: &Element, name: &str, on: bool) {
    set_attribute(element, name, if on { "true" } else { "false" });
}

pub fn set_class(element: &Element, class: &str, on: bool) {
    let _ = element.class_list().toggle_with_force(class, on);
}

pub fn set_hidden(element: &HtmlElement, hidden: bool) {
    let _ = element.toggle_attribute_with_force("hidden", hidden);
}

pub fn set_style(element: &HtmlElement, property: &str, value: &str) {
    let _ = element.style().set_property(property, value);
}

/// Moves the focus, and scrolls nothing. The browser's own scrolling would move a host page too.
pub fn focus(element: &HtmlElement) {
    let options = FocusOptions::new();
    options.set_prevent_scroll(true);
    let _ = element.focus_with_options(&options);
}

pub fn is_framed() -> bool {
    window().parent().ok().flatten().is_some_and(|parent| parent != window())
}

/// A computed length, in CSS pixels. One that is `auto` counts as 0.
pub fn length_of(element: &Element, property: &str) -> f64 {
    let style = window().get_computed_style(element).ok().flatten();
    let value = style.and_then(|style| style.get_property_value(property).ok()).unwrap_or_default();
    value.trim_end_matches("px").parse().unwrap_or(0.0)
}

/// Scrolls this page alone, where `scrollIntoView` would scroll the page around a frame too.
pub fn scroll_by(distance: f64) {
    window().scroll_by_with_x_and_y(0.0, distance);
}

pub fn window_height() -> f64 {
    window().inner_height().ok().and_then(|height| height.as_f64()).unwrap_or(f64::MAX)
}

/// Whether neither an element nor anything around it is hidden.
pub fn is_laid_out(element: &Element) -> bool {
    element.get_bounding_client_rect().height() > 0.0
}

/// Whether more of an element than its heading is in the window, or within `reach` pixels of it.
pub fn is_in_sight(element: &Element, reach: f64) -> bool {
    const HEADING: f64 = 36.0;
    let place = element.get_bounding_client_rect();
    place.height() > 0.0
        && place.bottom() > -reach
        && place.top() + HEADING < window_height() + reach
}

/// Whether Ctrl, Alt or the command key is held, which makes a key the browser's own.
pub fn is_shortcut(event: &KeyboardEvent) -> bool {
    event.ctrl_key() || event.meta_key() || event.alt_key()
}

pub fn matches_media(query: &str) -> bool {
    window().match_media(query).ok().flatten().is_some_and(|list| list.matches())
}

/// A property that holds text. It is empty if the object lacks it.
pub fn text_property(object: &JsValue, name: &str) -> String {
    let value = js_sys::Reflect::get(object, &name.into()).ok();
    value.and_then(|value| value.as_string()).unwrap_or_default()
}

/// The value of an input, a select or a text area.
pub fn value(element: &Element) -> String {
    text_property(element, "value")
}

pub fn set_value(element: &Element, value: &str) {
    let _ = js_sys::Reflect::set(element, &"value".into(), &value.into());
}

/// A callback. It lives until it is dropped.
pub fn handler<E: JsCast>(mut handle: impl FnMut(E) + 'static) -> Closure<dyn FnMut(JsValue)> {
    Closure::new(move |event: JsValue| handle(event.unchecked_into()))
}

/// Listens for as long as the page lives. It captures, so it also hears events that do not bubble.
pub fn listen<E: JsCast>(target: &EventTarget, name: &str, handle: impl FnMut(E) + 'static) {
    let callback = handler(handle).into_js_value();
    let options = AddEventListenerOptions::new();
    options.set_capture(true);
    let _ = target.add_event_listener_with_callback_and_add_event_listener_options(
        name,
        callback.unchecked_ref(),
        &options,
    );
}

pub fn after(milliseconds: f64, then: impl FnOnce() + 'static) {
    let callback = Closure::once_into_js(then);
    let _ = window().set_timeout_with_callback_and_timeout_and_arguments_0(
        callback.unchecked_ref(),
        milliseconds.ceil() as i32,
    );
}

/// Calls a method that returns a promise. `then` gets its value, if it existed and succeeded.
pub fn call_async(
    object: &JsValue,
    method: &str,
    argument: &JsValue,
    then: impl Fn(Option<JsValue>) + Clone + 'static,
) {
    let function =
        js_sys::Reflect::get(object, &method.into()).and_then(JsCast::dyn_into::<js_sys::Function>);
    let promise = match function.and_then(|function| function.call1(object, argument)) {
        Ok(result) => js_sys::Promise::resolve(&result),
        Err(error) => js_sys::Promise::reject(&error),
    };
    let outcome = |succeeded: bool| {
        let then = then.clone();
        handler(move |value: JsValue| then(succeeded.then_some(value)))
    };
    let on_success = outcome(true);
    let on_failure = outcome(false);
    let _ = promise.then2(&on_success, &on_failure);
    // The garbage collector frees both once the promise has settled.
    drop((on_success.into_js_value(), on_failure.into_js_value()));
}
