//! The notices that the page's crates and its typeface ask to have shipped with them.
//!
//! Cargo says which crates of the lock file go into the wasm, and each crate's own files give the
//! text. The tools that do this take minutes to compile, which a first build would have to wait for.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result, ensure};
use serde_json::Value;

use crate::files::FONT_LICENCE;

const OWN_CRATE: &str = "dac-spectrum";
const OWN_MIT: &str = "LICENSE-MIT";
const TARGET: &str = "wasm32-unknown-unknown";
/// Where the terms begin in the MIT licence, after its copyright line.
const MIT_TERMS: &str = "Permission is hereby granted";
const RULE: &str = "========================================================================";

/// The text of `licences.txt`. The sources are read from the current folder.
pub fn notices() -> Result<String> {
    let own_mit = fs::read_to_string(OWN_MIT)?;
    let mit_terms = &own_mit[own_mit.find(MIT_TERMS).context("the MIT licence has no terms")?..];
    let mut text = String::from(
        "Licences of DAC Spectrum, and of what it is built from.\n\
         Where a part offers a choice that includes the MIT licence, that is the one given.\n",
    );
    text += &section("DAC Spectrum (MIT OR Apache-2.0)", &own_mit);
    text += &section("The Inter typeface (OFL-1.1)", &fs::read_to_string(FONT_LICENCE)?);
    let of_rust = format!("Copyright (c) The Rust Project Contributors\n\n{mit_terms}");
    text += &section("Rust's standard library (MIT OR Apache-2.0)", &of_rust);
    // Cargo does not list what the standard library itself is built from.
    let of_allocator = format!("Copyright (c) 2014 Alex Crichton\n\n{mit_terms}");
    text +=
        &section("dlmalloc, the standard library's allocator (MIT OR Apache-2.0)", &of_allocator);

    let mut crates_by_notice: BTreeMap<String, Vec<String>> = BTreeMap::new();
    for package in linked_packages()? {
        let heading = format!(
            "{} {} ({})",
            field(&package, "name"),
            field(&package, "version"),
            field(&package, "license")
        );
        crates_by_notice.entry(notice_of(&package, mit_terms)?).or_default().push(heading);
    }
    for (notice, crates) in &crates_by_notice {
        text += &section(&crates.join("\n"), notice);
    }
    Ok(text)
}

fn section(heading: &str, notice: &str) -> String {
    format!("\n{RULE}\n{heading}\n{RULE}\n\n{}\n", notice.trim())
}

fn field<'a>(package: &'a Value, name: &str) -> &'a str {
    package[name].as_str().unwrap_or_default()
}

/// Cargo's description of each other crate whose code may be in the wasm.
fn linked_packages() -> Result<Vec<Value>> {
    let tree = cargo(&[
        "tree",
        "--package",
        OWN_CRATE,
        "--target",
        TARGET,
        "--edges",
        "normal,no-proc-macro",
        "--prefix",
        "none",
    ])?;
    let mut metadata: Value = serde_json::from_str(&cargo(&[
        "metadata",
        "--format-version",
        "1",
        "--filter-platform",
        TARGET,
    ])?)?;
    let mut packages: Vec<Value> = serde_json::from_value(metadata["packages"].take())?;
    packages.retain(|package| {
        let id =
            [field(package, "name"), &format!("v{}", field(package, "version"))].map(String::from);
        id[0] != OWN_CRATE && tree.lines().any(|line| line.split(' ').take(2).eq(&id))
    });
    Ok(packages)
}

/// What a command of Cargo's prints about the page's features, under the lock file.
fn cargo(arguments: &[&str]) -> Result<String> {
    let program = std::env::var_os("CARGO").unwrap_or(env!("CARGO").into());
    let output =
        Command::new(program).args(arguments).args(["--locked", "--features", "page"]).output()?;
    ensure!(
        output.status.success(),
        "cargo {} failed: {}",
        arguments[0],
        String::from_utf8_lossy(&output.stderr)
    );
    Ok(String::from_utf8(output.stdout)?)
}

/// A crate's MIT licence if that alone will do, or else all its licence files.
fn notice_of(package: &Value, mit_terms: &str) -> Result<String> {
    let name = field(package, "name");
    let licence = field(package, "license");
    let texts = licence_files(Path::new(field(package, "manifest_path")))?;
    let offers_mit = licence.contains("MIT") && !licence.contains(" AND ");
    if !offers_mit {
        ensure!(
            !texts.is_empty(),
            "the crate {name} is under {licence}, and ships no licence file"
        );
        return Ok(texts.join("\n\n"));
    }
    // Some crates leave their licence file out of their package.
    let stated = || {
        format!(
            "Copyright (c) the authors of {name}, {}\n\n{mit_terms}",
            field(package, "repository")
        )
    };
    Ok(texts.into_iter().find(|text| text.contains(MIT_TERMS)).unwrap_or_else(stated))
}

/// The texts of the licence files beside a manifest, in the order of their names.
fn licence_files(manifest: &Path) -> Result<Vec<String>> {
    let mut texts = BTreeMap::new();
    for entry in fs::read_dir(manifest.parent().context("a manifest has no folder")?)? {
        let path = entry?.path();
        let name = path.file_name().unwrap_or_default().to_string_lossy().to_uppercase();
        let is_notice = ["LICEN", "COPYING", "NOTICE"].iter().any(|start| name.starts_with(start));
        if is_notice && path.is_file() {
            texts.insert(name, fs::read_to_string(&path)?.replace('\r', ""));
        }
    }
    Ok(texts.into_values().collect())
}
