//! Writes the static site.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result};
use wasm_bindgen_cli_support::Bindgen;

use crate::build::Build;
use crate::files::{
    BINDINGS, Files, Folder, INDEX, LICENCES, ONE_FILE_PAGE, PACKED, STYLESHEET, WORKER,
};
use crate::{licences, minify, one_file, packed, preview, versions};

/// How the bindings find their address. Inline in a `srcdoc` or `blob:` frame, this throws.
const OWN_ADDRESS: &str = "new URL(document.currentScript.src, location.href).toString()";

/// Generates the bindings as a classic script, the only kind that also runs from `file://`.
pub fn bind(wasm: &Path, folder: &Path, build: Build) -> Result<()> {
    Bindgen::new()
        .input_path(wasm)
        .no_modules(true)?
        .typescript(false)
        .remove_name_section(build == Build::Release)
        .remove_producers_section(true)
        .generate(folder)
}

/// Replaces the folder with the site for this wasm. The sources are read from the current folder.
pub fn write(wasm: &Path, folder: &Path, build: Build) -> Result<()> {
    let index = index_page()?;
    if folder.exists() {
        fs::remove_dir_all(folder).with_context(|| format!("cannot clear {}", folder.display()))?;
    }
    bind(wasm, &folder.join("pkg"), build)?;
    copy_served_files(Path::new("www"), &folder.join("www"))?;

    let site = Folder::new(folder);
    let index = join_stylesheets(&index, &site)?;
    site.write(INDEX, &index)?;
    let bindings = site.text(BINDINGS)?.replace(OWN_ADDRESS, "document.currentScript.src");
    site.write(BINDINGS, &minify::script(&bindings))?;
    site.write(LICENCES, &licences::notices().context("cannot gather the licences")?)?;

    let packed_wasm = packed::wasm(&site, build)?;
    let page = one_file::page(&site, &packed_wasm).context("cannot make the one-file page")?;
    site.write(ONE_FILE_PAGE, &page)?;

    // With the bindings in it, the worker's script loads nothing, so it also runs from a blob.
    let worker = minify::script(&format!("{bindings}\n{}", site.text(WORKER)?));
    site.write(WORKER, &worker)?;
    site.write(PACKED, &packed::script(&site, &packed_wasm, &worker)?)?;
    versions::stamp(&site)
}

/// `index.html` with its views' markup, and with the site's address if `DAC_SITE_URL` gives one.
fn index_page() -> Result<String> {
    let html = with_includes(&fs::read_to_string(INDEX)?)?;
    match std::env::var("DAC_SITE_URL") {
        Ok(address) if !address.is_empty() => preview::with_address(&html, &address),
        _ => Ok(html),
    }
}

/// Each view's markup is a file of its own, which a line `<!--#include PATH -->` brings in.
fn with_includes(html: &str) -> Result<String> {
    let mut expanded = String::new();
    for line in html.lines() {
        if let Some(rest) = line.trim().strip_prefix("<!--#include ") {
            let path = rest.trim_end_matches("-->").trim();
            expanded +=
                &fs::read_to_string(path).with_context(|| format!("cannot include {path}"))?;
        } else {
            expanded += line;
            expanded.push('\n');
        }
    }
    Ok(expanded)
}

/// Replaces the page's stylesheets with one file, since the first chart waits for every request.
/// Returns the page that links to that file.
fn join_stylesheets(html: &str, site: &Folder) -> Result<String> {
    let links = minify::regex(r#"<link rel="stylesheet" href="(www/[^/"]+)">\n"#);
    let mut joined = String::new();
    for link in links.captures_iter(html) {
        let path = &link[1];
        joined += &site.text(path)?;
        site.remove(path)?;
    }
    site.write(STYLESHEET, &minify::style(&joined))?;

    let without_links = links.replace_all(html, "");
    let end_of_head = format!("<link rel=\"stylesheet\" href=\"{STYLESHEET}\">\n</head>");
    Ok(without_links.replacen("</head>", &end_of_head, 1))
}

/// Copies a folder, but for the views' markup and the type declarations, which no browser loads.
fn copy_served_files(from: &Path, to: &Path) -> Result<()> {
    fs::create_dir_all(to)?;
    for entry in fs::read_dir(from)? {
        let entry = entry?;
        let source = entry.path();
        if source.ends_with("www/views") {
            continue;
        }
        let target = to.join(entry.file_name());
        if source.is_dir() {
            copy_served_files(&source, &target)?;
        } else if !source.to_string_lossy().ends_with(".d.ts") {
            fs::copy(source, target)?;
        }
    }
    Ok(())
}
