// Runs every suite on Anvil, the contract and harness suites on Hardhat as well, and a few seeds of the simulation.
// With WAXSEAL_NODE set, everything runs on that node alone. Other arguments go to `dotnet test`, and leave
// the simulation out.
import fs from "node:fs";
import { attempt, sideBySide } from "./lib/run.mjs";
import { buildSolution } from "./lib/steps.mjs";
import { built, results, runSuite } from "./lib/suite.mjs";

/** @typedef {import("./lib/suite.mjs").Counts} Counts */

/** The longest first. */
const RUNS = [
  { suite: "Cli", node: "anvil" },
  { suite: "Client", node: "anvil" },
  { suite: "Contracts", node: "hardhat" },
  { suite: "Server", node: "anvil" },
  { suite: "Contracts", node: "anvil" },
  { suite: "Harness", node: "hardhat" },
  { suite: "Harness", node: "anvil" },
  { suite: "Primitives", node: "anvil" },
];
const SEEDS = 4;

/** A suite spreads its own tests over the cores. A second one fills the time in which the first waits for its nodes. */
const AT_ONCE = 2;

await buildSolution();
fs.rmSync(results, { recursive: true, force: true });

const given = process.argv.slice(2);
const chosenNode = process.env.WAXSEAL_NODE;
const runs = chosenNode ? RUNS.filter(({ node }) => node === "anvil") : RUNS;
const tasks = runs.map(
  ({ suite, node }) =>
    () =>
      test(suite, chosenNode || node),
);
if (given.length === 0) {
  tasks.push(() => check("The generator beside viem", process.execPath, ["scripts/check-generator.mjs", "--quick"]));
  tasks.push(() => check("Skipping a build", process.execPath, ["--test", "tests/scripts/stamp.test.mjs"]));
}
const counts = await sideBySide(tasks, AT_ONCE);

// The simulation needs the thread pool to itself, and so a process of its own.
if (given.length === 0 && !chosenNode?.startsWith("hardhat")) {
  const args = [built("Waxseal.Benchmarks"), "simulation", `${SEEDS}`];
  counts.push(await check(`Simulation of ${SEEDS} seeds`, "dotnet", args));
}

const passed = counts.reduce((sum, each) => sum + each.passed, 0);
const failed = counts.reduce((sum, each) => sum + each.failed, 0);
console.log(`${passed} passed, ${failed} failed`);
process.exitCode = failed === 0 && passed > 0 ? 0 : 1;

/**
 * @param {string} suite
 * @param {string} node
 * @returns {Promise<Counts>}
 */
async function test(suite, node) {
  const started = Date.now();
  const result = await runSuite(suite, node, { env: { WAXSEAL_NODE: node }, args: argumentsFor(node) });
  console.log(`${suite} on ${node}: passed ${result.passed}, failed ${result.failed}, ${since(started)}`);
  return result;
}

/**
 * The category Services belongs to `npm run test:services`, whatever filter is given. AnvilOnly tests choose Anvil
 * themselves, so a run on Hardhat would only repeat them.
 * @param {string} node
 */
function argumentsFor(node) {
  const rest = given.flatMap((each) => each.split(/(?<=^--filter)[=:]/));
  const conditions = ["TestCategory!=Services"];
  const at = rest.indexOf("--filter");
  if (at >= 0) conditions.push(`(${rest.splice(at, 2)[1]})`);
  if (given.length === 0 && node !== "anvil") conditions.push("TestCategory!=AnvilOnly");
  return ["--filter", conditions.join("&"), ...rest];
}

/**
 * @param {string} name
 * @param {string} program
 * @param {string[]} args
 * @returns {Promise<Counts>} As one test.
 */
async function check(name, program, args) {
  const started = Date.now();
  const { ok, output } = await attempt(program, args, { capture: true });
  if (!ok) console.log(output);
  console.log(`${name}: ${ok ? "passed" : "failed"}, ${since(started)}`);
  return ok ? { passed: 1, failed: 0 } : { passed: 0, failed: 1 };
}

/** @param {number} started */
function since(started) {
  return `in ${Math.round((Date.now() - started) / 1000)} s`;
}
