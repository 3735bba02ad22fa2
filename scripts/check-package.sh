#!/usr/bin/env bash
# Reproduces the paper's experiment three ways, each without the checkout: by a native program that
# has the packaged crate as a git dependency, and by the command, installed from the package and
# from a git URL. Usage: scripts/check-package.sh TARGET_DIR
set -euo pipefail

target=$(mkdir -p "$1" && cd "$1" && pwd)
work="$target/package-check/work"
# Under target/package, cargo does not look further up for a workspace.
crate="$work/target/package/crate"
rm -rf "$work"
mkdir -p "$crate" "$work/program/src"

commit_all() {
    git -C "$1" init --quiet
    git -C "$1" add .
    git -C "$1" -c user.name=test -c user.email=test@example.invalid -c commit.gpgsign=false commit --quiet --message package
}

# Reads rows of q, i, γ in theory, γ simulated and its standard error, with any headers.
check_experiment() {
    awk -F, -v name="$1" 'function gap(a, b) { return a > b ? a - b : b - a }
        $1 != "q" { rows++; if (gap($3, $4) > 4 * $5 + 5e-4 || ($2 == 20 && gap($4, 2 * $1) > 0.005)) { print "off: " $0; wrong++ } }
        END { print name ": " rows " rows, " wrong + 0 " off the theory"; exit !(rows == 60 && !wrong) }'
}

# check_command NAME SOURCE_OPTIONS...
check_command() {
    local root="$work/installed-$1"
    # The tests have compiled the dependencies, and the crate itself is quickest unoptimized.
    cargo install --quiet --locked --debug --features cli --root "$root" --target-dir "$target" \
        --config profile.dev.package.dac-spectrum.opt-level=0 "${@:2}"
    (cd / && "$root/bin/dac-spectrum" '#q=0.6&compare=0.7_0.8&steps=20&method=paper' --csv expansion) |
        check_experiment "The command from $1"
    # A figure needs the fonts, so they must have come with the package.
    "$root/bin/dac-spectrum" q=0.8 steps=60 overlay=2_3_8 --bare --size 85mm \
        --save "$root/spectrum.pdf" --save "$root/expansion.csv" 2>"$root/warnings"
    if [[ -s $root/warnings || $(wc -l <"$root/expansion.csv") -ne 61 ]] || ! grep -aq /FontFile2 "$root/spectrum.pdf"; then
        echo "error: the command from $1 did not save its figure and table as it should, in $root" >&2
        exit 1
    fi
}

cargo package --locked --quiet --allow-dirty --no-verify --package dac-spectrum --target-dir "$work/target"
# With the package's own fixed dates, cargo would take an earlier build for a fresh one.
tar -xmzf "$work"/target/package/dac-spectrum-*.crate -C "$crate" --strip-components 1

# A clone has the original manifest, and the build helper beside the crate.
cp -R "$crate" "$work/clone"
cp -R Cargo.toml Cargo.lock xtask "$work/clone"
commit_all "$work/clone"
commit_all "$crate"

cat >"$work/program/Cargo.toml" <<MANIFEST
[package]
name = "reproduce"
version = "0.0.0"
edition = "2024"

[workspace]

[dependencies]
dac-spectrum = { git = "file://$crate" }
MANIFEST
cp examples/papers_experiment.rs "$work/program/src/main.rs"
# The same versions as the crate's own build, so that nothing new is fetched.
cp "$crate/Cargo.lock" "$work/program"

# refuse_crates WHO PATTERN TREE_OPTIONS...
refuse_crates() {
    local compiled
    compiled=$(cargo tree --quiet --edges normal,build --prefix none "${@:3}")
    if grep -E "^($2)" <<<"$compiled"; then
        echo "error: $1 compiles the crates above, which it does not need" >&2
        exit 1
    fi
}
command_only='clap|indicatif|png|rayon|resvg|signal-hook|svg2pdf|tempfile|usvg|wuff'
refuse_crates "a native dependent" "plotters|postcard|serde_json|form_urlencoded|wasm-bindgen|$command_only" \
    --manifest-path "$work/program/Cargo.toml"
refuse_crates "the page" "$command_only" --locked --package dac-spectrum --features page --target wasm32-unknown-unknown

# The crate's own target folder already holds the derive macros, which take longest to compile.
cargo run --quiet --manifest-path "$work/program/Cargo.toml" --target-dir "$target" | check_experiment "The library"
check_command package --path "$crate"
check_command git --git "file://$work/clone" dac-spectrum
