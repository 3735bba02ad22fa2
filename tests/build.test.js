// build.sh on other people's machines. Each is a folder with a PATH of mock tools, which log their calls.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, readdirSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { ROOT, findProgram } from "./browser/harness.js";

const SYSTEM_TOOLS = ["cat", "cut", "dirname", "mkdir", "mktemp", "rm", "sed"];
const WASM_LIBRARIES = "lib/rustlib/wasm32-unknown-unknown/lib";
const OPTIONAL_TOOLS = ["firefox", "WebKitWebDriver", "Xvfb", "rsvg-convert", "pdftotext"];

function machine(context) {
  // The space catches a missing pair of quotes.
  const home = mkdtempSync(path.join(tmpdir(), "dac spectrum-"));
  context.after(() => rmSync(home, { recursive: true }));
  const at = (name) => path.join(home, name);
  const write = (name, text = "") => {
    mkdirSync(path.dirname(at(name)), { recursive: true });
    writeFileSync(at(name), text, { mode: 0o755 });
  };
  const mock = (name, body = "") => write(name, `#!/bin/sh\necho "${name} $*" >>"$HOME/log"\n${body}\n`);

  for (const name of ["build.sh", "Cargo.toml", "scripts"]) cpSync(path.join(ROOT, name), at(`project/${name}`), { recursive: true });
  // A browser of the real machine must not be found.
  const places = readFileSync(at("project/scripts/chromium-places.txt"), "utf8");
  write("project/scripts/chromium-places.txt", places.replaceAll(/^\//gm, "~/root/"));
  mock("project/scripts/check-package.sh");
  for (const name of ["cc", "git", "npm", "shellcheck"]) mock(`bin/${name}`);
  mock("bin/id", "echo 1000");
  mock("bin/node", "echo v20.0.0");
  for (const name of SYSTEM_TOOLS) symlinkSync(findProgram(name), at(`bin/${name}`));
  write("without-compgen", "enable -n compgen 2>/dev/null || true");

  return {
    mock,
    remove: (name) => rmSync(at(name)),
    /** A toolchain. The one called `system` is on the PATH. */
    rust(name, { version = "1.95.0", wasm = false } = {}) {
      mock(`${name}/bin/rustc`, `if [ "$1" = --version ]; then echo "rustc ${version}"; else echo "$HOME/${name}"; fi`);
      mock(`${name}/bin/cargo`);
      if (wasm) write(`${name}/${WASM_LIBRARIES}/libcore-0.rlib`);
    },
    /** rustup, off the PATH, with the toolchain called `managed`. */
    rustup({ adds = true } = {}) {
      const folder = `"$HOME/managed/${WASM_LIBRARIES}"`;
      const add = adds ? `mkdir -p ${folder}; : >${folder}/libcore-0.rlib` : ":";
      mock(".cargo/bin/rustup", `case $1 in which) echo "$HOME/managed/bin/rustc";; target) ${add};; esac`);
    },
    run(command, environment = {}) {
      write("log");
      const env = { HOME: home, TMPDIR: home, PATH: `${at("system/bin")}:${at("bin")}`, BASH_ENV: at("without-compgen"), ...environment };
      const { status, stderr } = spawnSync(findProgram("bash"), [at("project/build.sh"), command], { env, encoding: "utf8" });
      return { status, said: stderr.replaceAll(home, "~"), log: readFileSync(at("log"), "utf8") };
    },
  };
}

function workingMachine(context) {
  const box = machine(context);
  box.rust("system", { wasm: true });
  return box;
}

function assertBuiltBy(toolchain, { status, said, log }) {
  assert.equal(status, 0, said);
  assert.match(log, new RegExp(`^${toolchain}/bin/cargo rustc .*wasm32`, "m"));
  assert.doesNotMatch(log, /build-std/);
}

test("a compiler that has the target is used, in a bash without compgen", (context) => {
  const box = workingMachine(context);
  box.rust("managed", { wasm: true });
  box.rustup();
  for (const command of ["build", "draft", "serve"]) assertBuiltBy("system", box.run(command));
});

for (const [fault, system] of [["has no wasm target", {}], ["is too old", { version: "1.63.0", wasm: true }], ["is absent", null]]) {
  for (const wasm of [true, false]) {
    test(`rustup's compiler, ${wasm ? "with" : "without"} the target, replaces one that ${fault}`, (context) => {
      const box = machine(context);
      if (system) box.rust("system", system);
      box.rust("managed", { wasm });
      box.rustup();
      const result = box.run("build");
      assertBuiltBy("managed", result);
      assert.equal(result.log.includes("rustup target add"), !wasm);
      assert.doesNotMatch(result.log, /system\/bin\/cargo/);
    });
  }
}

test("with no compiler that will do, the cause is named and nothing is compiled", (context) => {
  const box = machine(context);
  const assertRefused = (cause) => {
    const { status, said, log } = box.run("build");
    assert.equal(status, 1);
    assert.match(said, cause);
    assert.doesNotMatch(log, /bin\/cargo/);
  };
  assertRefused(/cargo or rustc is missing/);
  box.rust("system", { version: "1.63.0" });
  assertRefused(/or later is needed, but ~\/system\/bin\/rustc says: rustc 1.63.0/);
  box.rust("system");
  assertRefused(/~\/system\/bin\/rustc has no wasm32-unknown-unknown target.*rustup\.rs/);
  box.rust("managed");
  box.rustup({ adds: false });
  assertRefused(/has no wasm32-unknown-unknown target.*rustup target add/);
  box.rust("managed", { version: "1.70.0", wasm: true });
  assertRefused(/rustup's compiler is older than .*rustup update/);
});

test("without root, all that can run does, and the rest is listed last", (context) => {
  const box = workingMachine(context);
  box.mock("bin/apt-get");
  box.remove("bin/shellcheck");
  const { status, said, log } = box.run("test");
  assert.equal(status, 0, said);
  assert.match(said, /Skipped:\n.*shellcheck is missing.*\n.*browser tests: chromium is missing.*\n$/);
  for (const call of [/cargo test .*--all-features/, /cargo rustc /, /cargo doc/, /test-released/, /npm run --silent lint/]) assert.match(log, call);
  assert.doesNotMatch(log, /apt-get|check-package|npm run --silent test\n/);

  box.mock("bin/node", "echo v18.19.0");
  assert.match(box.run("check").said, /Skipped:[^]*Node 20 or later is needed, and .* is v18.19.0/);
});

test("Chrome is found where macOS keeps it, and a browser test's skip is listed", (context) => {
  for (const folder of ["Applications", "root/Applications"]) {
    const box = workingMachine(context);
    box.mock(`${folder}/Google Chrome.app/Contents/MacOS/Google Chrome`);
    box.mock("bin/npm", `if [ "$3" = test ]; then echo "WebKit: Xvfb is missing." >>"$DAC_SKIPPED"; fi`);
    const { status, said } = box.run("test");
    assert.equal(status, 0, said);
    assert.match(said, /Skipped:\n +WebKit: Xvfb is missing.\n$/);
    assert.match(box.run("test", { CHROMIUM: "/no/chrome" }).said, /CHROMIUM is "\/no\/chrome", which is not a program/);
  }
});

test("with CI set, any missing tool is an error", (context) => {
  const box = workingMachine(context);
  for (const tool of ["chromium", ...OPTIONAL_TOOLS]) box.mock(`bin/${tool}`);
  const [{ log: tests }, { said, log }] = [box.run("test"), box.run("release", { CI: "1" })];
  assert.match(said, /Passed\n$/);
  for (const call of [...tests.split("\n"), "check-package", "test-browsers"]) assert.ok(log.includes(call), `a release runs ${call}`);
  // Firefox is left out, since on a Mac the real one would be found.
  for (const tool of [...OPTIONAL_TOOLS.slice(1, 3).reverse(), "git", ...OPTIONAL_TOOLS.slice(3).reverse(), "chromium", "npm", "shellcheck"]) {
    box.remove(`bin/${tool}`);
    const { status, said } = box.run("release", { CI: "1" });
    assert.equal(status, 1);
    assert.match(said, new RegExp(`error: ${tool} is missing.*nothing is skipped`));
  }
});

test("root installs what is missing", (context) => {
  const box = workingMachine(context);
  box.mock("bin/id", "echo 0");
  box.mock("bin/chromium");
  box.mock("bin/apt-get");
  const { log } = box.run("release");
  for (const name of ["webkit2gtk-driver", "xvfb", "librsvg2-bin", "poppler-utils"]) assert.match(log, new RegExp(`apt-get -qq install .* ${name}\n`));
});

test("a step that fails is not taken for one that was skipped", (context) => {
  // The page's build and the native tests run side by side, and neither may hide the other's failure.
  const cargo = ["rustc", "test"].map((command) => ["system/bin/cargo", `[ "$1" != ${command} ]`]);
  for (const [tool, body = "exit 1"] of [["bin/shellcheck"], ["bin/npm"], ["project/scripts/check-package.sh"], ...cargo]) {
    const box = workingMachine(context);
    box.mock(tool, body);
    const { status, said } = box.run("release");
    assert.equal(status, 1, tool);
    assert.doesNotMatch(said, /Passed/);
  }
});

test("a browser test without its tool is skipped and noted, but fails with CI set", (context) => {
  const folder = mkdtempSync(path.join(tmpdir(), "dac-spectrum-"));
  context.after(() => rmSync(folder, { recursive: true }));
  const list = path.join(folder, "skipped");
  const script = `import { test } from "node:test";
    import { optionalProgram } from "${pathToFileURL(path.join(ROOT, "tests/browser/harness.js"))}";
    test("A picture", (context) => void optionalProgram(context, "absent-tool"));`;
  const run = (env) => spawnSync(process.execPath, ["--input-type=module", "--eval", script], { env: { DAC_SKIPPED: list, ...env } }).status;
  assert.deepEqual([run({ CI: "1" }), existsSync(list)], [1, false]);
  assert.deepEqual([run({}), readFileSync(list, "utf8")], [0, "A picture: absent-tool is missing.\n"]);
});

test("the scripts use nothing that bash 3.2 lacks", () => {
  const newer = /\b(mapfile|readarray|coproc|globstar|wait -n)\b|\b(declare|local) -[Agn]|\$\{\w+(,|\^|@)|\[-\d+\]|\[\[ -v |&>>|\|&|;;?&/;
  const scripts = readdirSync(path.join(ROOT, "scripts")).filter((name) => name.endsWith(".sh"));
  for (const name of ["build.sh", ".ci/run", ...scripts.map((name) => `scripts/${name}`)]) {
    assert.doesNotMatch(readFileSync(path.join(ROOT, name), "utf8"), newer, name);
  }
});
