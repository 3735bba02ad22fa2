//! The site as one self-contained file: whatever `index.html` loads is put in its place.

use std::path::Path;

use anyhow::{Context, Result, bail, ensure};
use base64::prelude::{BASE64_STANDARD, Engine};
use regex_lite::{Captures, Regex};

use crate::minify;

pub const BINDINGS: &str = "pkg/dac_spectrum.js";
pub const WORKER: &str = "www/worker.js";
pub const UNPACKER: &str = "www/lzma.js";

/// Reads a file of the site.
pub type Files<'a> = &'a dyn Fn(&str) -> Result<Vec<u8>>;

/// `wasm` is in LZMA and base64.
pub fn page(files: Files, wasm: &str) -> Result<String> {
    let html = minify::html(&text(files, "index.html")?);
    let loaders = r"(?s)<script\b[^>]*>.*?</script>|<style\b[^>]*>.*?</style>|<link\b[^>]*>|<(?:image|use)\b[^>]*>|<\w+\s[^>]*\b(?:src|srcset|poster)=[^>]*>";
    let mut has_program = false;
    let page = replace_all(loaders, &html, |found| {
        let tag = &found[0];
        let opening = tag.split_inclusive('>').next().unwrap_or(tag);
        let name = opening[1..].split([' ', '\n', '>']).next().unwrap_or_default();
        let address =
            ["src", "href", "srcset", "poster"].iter().find_map(|name| attribute(opening, name));
        match (name, attribute(opening, "rel").unwrap_or_default(), address) {
            ("link", "preload" | "prefetch", _) => Ok(String::new()),
            ("link", "canonical" | "license", _) => Ok(tag.to_owned()),
            ("link", "stylesheet", Some(path)) => {
                let media = attribute(opening, "media").map(|media| format!(" media=\"{media}\""));
                let css = style(files, &text(files, path)?, path)?;
                element("style", &media.unwrap_or_default(), &css)
            }
            ("style", ..) => style(files, tag, "index.html"),
            ("script", _, Some(BINDINGS)) => {
                has_program = true;
                program(files, wasm)
            }
            ("script", _, Some(path)) => {
                let is_plain = tag == format!("<script src=\"{path}\"></script>");
                ensure!(is_plain, "{opening} would run differently inline: give it only a src");
                element("script", "", &minify::script(&text(files, path)?))
            }
            (.., Some(address)) if !is_inline(address) => bail!("{opening} cannot be inlined"),
            _ => Ok(tag.to_owned()),
        }
    })?;
    ensure!(has_program, "index.html does not load {BINDINGS}");
    Ok(page)
}

/// The bindings, and the parts that `www/start.js` looks up by their ids.
fn program(files: Files, wasm: &str) -> Result<String> {
    let data = |id: &str, text: &str| {
        element("script", &format!(" id=\"{id}\" type=\"text/plain\""), text)
    };
    let parts = [
        element("script", " id=\"bindings\"", &minify::script(&text(files, BINDINGS)?))?,
        element("script", "", &minify::script(&text(files, UNPACKER)?))?,
        data("worker", &minify::script(&text(files, WORKER)?))?,
        data("wasm", wasm)?,
        data("font-licence", &text(files, "www/fonts/LICENSE.txt")?)?,
    ];
    Ok(parts.join("\n"))
}

/// The CSS of the file at `path`, with the files that it names inside it.
fn style(files: Files, css: &str, path: &str) -> Result<String> {
    let css = minify::style(css);
    ensure!(!css.contains("@import"), "{path} has an @import; link that file from index.html");
    replace_all(r#"url\(\s*(?:"([^"]*)"|'([^']*)'|([^)\s]*))\s*\)"#, &css, |found| {
        let address = found.iter().skip(1).flatten().next().map_or("", |group| group.as_str());
        if is_inline(address) {
            return Ok(found[0].to_owned());
        }
        let media_type = match address.rsplit('.').next() {
            Some("woff2") => "font/woff2",
            Some("svg") => "image/svg+xml",
            Some("png") => "image/png",
            _ => bail!("{path} names {address}, which is not a .woff2, .svg or .png file"),
        };
        let file = Path::new(path).with_file_name(address);
        let encoded = BASE64_STANDARD.encode(read(files, &file.to_string_lossy())?);
        Ok(format!("url(\"data:{media_type};base64,{encoded}\")"))
    })
}

