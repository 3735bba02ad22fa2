# shellcheck shell=bash
# Installs what the tests and benchmarks need beyond Rust. Sourced by build.sh.

# require PACKAGE COMMAND...: one of the commands must exist, or Debian's package is installed.
# Only root installs; anyone else is told what is missing.
require() {
    local package=$1 command
    shift
    for command in "$@"; do
        has "$command" && return
    done
    if [[ $EUID -ne 0 ]] || ! has apt-get; then
        fail "$1 is missing. Install it (on Debian: sudo apt-get install $package) and run this again."
    fi
    say "Installing $package"
    [[ -n ${apt_updated:-} ]] || apt-get -qq update
    apt_updated=1
    DEBIAN_FRONTEND=noninteractive apt-get -qq install --yes --no-install-recommends "$package" >/dev/null
}

prepare_chromium() {
    require nodejs node
    require npm npm
    require chromium chromium chromium-browser google-chrome "${CHROMIUM:-chromium}"
    if [[ ! node_modules/.package-lock.json -nt package-lock.json ]]; then
        say "Installing the JavaScript tools"
        npm ci
    fi
}

prepare_linters() {
    require shellcheck shellcheck
    if ! cargo fmt --version >/dev/null 2>&1 || ! cargo clippy --version >/dev/null 2>&1; then
        rustup component add rustfmt clippy || fail "rustfmt and clippy are missing. Install both and run this again."
    fi
}

prepare_other_browsers() {
    require firefox-esr firefox-esr firefox
    require webkit2gtk-driver WebKitWebDriver
    require xvfb Xvfb
}
