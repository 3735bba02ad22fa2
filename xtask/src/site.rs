//! Writes the static site, and the same page as one self-contained file.

use std::fs;
use std::io::Write;
use std::path::Path;

use anyhow::{Context, Result, ensure};
use base64::prelude::{BASE64_STANDARD, Engine};
use flate2::Compression;
use flate2::write::GzEncoder;
use wasm_bindgen_cli_support::Bindgen;

const STYLES: [&str; 3] = ["www/theme.css", "www/controls.css", "www/views.css"];
const FONTS: [&str; 2] = ["fonts/inter-regular.woff2", "fonts/inter-semibold.woff2"];
const BINDINGS: &str = "pkg/dac_spectrum.js";
const WASM: &str = "pkg/dac_spectrum_bg.wasm";

/// Generates the bindings as a classic script, the only kind that also runs from `file://`.
pub fn bind(wasm: &Path, folder: &Path) -> Result<()> {
    Bindgen::new()
        .input_path(wasm)
        .no_modules(true)?
        .typescript(false)
        .remove_name_section(true)
        .remove_producers_section(true)
        .generate(folder)
}

pub fn write(wasm: &Path, folder: &Path) -> Result<()> {
    if folder.exists() {
        fs::remove_dir_all(folder).with_context(|| format!("cannot clear {}", folder.display()))?;
    }
    bind(wasm, &folder.join("pkg"))?;
    fs::copy("index.html", folder.join("index.html"))?;
    copy_folder(Path::new("www"), &folder.join("www"))?;
    fs::write(folder.join("dac-spectrum.html"), single_file(folder)?)?;
    Ok(())
}

fn copy_folder(from: &Path, to: &Path) -> Result<()> {
    fs::create_dir_all(to)?;
    for entry in fs::read_dir(from)? {
        let entry = entry?;
        let (source, target) = (entry.path(), to.join(entry.file_name()));
        if source.is_dir() {
            copy_folder(&source, &target)?;
        } else if !source.to_string_lossy().ends_with(".d.ts") {
            fs::copy(source, target)?;
        }
    }
    Ok(())
}

fn single_file(site: &Path) -> Result<String> {
    let text = |path: &str| fs::read_to_string(site.join(path)).context(path.to_owned());
    let is_needed = |line: &&str| !line.starts_with(r#"<link rel="preload""#);
    let mut page: String = text("index.html")?.split_inclusive('\n').filter(is_needed).collect();
    for path in STYLES {
        let link = format!(r#"<link rel="stylesheet" href="{path}">"#);
        replace(&mut page, &link, &format!("<style>{}</style>", text(path)?))?;
    }
    for path in FONTS {
        let font = BASE64_STANDARD.encode(fs::read(site.join("www").join(path))?);
        replace(&mut page, path, &format!("data:font/woff2;base64,{font}"))?;
    }

    // Base64 hides repetition from a server's compression, so the wasm is compressed first.
    let mut wasm = GzEncoder::new(Vec::new(), Compression::best());
    wasm.write_all(&fs::read(site.join(WASM))?)?;
    let inlined = format!(
        "<script id=\"bindings\">{}</script>\n\
         <script id=\"worker\" type=\"text/plain\">{}</script>\n\
         <script id=\"wasm\" type=\"text/plain\">{}</script>\n\
         <script id=\"font-licence\" type=\"text/plain\">{}</script>",
        text(BINDINGS)?,
        text("www/worker.js")?,
        BASE64_STANDARD.encode(wasm.finish()?),
        text("www/fonts/LICENSE.txt")?,
    );
    replace(&mut page, &script_tag(BINDINGS), &inlined)?;
    let start = format!("<script>{}</script>", text("www/start.js")?);
    replace(&mut page, &script_tag("www/start.js"), &start)?;
    Ok(page)
}

fn script_tag(path: &str) -> String {
    format!(r#"<script src="{path}"></script>"#)
}

fn replace(page: &mut String, old: &str, new: &str) -> Result<()> {
    ensure!(page.contains(old), "the page no longer contains {old}");
    *page = page.replacen(old, new, 1);
    Ok(())
}
