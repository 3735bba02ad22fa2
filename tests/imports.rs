//! No source files import each other in a circle, and the library never imports the page.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

/// A path from the crate's root, such as `["codec", "Codec"]`.
type Route = Vec<String>;

#[derive(Default)]
struct Module {
    imports: Vec<Route>,
    /// What it only passes on, by `pub use`.
    exports: Vec<Route>,
}

fn read_module(source: &str, own: &[String]) -> Module {
    let mut module = Module::default();
    let source = source.split("#[cfg(test)]\nmod tests {").next().unwrap();
    for (start, _) in source.match_indices("use ") {
        let before = source[..start].rsplit('\n').next().unwrap();
        let routes = match before {
            "" => &mut module.imports,
            "pub " | "pub(crate) " | "pub(super) " => &mut module.exports,
            _ => continue,
        };
        let statement = source[start + 4..].split(';').next().unwrap();
        let (stem, names) = statement.split_once('{').unwrap_or(("", statement));
        for name in names.split([',', '}']).map(str::trim).filter(|name| !name.is_empty()) {
            let mut route = own.to_vec();
            for part in format!("{stem}{name}").split("::") {
                match part {
                    "crate" => route.clear(),
                    "super" => drop(route.pop()),
                    "self" => {}
                    _ => route.push(part.into()),
                }
            }
            routes.push(route);
        }
    }
    module
}

fn read_folder(folder: &Path, parent: &[String], modules: &mut BTreeMap<Route, Module>) {
    for path in folder.read_dir().unwrap().map(|entry| entry.unwrap().path()) {
        let name = path.file_stem().unwrap().to_str().unwrap().to_owned();
        let own = if name == "mod" || name == "lib" {
            parent.to_vec()
        } else {
            [parent, &[name]].concat()
        };
        if path.is_dir() {
            read_folder(&path, &own, modules);
        } else {
            modules.insert(own.clone(), read_module(&std::fs::read_to_string(path).unwrap(), &own));
        }
    }
}

/// The module that defines an item, found by following re-exports.
fn home<'a>(modules: &'a BTreeMap<Route, Module>, route: &[String]) -> &'a Route {
    let (found, module) =
        (0..=route.len()).rev().find_map(|end| modules.get_key_value(&route[..end])).unwrap();
    let passed_on = module.exports.iter().find(|export| export.last() == route.get(found.len()));
    passed_on.map_or(found, |export| home(modules, export))
}

fn imports() -> BTreeMap<String, BTreeSet<String>> {
    let mut modules = BTreeMap::new();
    read_folder(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src"), &[], &mut modules);
    let homes = |(own, module): (&Route, &Module)| {
        let homes = module.imports.iter().map(|route| home(&modules, route));
        (own.join("::"), homes.filter(|home| *home != own).map(|home| home.join("::")).collect())
    };
    modules.iter().map(homes).collect()
}

#[test]
fn no_files_import_each_other_in_a_circle() {
    let mut left = imports();
    assert!(left["codec::encoder"].contains("error"));
    // A file that imports none of those left, or that none of them imports, is in no circle.
    while let Some(free) = left.keys().find(|file| {
        left[*file].iter().all(|other| !left.contains_key(other))
            || left.values().all(|of| !of.contains(*file))
    }) {
        left.remove(&free.clone());
    }
    assert!(left.is_empty(), "in a circle: {:?}", left.keys());
}

#[test]
fn imports_point_down_the_layers() {
    let layer = |file: &str| {
        let layers =
            [("codec", 1), ("theory", 1), ("experiment", 2), ("page", 3), ("web", 4), ("bin", 4)];
        layers.into_iter().find(|(name, _)| file.starts_with(name)).unwrap_or(("", 0))
    };
    let view =
        |file: &str| Some(file.strip_prefix("page::views::")?.split("::").next()?.to_owned());
    for (file, imported) in imports() {
        for other in imported {
            assert!(
                layer(&other).1 < layer(&file).1 || layer(&other) == layer(&file),
                "{file} imports {other}"
            );
            let is_foreign =
                view(&other).is_some_and(|own| own != "shared" && view(&file) != Some(own));
            assert!(!is_foreign || file == "page::views", "{file} reaches into {other}");
        }
    }
}
