// A new user's first hour: init, test, deploy, and then break the contract.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { attempt, binOf } from "../lib/run.mjs";

/**
 * @param {string} waxseal The installed tool.
 * @param {string} feed The folder of packed packages.
 * @param {Record<string, string>} env Keeps the checkout's caches and programs out.
 */
export async function checkOwnContract(waxseal, feed, env) {
  // Under no nuget.config but the one that init writes.
  const parent = fs.mkdtempSync(path.join(os.tmpdir(), "waxseal-init-"));
  process.on("exit", () => fs.rmSync(parent, { recursive: true, force: true }));
  const project = path.join(parent, "my shop");
  /**
   * @param {boolean} succeeds
   * @param {string[]} command
   * @param {{ cwd?: string, PATH?: string }} [options]
   */
  const expect = async (succeeds, [program, ...args], { cwd = project, PATH = env.PATH } = {}) => {
    const { ok, output } = await attempt(program, args, { cwd, env: { ...env, PATH }, capture: true });
    assert.equal(ok, succeeds, `${args.join(" ")}:\n${output}`);
    return output;
  };

  await expect(true, [waxseal, "init", project, "--source", feed], { cwd: parent });
  const tested = await expect(true, ["dotnet", "test"]);
  assert.match(tested, /Passed: +4\b/);
  assert.doesNotMatch(tested, /warning (?!NU19)/);
  assert.ok(fs.existsSync(path.join(project, "tests/bin/Debug/net10.0/build-info/Bindings.json")));

  await withAnvil(async (url) => {
    const deploy = ["dotnet", "run", "--project", "deploy", "--", "--rpc-url", url];
    await expect(true, deploy);
    await expect(true, deploy);
    assert.equal(await rpc(url, "eth_blockNumber"), "0x1");
    const [record, verification] = fs.readdirSync(path.join(project, "deployments")).sort();
    const { contracts } = JSON.parse(fs.readFileSync(path.join(project, "deployments", record), "utf8"));
    assert.notEqual(await rpc(url, "eth_getCode", contracts.Predictions.address, "latest"), "0x");
    assert.ok(fs.existsSync(path.join(project, "deployments", verification, "Predictions.input.json")));
  });

  // With Node out of reach, a build passes only if it does not start the generator.
  const [dotnet, PATH] = [fs.realpathSync(onPath("dotnet")), pathWithoutNode(parent)];
  const build = [dotnet, "build", "bindings", "--no-restore"];
  await expect(true, build, { PATH });

  const file = path.join(project, "contracts/Predictions.sol");
  const [source, { mtime }] = [fs.readFileSync(file, "utf8"), fs.statSync(file)];
  const change = (/** @type {string} */ text) => {
    fs.writeFileSync(file, text);
    // The old date must not hide the change.
    fs.utimesSync(file, mtime, mtime);
  };
  change(source.replace("block.timestamp < prediction", "block.timestamp << prediction"));
  assert.match(await expect(false, build, { PATH }), /Node\.js was not found/);
  const line = source.split("\n").findIndex((each) => each.includes("revert TooEarly")) + 1;
  assert.match(await expect(false, build), new RegExp(`Predictions\\.sol\\(${line},\\d+\\): error SOL\\d+`));

  change(source.replace(/^ *Commitments\.verify.*$/m, "if (salt == 0) revert Commitments.WrongOpening();"));
  assert.match(
    await expect(false, ["dotnet", "test", "--no-restore"]),
    /Failed AnotherAnswer_IsRefused[^]*Passed: +3\b/,
  );

  const other = path.join(parent, "other");
  await expect(true, [waxseal, "init", other, "--source", feed, "--framework", "xunit"], { cwd: parent });
  assert.match(await expect(true, ["dotnet", "test"], { cwd: other }), /Passed: +4\b/);
  const generate = [waxseal, "generate", "--sources", "contracts", "--out", "out", "--namespace", "Other"];
  assert.match(await expect(true, generate, { cwd: other }), /Predictions/);
}

/** @param {string} name */
function onPath(name) {
  const file = process.platform === "win32" ? `${name}.exe` : name;
  const folders = (process.env.PATH ?? "").split(path.delimiter);
  return folders.map((folder) => path.join(folder, file)).find(fs.existsSync) ?? file;
}

/**
 * @param {string} parent
 * @returns {string} A PATH with only the shell that MSBuild needs.
 */
function pathWithoutNode(parent) {
  if (process.platform === "win32") return path.dirname(onPath("cmd"));
  const folder = fs.mkdtempSync(path.join(parent, "path-"));
  fs.symlinkSync(onPath("sh"), path.join(folder, "sh"));
  return folder;
}

/** @param {(url: string) => Promise<void>} use */
async function withAnvil(use) {
  const anvil = spawn(process.execPath, [binOf("@foundry-rs/anvil", "anvil"), "--port", "0"]);
  const ended = once(anvil, "exit");
  try {
    const host = await new Promise((resolve, reject) => {
      let printed = "";
      anvil.stdout.on("data", (text) => {
        const found = /Listening on (\S+)\s/.exec((printed += text));
        if (found) resolve(found[1]);
      });
      ended.then(() => reject(new Error(`Anvil did not start:\n${printed}`)));
    });
    await use(`http://${host}`);
  } finally {
    anvil.kill();
    await ended;
  }
}

/**
 * @param {string} url
 * @param {string} method
 * @param {unknown[]} params
 */
async function rpc(url, method, ...params) {
  const body = JSON.stringify({ jsonrpc: "2.0", id: 1, method, params });
  const answer = await fetch(url, { method: "POST", headers: { "content-type": "application/json" }, body });
  return /** @type {{ result: unknown }} */ (await answer.json()).result;
}