fn is_inline(address: &str) -> bool {
    address.starts_with("data:") || address.starts_with('#')
}

fn element(name: &str, attributes: &str, content: &str) -> Result<String> {
    ensure!(!content.contains(&format!("</{name}")), "an inlined {name} contains </{name}");
    Ok(format!("<{name}{attributes}>{content}</{name}>"))
}

fn attribute<'a>(tag: &'a str, name: &str) -> Option<&'a str> {
    let pattern = minify::regex(&format!(r#"\s{name}=(?:"([^"]*)"|'([^']*)'|([^\s>]+))"#));
    Some(pattern.captures(tag)?.iter().skip(1).flatten().next()?.as_str())
}

pub fn read(files: Files, path: &str) -> Result<Vec<u8>> {
    files(path).with_context(|| format!("cannot read {path}"))
}

pub fn text(files: Files, path: &str) -> Result<String> {
    String::from_utf8(read(files, path)?).with_context(|| format!("{path} is not UTF-8"))
}

/// Like `Regex::replace_all`, with a replacement that can fail.
fn replace_all(
    pattern: &str,
    text: &str,
    mut replace: impl FnMut(&Captures) -> Result<String>,
) -> Result<String> {
    let (mut result, mut end) = (String::new(), 0);
    for found in Regex::new(pattern)?.captures_iter(text) {
        let range = found.get(0).context("a match has no range")?.range();
        result += &text[end..range.start];
        result += &replace(&found)?;
        end = range.end;
    }
    Ok(result + &text[end..])
}

#[cfg(test)]
mod tests {
    use super::*;

    const PROGRAM: &str = r#"<script src="pkg/dac_spectrum.js"></script>"#;

    fn inlined(html: &str) -> Result<String> {
        let files = |path: &str| {
            Ok(Vec::from(match path {
                "index.html" => html,
                "www/print.css" => "/* Paper. */\na {\n  src: url(fonts/a.woff2);\n}",
                "www/imports.css" => "@import 'print.css';",
                "www/remote.css" => "a { background: url(https://example.org/a.png) }",
                "www/closes.js" => "'</script>'",
                "www/fonts/a.woff2" | "www/start.js" => "abc",
                BINDINGS | WORKER | UNPACKER | "www/fonts/LICENSE.txt" => "",
                _ => bail!("no such file"),
            }))
        };
        page(&files, "")
    }

    #[test]
    fn whatever_is_linked_is_inlined() -> Result<()> {
        let kept = r##"<link rel="icon" href="data:,"><use href="#a"/><a href="b.html">b</a>"##;
        let page = inlined(&format!(
            r#"<link rel="preload" href="x"><link href="www/print.css" media="print" rel="stylesheet">{kept}{PROGRAM}<script src="www/start.js"></script>"#
        ))?;
        let css = "a {\nsrc: url(\"data:font/woff2;base64,YWJj\");\n}";
        assert!(page.starts_with(&format!("<style media=\"print\">{css}</style>{kept}")), "{page}");
        assert!(page.ends_with("<script>abc</script>"), "{page}");
        Ok(())
    }

    #[test]
    fn what_cannot_be_inlined_is_named() {
        for (tag, cause) in [
            (r#"<link rel="stylesheet" href="www/absent.css">"#, "cannot read www/absent.css"),
            (r#"<link rel="stylesheet" href="www/imports.css">"#, "@import"),
            (r#"<link rel="stylesheet" href="www/remote.css">"#, "example.org/a.png"),
            (r#"<link rel="icon" href="icon.svg">"#, "icon.svg"),
            ("<img alt='' src=fold.png>", "fold.png"),
            ("<style>a { background: url('b.gif') }</style>", "b.gif"),
            (r#"<script defer src="www/start.js"></script>"#, "only a src"),
            (r#"<script src="www/closes.js"></script>"#, "contains </script"),
        ] {
            let error = format!("{:#}", inlined(&format!("{PROGRAM}{tag}")).unwrap_err());
            assert!(error.contains(cause), "{tag}: {error}");
        }
        assert!(inlined("<p>").unwrap_err().to_string().contains(BINDINGS));
    }
}
