import assert from "node:assert/strict";
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { inRoot } from "../lib/paths.mjs";
import { npm, run } from "../lib/run.mjs";
import { scratchFolder } from "./stranger.mjs";

const SOURCE = `import {Game} from "waxseal/contracts/games/Game.sol";
import {Commitments} from "waxseal/contracts/kit/Commitments.sol";
import {Phases} from "waxseal/contracts/kit/Phases.sol";
import {Stakes} from "waxseal/contracts/kit/Stakes.sol";
contract Mine is Game {}
contract OnTheKit is Stakes {}`;

/**
 * Uses the package's artifacts, its verifier and its Solidity, with only the libraries that it brings.
 * @param {string} from What `npm install` is given: a file, or a git URL.
 */
export async function checkNpmPackage(from) {
  const cwd = scratchFolder("waxseal npm ");
  fs.writeFileSync(path.join(cwd, "package.json"), "{}");
  await npm(["install", from, "--ignore-scripts", "--no-audit", "--no-fund"], { cwd, capture: true });

  const requireThere = createRequire(path.join(cwd, "index.js"));
  assert.equal(requireThere("waxseal/artifacts/Game.json").contractName, "Game");

  const receipt = JSON.parse(fs.readFileSync(inRoot("tests/vectors/receipts.json"), "utf8")).cases[0].receipt;
  const verify = `import { verifyReceipt } from "waxseal/verifier";
    process.exitCode = (await verifyReceipt(process.argv[1])).verified ? 0 : 1;`;
  await run(process.execPath, ["--input-type=module", "--eval", verify, JSON.stringify(receipt)], { cwd });
  assert.match(fs.readFileSync(requireThere.resolve("waxseal/verify.html"), "utf8"), /Verify a receipt/);

  const settings = { outputSelection: { "Mine.sol": { Mine: ["abi"], OnTheKit: ["evm.bytecode.object"] } } };
  const input = JSON.stringify({ language: "Solidity", sources: { "Mine.sol": { content: SOURCE } }, settings });
  /** @param {string} name */
  const read = (name) => ({ contents: fs.readFileSync(path.join(cwd, "node_modules", name), "utf8") });
  const output = JSON.parse(createRequire(import.meta.url)("solc").compile(input, { import: read }));
  assert.ok(output.contracts, JSON.stringify(output.errors));
  const { Mine, OnTheKit } = output.contracts["Mine.sol"];
  assert.deepEqual(Mine.abi, requireThere("waxseal/artifacts/Game.json").abi);
  assert.notEqual(OnTheKit.evm.bytecode.object, "");
}
