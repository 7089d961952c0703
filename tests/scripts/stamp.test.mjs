import assert from "node:assert/strict";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { test } from "node:test";
import { Stamp } from "../../scripts/lib/stamp.mjs";

const LONG_AGO = new Date("2020-01-01");

/** @type {Record<string, (at: (name: string) => string) => void>} */
const CHANGES = {
  "an edit that keeps the size and the date": (at) => write(at("src/a.cs"), "two"),
  "a new source": (at) => write(at("src/b.cs"), ""),
  "a renamed source": (at) => fs.renameSync(at("src/a.cs"), at("src/b.cs")),
  "a removed source": (at) => fs.rmSync(at("src/a.cs")),
  "an output that something else has replaced": (at) => fs.writeFileSync(at("app.dll"), "new"),
  "a removed output": (at) => fs.rmSync(at("app.dll")),
  "a damaged record": (at) => write(at("stamp.json"), "{"),
};

for (const [name, change] of Object.entries(CHANGES)) {
  test(`A build is stale after ${name}`, (context) => {
    const { at, open } = built(context);
    change(at);
    assert.equal(open().isCurrent(open().read(["src"])), false);
  });
}

test("A build is current if only a source's date has changed", (context) => {
  const { at, open } = built(context);
  fs.utimesSync(at("src/a.cs"), new Date(), new Date());
  assert.equal(open().isCurrent(open().read(["src"])), true);
});

test("A changed source with an old date gets one that MSBuild notices", (context) => {
  const { at, open } = built(context);
  write(at("src/a.cs"), "two");
  open().touchChanged(open().read(["src"]));
  assert.ok(fs.statSync(at("src/a.cs")).mtime > fs.statSync(at("app.dll")).mtime);
});

/** @param {import("node:test").TestContext} context */
function built(context) {
  const root = fs.mkdtempSync(path.join(os.tmpdir(), "waxseal-stamp-"));
  context.after(() => fs.rmSync(root, { recursive: true }));
  const at = (/** @type {string} */ name) => path.join(root, name);
  const open = () => new Stamp(at("stamp.json"), root);
  fs.mkdirSync(at("src"));
  write(at("src/a.cs"), "one");
  write(at("app.dll"), "old");
  open().save(open().read(["src"]), [at("app.dll")]);
  return { at, open };
}

/** @type {(file: string, text: string) => void} */
function write(file, text) {
  fs.writeFileSync(file, text);
  fs.utimesSync(file, LONG_AGO, LONG_AGO);
}
