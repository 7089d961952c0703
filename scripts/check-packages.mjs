// Uses what "npm run pack" left in dist/packages as a stranger would, in an empty folder outside the checkout.
import assert from "node:assert/strict";
import fs from "node:fs";
import { createRequire } from "node:module";
import os from "node:os";
import path from "node:path";
import { checkOwnContract } from "./checks/own-contract.mjs";
import { checkAuction } from "./lib/auction.mjs";
import { checkTemplates } from "./checks/templates.mjs";
import { inRoot } from "./lib/paths.mjs";
import { npm, run } from "./lib/run.mjs";
import { packages } from "./lib/steps.mjs";

const { version } = JSON.parse(fs.readFileSync(inRoot("package.json"), "utf8"));
const folder = fs.mkdtempSync(path.join(os.tmpdir(), "waxseal with spaces "));
process.on("exit", () => fs.rmSync(folder, { recursive: true, force: true }));

await writeNuGetConfig();
await check("the dotnet tool", checkTool);
await check("the tool without its native curve", checkManagedCurve);
await check("a new project", () => checkOwnContract(path.join(folder, "tools", "waxseal"), packages, outsideEnv()));
await check("the examples", checkExamples);
await check("an auction whose bidder is killed", checkKilledBidder);
await check("programs written for earlier releases", checkOldPrograms);
await check("the SDK's templates", () => checkTemplates(packages, version, path.join(folder, "cache")));
await check("the npm package", checkNpmPackage);

/**
 * @param {string} name
 * @param {() => Promise<void>} test
 */
async function check(name, test) {
  await test();
  console.log(`ok      ${name}`);
}

/**
 * Caches of its own, so that no earlier build of this version is picked up, and a PATH without the checkout's Anvil,
 * which npm has put there.
 */
function outsideEnv() {
  const searched = (process.env.PATH ?? "").split(path.delimiter);
  return {
    NUGET_PACKAGES: path.join(folder, "cache"),
    WAXSEAL_CACHE: path.join(folder, "nodes"),
    WAXSEAL_HOME: path.join(folder, "home"),
    PATH: searched.filter((entry) => path.basename(entry) !== ".bin").join(path.delimiter),
  };
}

/**
 * Runs in the empty folder.
 * @param {string} program
 * @param {string[]} args
 * @param {string} [subfolder]
 */
function runOutside(program, args, subfolder = "") {
  return run(program, args, { cwd: path.join(folder, subfolder), env: outsideEnv(), capture: true });
}

/** Waxseal comes only from dist/packages, and all else from what restoring the solution has already fetched. */
async function writeNuGetConfig() {
  const locals = await run("dotnet", ["nuget", "locals", "global-packages", "--list"], { capture: true });
  /** @param {string} text */
  const escape = (text) => text.trim().replaceAll("&", "&amp;").replaceAll('"', "&quot;").replaceAll("<", "&lt;");
  const config = `<configuration>
  <packageSources>
    <clear />
    <add key="waxseal" value="${escape(packages)}" />
    <add key="restored" value="${escape(locals.slice(locals.indexOf(":") + 1))}" />
  </packageSources>
  <packageSourceMapping>
    <clear />
    <packageSource key="waxseal"><package pattern="Waxseal.*" /></packageSource>
    <packageSource key="restored"><package pattern="*" /></packageSource>
  </packageSourceMapping>
</configuration>`;
  fs.writeFileSync(path.join(folder, "nuget.config"), config);
}

async function checkTool() {
  await runOutside("dotnet", ["tool", "install", "Waxseal.Cli", "--version", version, "--tool-path", "tools"]);
  const waxseal = path.join(folder, "tools", "waxseal");
  assert.equal((await runOutside(waxseal, ["--version"])).trim(), version);
  assert.match(await runOutside(waxseal, ["demo"]), /verified/);
}

