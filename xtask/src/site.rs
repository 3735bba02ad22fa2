//! Writes the static site.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result};
use wasm_bindgen_cli_support::Bindgen;

use crate::one_file::{self, BINDINGS, Files, WORKER, text};
use crate::packed::{self, Packing};
use crate::{minify, preview};

const STYLESHEET: &str = "www/page.css";
/// How the bindings find their address. Inline in a `srcdoc` or `blob:` frame, this throws.
const OWN_ADDRESS: &str = "new URL(document.currentScript.src, location.href).toString()";

/// Generates the bindings as a classic script, the only kind that also runs from `file://`.
/// A draft keeps its functions' names, for the profiler.
pub fn bind(wasm: &Path, folder: &Path, packing: Packing) -> Result<()> {
    Bindgen::new()
        .input_path(wasm)
        .no_modules(true)?
        .typescript(false)
        .remove_name_section(matches!(packing, Packing::Smallest))
        .remove_producers_section(true)
        .generate(folder)
}

pub fn write(wasm: &Path, folder: &Path, packing: Packing) -> Result<()> {
    let mut index = with_includes(&fs::read_to_string("index.html")?)?;
    if let Some(address) = std::env::var("DAC_SITE_URL").ok().filter(|text| !text.is_empty()) {
        index = preview::with_address(&index, &address)?;
    }
    if folder.exists() {
        fs::remove_dir_all(folder).with_context(|| format!("cannot clear {}", folder.display()))?;
    }
    bind(wasm, &folder.join("pkg"), packing)?;
    copy_folder(Path::new("www"), &folder.join("www"))?;
    fs::write(folder.join("index.html"), with_one_stylesheet(&index, folder)?)?;
    let files: Files = &|path| Ok(fs::read(folder.join(path))?);
    let bindings = text(files, BINDINGS)?.replace(OWN_ADDRESS, "document.currentScript.src");
    fs::write(folder.join(BINDINGS), bindings)?;
    let wasm = packed::wasm(files, packing)?;
    let page = one_file::page(files, &wasm).context("cannot make the one-file page")?;
    fs::write(folder.join("dac-spectrum.html"), page)?;
    // With the bindings in it, the worker's script loads nothing, so it also runs from a blob.
    let worker = minify::script(&[text(files, BINDINGS)?, text(files, WORKER)?].join("\n"));
    fs::write(folder.join("pkg/packed.js"), packed::script(files, &wasm, &worker)?)?;
    Ok(fs::write(folder.join(WORKER), worker)?)
}

/// Each view's markup is a file of its own, which a line `<!--#include PATH -->` brings in.
fn with_includes(html: &str) -> Result<String> {
    let expanded = |line: &str| match line.trim().strip_prefix("<!--#include ") {
        Some(rest) => {
            let path = rest.trim_end_matches("-->").trim();
            fs::read_to_string(path).with_context(|| format!("cannot include {path}"))
        }
        None => Ok(format!("{line}\n")),
    };
    html.lines().map(expanded).collect()
}

/// Joins the stylesheets in the site's folder, since the first chart waits for every request.
fn with_one_stylesheet(html: &str, folder: &Path) -> Result<String> {
    let links = minify::regex(r#"<link rel="stylesheet" href="(www/[^/"]+)">\n"#);
    let mut joined = String::new();
    for link in links.captures_iter(html) {
        let file = folder.join(&link[1]);
        joined +=
            &fs::read_to_string(&file).with_context(|| format!("cannot read {}", &link[1]))?;
        fs::remove_file(file)?;
    }
    fs::write(folder.join(STYLESHEET), minify::style(&joined))?;
    let link = format!("<link rel=\"stylesheet\" href=\"{STYLESHEET}\">\n</head>");
    Ok(links.replace_all(html, "").replacen("</head>", &link, 1))
}

fn copy_folder(from: &Path, to: &Path) -> Result<()> {
    fs::create_dir_all(to)?;
    for entry in fs::read_dir(from)? {
        let entry = entry?;
        let (source, target) = (entry.path(), to.join(entry.file_name()));
        if source.ends_with("www/views") {
            continue;
        } else if source.is_dir() {
            copy_folder(&source, &target)?;
        } else if !source.to_string_lossy().ends_with(".d.ts") {
            fs::copy(source, target)?;
        }
    }
    Ok(())
}
