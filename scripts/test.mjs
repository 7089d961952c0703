// Runs every suite on Anvil, the contract and harness suites on Hardhat as well, and a few seeds of the simulation.
// With WAXSEAL_NODE set, everything runs on that node alone. Other arguments go to `dotnet test`, and leave
// the simulation out.
import fs from "node:fs";
import { inRoot } from "./lib/paths.mjs";
import { attempt } from "./lib/run.mjs";
import { build, buildSolution } from "./lib/steps.mjs";

const SUITES = ["Primitives", "Harness", "Contracts", "Client", "Cli"];
const ON_BOTH_NODES = ["Harness", "Contracts"];
const SEEDS = 4;
const results = inRoot(".build", "test-results");

await build();
await buildSolution();
fs.rmSync(results, { recursive: true, force: true });

const chosenNode = process.env.WAXSEAL_NODE;
const runs = SUITES.map((suite) => ({ suite, node: chosenNode || "anvil" }));
if (!chosenNode) runs.push(...ON_BOTH_NODES.map((suite) => ({ suite, node: "hardhat" })));

let passed = 0;
let failed = 0;
for (const { suite, node } of runs) {
  const started = Date.now();
  const result = await test(suite, node);
  const seconds = Math.round((Date.now() - started) / 1000);
  console.log(`${suite} on ${node}: passed ${result.passed}, failed ${result.failed}, in ${seconds} s`);
  passed += result.passed;
  failed += result.failed;
}
if (process.argv.length === 2 && chosenNode !== "hardhat") {
  if (await simulate()) passed += 1;
  else failed += 1;
}
console.log(`${passed} passed, ${failed} failed`);
process.exitCode = failed === 0 && passed > 0 ? 0 : 1;

/** It needs the thread pool to itself, and so a process of its own. */
async function simulate() {
  const started = Date.now();
  const args = ["run", "-c", "Release", "--no-build", "--project", "benchmarks/Waxseal.Benchmarks"];
  const { ok, output } = await attempt("dotnet", [...args, "--", "simulation", `${SEEDS}`], { capture: true });
  if (!ok) console.log(output);
  const seconds = Math.round((Date.now() - started) / 1000);
  console.log(`Simulation of ${SEEDS} seeds: ${ok ? "passed" : "failed"}, in ${seconds} s`);
  return ok;
}

/**
 * @param {string} suite
 * @param {string} node
 * @returns {Promise<{ passed: number, failed: number }>} A skipped test, or a run that broke down, counts as failed.
 */
async function test(suite, node) {
  const report = `${results}/${suite}-${node}.trx`;
  const project = `tests/Waxseal.${suite}.Tests`;
  const args = ["test", project, "-c", "Release", "--no-build", "--logger", `trx;LogFileName=${report}`];
  const { ok, output } = await attempt("dotnet", [...args, ...process.argv.slice(2)], {
    env: { WAXSEAL_NODE: node },
    capture: true,
  });
  const xml = fs.existsSync(report) ? fs.readFileSync(report, "utf8") : "";
  /** @param {string} name */
  const count = (name) => Number(xml.match(new RegExp(`<Counters[^>]* ${name}="(\\d+)"`))?.[1] ?? 0);
  const notPassed = Math.max(count("total") - count("passed"), ok ? 0 : 1);
  if (notPassed > 0) console.log(output);
  return { passed: count("passed"), failed: notPassed };
}
