// A new user's first hour: init, test, deploy, and then break the contract.
import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { startAnvil } from "../lib/background.mjs";
import { attempt } from "../lib/run.mjs";
import { scratchFolder } from "./stranger.mjs";

/** @typedef {import("./stranger.mjs").Stranger} Stranger */

/** @param {Stranger} stranger */
export async function checkOwnContract(stranger) {
  const { project, expect } = await init(stranger);
  const tested = await expect(true, ["dotnet", "test"]);
  assert.match(tested, /Passed: +4\b/);
  assert.doesNotMatch(tested, /warning (?!NU19)/);
  assert.ok(fs.existsSync(path.join(project, "tests/bin/Debug/net10.0/build-info/Bindings.json")));

  const { url, rpc, stop } = await startAnvil();
  const deploy = ["dotnet", "run", "--project", "deploy", "--", "--rpc-url", url];
  await expect(true, deploy);
  await expect(true, deploy);
  assert.equal(await rpc("eth_blockNumber"), "0x1");
  const [record, verification] = fs.readdirSync(path.join(project, "deployments")).sort();
  const { contracts } = JSON.parse(fs.readFileSync(path.join(project, "deployments", record), "utf8"));
  assert.notEqual(await rpc("eth_getCode", contracts.Predictions.address, "latest"), "0x");
  assert.ok(fs.existsSync(path.join(project, "deployments", verification, "Predictions.input.json")));
  await stop();

  // With Node out of reach, a build passes only if it does not start the generator.
  const [dotnet, PATH] = [fs.realpathSync(onPath("dotnet")), pathWithoutNode()];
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
}

/** @param {Stranger} stranger */
export async function checkXunitProject(stranger) {
  const { expect } = await init(stranger, "--framework", "xunit");
  assert.match(await expect(true, ["dotnet", "test"]), /Passed: +4\b/);
  const generate = ["generate", "--sources", "contracts", "--out", "out", "--namespace", "Other"];
  assert.match(await expect(true, [await stranger.tool("waxseal"), ...generate]), /Predictions/);
}

/**
 * Starts a project, under no nuget.config but the one that init writes.
 * @param {Stranger} stranger
 * @param {string[]} options
 */
async function init(stranger, ...options) {
  const project = path.join(scratchFolder("waxseal-init-"), "my shop");
  await stranger.run(await stranger.tool("waxseal"), ["init", project, "--source", stranger.feed, ...options]);
  /**
   * @param {boolean} succeeds
   * @param {string[]} command
   * @param {{ PATH?: string }} [variables]
   */
  const expect = async (succeeds, [program, ...args], variables = {}) => {
    const env = { ...stranger.env, ...variables };
    const { ok, output } = await attempt(program, args, { cwd: project, env, capture: true });
    assert.equal(ok, succeeds, `${args.join(" ")}:\n${output}`);
    return output;
  };
  return { project, expect };
}

/** @param {string} name */
function onPath(name) {
  const file = process.platform === "win32" ? `${name}.exe` : name;
  const folders = (process.env.PATH ?? "").split(path.delimiter);
  return folders.map((folder) => path.join(folder, file)).find(fs.existsSync) ?? file;
}

/** @returns {string} A PATH with only the shell that MSBuild needs. */
function pathWithoutNode() {
  if (process.platform === "win32") return path.dirname(onPath("cmd"));
  const folder = scratchFolder("waxseal-path-");
  fs.symlinkSync(onPath("sh"), path.join(folder, "sh"));
  return folder;
}