/** A browser or a phone has no libsecp256k1, so the installed tool loses it too. */
async function checkManagedCurve() {
  const store = path.join(folder, "tools", ".store");
  const native = fs
    .readdirSync(store, { recursive: true, encoding: "utf8" })
    .filter((file) => /^(lib)?secp256k1\.(so|dylib|dll)$/.test(path.basename(file)));
  assert.notEqual(native.length, 0);
  for (const file of native) fs.rmSync(path.join(store, file));

  // The vector of the web3.js manual, for the key 0x4c08...2318.
  const signature =
    "0xb91467e570a6466aa9e9876cbcd013baba02900b8979d43fe208a4a4f339f5fd6007e74cd82e037b800186422fc2da167c747ef045e5d18a5f5d4300f8e1a0291c";
  const recover = ["signature", "recover", "--message", "Some data", "--signature", signature];
  const printed = await runOutside(path.join(folder, "tools", "waxseal"), recover);
  assert.match(printed, /0x2c7536E3605D9C16a7a3D7b1898e529396a65c23/);
}

/** Each is compiled twice: against its own release's assemblies, and against today's. Both run on today's. */
async function checkOldPrograms() {
  const releases = inRoot("tests", "compatibility");
  fs.cpSync(releases, path.join(folder, "compatibility"), { recursive: true });
  for (const release of fs.readdirSync(releases)) {
    const expected = fs.readFileSync(path.join(releases, release, "expected.txt"), "utf8");
    const program = `compatibility/${release}/program`;
    for (const againstRelease of [true, false]) {
      const settings = [`-p:WaxsealVersion=${version}`, `-p:AgainstRelease=${againstRelease}`];
      await runOutside("dotnet", ["build", "--no-incremental", "-o", "../out", ...settings], program);
      const home = fs.mkdtempSync(path.join(folder, "old-"));
      const printed = await runOutside("dotnet", ["../out/OldProgram.dll", home], program);
      assert.equal(printed.replaceAll("\r\n", "\n"), expected);
    }
  }
}

async function checkExamples() {
  fs.cpSync(inRoot("examples"), path.join(folder, "examples"), {
    recursive: true,
    filter: (file) => !["nuget.config", "node_modules", "bin", "obj"].includes(path.basename(file)),
  });
  const printed = await runOutside("dotnet", ["run"], "examples/DuelAndDecision");
  assert.match(printed, /Alice's duel: Won/);
  assert.match(printed, /Decision 0 verified: True/);

  assert.match(await runOutside("dotnet", ["test"], "examples/TipJarTests"), /Passed: +3\b/);
}

async function checkKilledBidder() {
  const example = "examples/SealedBidAuction";
  await runOutside("dotnet", ["build", "-o", "out"], example);
  await checkAuction(path.join(folder, example, "out", "SealedBidAuction.dll"), path.join(folder, "auction home"));
}

async function checkNpmPackage() {
  const cwd = path.join(folder, "solidity");
  fs.mkdirSync(cwd);
  fs.writeFileSync(path.join(cwd, "package.json"), "{}");
  const packed = path.join(packages, `waxseal-${version}.tgz`);
  await npm(["install", packed, "--ignore-scripts", "--no-audit", "--no-fund"], { cwd, capture: true });

  const requireThere = createRequire(path.join(cwd, "index.js"));
  assert.equal(requireThere("waxseal/artifacts/Game.json").contractName, "Game");

  const receipt = JSON.parse(fs.readFileSync(inRoot("tests/vectors/receipts.json"), "utf8")).cases[0].receipt;
  const verify = `import { verifyReceipt } from "waxseal/verifier";
    process.exitCode = (await verifyReceipt(process.argv[1])).verified ? 0 : 1;`;
  await run(process.execPath, ["--input-type=module", "--eval", verify, JSON.stringify(receipt)], { cwd });
  assert.match(fs.readFileSync(requireThere.resolve("waxseal/verify.html"), "utf8"), /Verify a receipt/);

  const content = 'import "waxseal/contracts/games/Game.sol"; contract Mine is Game {}';
  const settings = { outputSelection: { "Mine.sol": { Mine: ["abi"] } } };
  const input = JSON.stringify({ language: "Solidity", sources: { "Mine.sol": { content } }, settings });
  /** @param {string} name */
  const read = (name) => ({ contents: fs.readFileSync(path.join(cwd, "node_modules", name), "utf8") });
  const output = JSON.parse(createRequire(import.meta.url)("solc").compile(input, { import: read }));
  assert.deepEqual(output.contracts["Mine.sol"].Mine.abi, requireThere("waxseal/artifacts/Game.json").abi);
}
