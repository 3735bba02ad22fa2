#!/usr/bin/env bash
# Builds, serves, tests and measures DAC Spectrum. Each command fetches what it lacks.
# This and the scripts that it sources keep to bash 3.2, which is what macOS has.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")"

TARGET_DIR=${CARGO_TARGET_DIR:-target}
export DAC_COMMAND="$TARGET_DIR/debug/dac-spectrum"

usage() {
    cat <<'USAGE'
Usage: ./build.sh [COMMAND]

  build         Write the static site and the one-file page to dist/ (the default)
  draft         The same, quickly, for development. The page is larger and slower
  serve [PORT]  Build, then serve dist/ on loopback (port 8080, or $PORT; 0 takes any free one)
  lint          Run the formatter check, the linters, the type check and rustdoc
  check         Lint, then run the native tests and one browser test of a draft
  test          Lint, and run the native tests and those in Chromium
  release       The same, then the packaging test, Firefox and WebKit
  bench [PART]  Measure speed and memory. The parts are kernels, start, drag, frames, simulation,
                send, memory and command

DAC_SITE_URL is the address at which the site will be published, for its links and their previews.
A step whose tool is missing is skipped, and listed at the end. With CI set, it is an error.
USAGE
}

has() { command -v "$1" >/dev/null 2>&1; }
say() { printf '==> %s\n' "$*" >&2; }
fail() {
    printf 'error: %s\n' "$*" >&2
    exit 1
}

# shellcheck source=scripts/rust-toolchain.sh
source scripts/rust-toolchain.sh
# shellcheck source=scripts/wasm-toolchain.sh
source scripts/wasm-toolchain.sh
# shellcheck source=scripts/test-tools.sh
source scripts/test-tools.sh

# Always in its own profile, so that its many dependencies are compiled once, and not optimized.
XTASK_OPTIONS=(--locked --package xtask --profile tool)
XTASK=(cargo run --quiet "${XTASK_OPTIONS[@]}" --)
CRATE_OPTIONS=(--locked --package dac-spectrum)

# build_site PROFILE XTASK_COMMAND FOLDER
build_site() {
    say "Building the page"
    # Cargo optimizes across crates only when a cdylib is the one thing asked for.
    wasm_cargo rustc --profile "$1" --lib --crate-type cdylib
    "${XTASK[@]}" "$2" "$TARGET_DIR/wasm/$WASM_TARGET/$1/dac_spectrum.wasm" "$3"
    say "The $2 is in $3/"
}

build() { build_site page site dist; }
draft() { build_site draft draft "$1"; }

serve() {
    local port=${1:-${PORT:-8080}}
    say "Preparing the server. The first run compiles for a few minutes"
    "${XTASK[@]}" check-port "$port"
    build
    exec "${XTASK[@]}" serve dist "$port"
}

lint() {
    say "Linting"
    if can "Rust's formatting" obtain_component rustfmt fmt; then
        cargo fmt --all --check
    fi
    if can "Rust's lints" obtain_component clippy clippy; then
        cargo clippy "${CRATE_OPTIONS[@]}" --all-targets -- -D warnings
        cargo clippy "${CRATE_OPTIONS[@]}" --all-targets --all-features -- -D warnings
        cargo clippy "${XTASK_OPTIONS[@]}" --all-targets -- -D warnings
        # In the page's profile, whose build then has the macros ready.
        wasm_cargo clippy --profile page --lib --examples
    fi
    RUSTDOCFLAGS="-D warnings" cargo doc "${CRATE_OPTIONS[@]}" --lib --no-deps --all-features
    if can "The shell scripts' lints" obtain shellcheck shellcheck; then
        shellcheck --external-sources build.sh scripts/*.sh .ci/run
    fi
    if can "JavaScript's lints and types" obtain_node; then
        npm run --silent lint
        npm run --silent types
    fi
}

native_tests() {
    say "Native tests"
    cargo test "${CRATE_OPTIONS[@]}" --all-features
    cargo test "${XTASK_OPTIONS[@]}"
    if can "The command's released behaviour" obtain_node; then
        npm run --silent test-released
    fi
    if can "The manual's Python" obtain_pandas; then
        npm run --silent test-python
    fi
}

check() {
    lint
    native_tests
    if can "The browser test" obtain_chromium; then
        draft "$TARGET_DIR/draft-site"
        say "Browser test"
        DAC_SITE="$TARGET_DIR/draft-site" npm run --silent smoke
    fi
}

run_tests() {
    # Keeping what a later edit could reuse slows a first build.
    export CARGO_INCREMENTAL=0
    lint
    # Each leaves a core idle for much of its time, so they run side by side. Unlike a background
    # job, a pipeline ends on Ctrl+C, and fails if either side does.
    CARGO_TERM_QUIET=true build >&2 | native_tests
    if can "The tests of this script" obtain_node; then
        say "Tests of this script"
        npm run --silent test-build
    fi
    if can "The browser tests" obtain_chromium; then
        obtain_test_helpers
        say "Browser tests"
        npm run --silent test
    fi
}

release() {
    run_tests
    if can "The packaging test" obtain git git; then
        say "Packaging test"
        scripts/check-package.sh "$TARGET_DIR"
    fi
    if can "Firefox and WebKit" obtain_chromium; then
        obtain_other_browsers
        say "Firefox and WebKit"
        npm run --silent test-browsers
    fi
}

# bench [PART]: builds only what that part needs.
bench() {
    obtain_chromium || fail "$lacking"
    [[ $1 == kernels || $1 == command ]] || build
    if [[ -z $1 || $1 == kernels || $1 == command ]]; then
        say "Building the benchmarks"
        cargo build --locked --release --features cli --example kernels --bin dac-spectrum
        wasm_cargo build --profile page --example kernels
        "${XTASK[@]}" bind "$TARGET_DIR/wasm/$WASM_TARGET/page/examples/kernels.wasm" "$TARGET_DIR/bench"
    fi
    node benches/run.js ${1:+"$1"}
}

case ${1:-build} in
    build) job=(build) ;;
    draft) job=(draft dist) ;;
    serve) job=(serve "${2:-}") ;;
    lint | check | release) job=(listing_skipped "$1") ;;
    test) job=(listing_skipped run_tests) ;;
    bench) job=(bench "${2:-}") ;;
    help | -h | --help)
        usage
        exit
        ;;
    *)
        usage >&2
        fail "\"$1\" is not a command."
        ;;
esac
prepare_rust
prepare_wasm_toolchain
"${job[@]}"
