// Runs every suite on Anvil, the contract and harness suites on Hardhat as well, and a few seeds of the simulation.
// With WAXSEAL_NODE set, everything runs on that node alone. Other arguments go to `dotnet test`, and leave
// the simulation out.
import fs from "node:fs";
import { attempt } from "./lib/run.mjs";
import { build, buildSolution } from "./lib/steps.mjs";
import { NOT_ANVIL_ONLY, results, runSuite } from "./lib/suite.mjs";

const SUITES = ["Primitives", "Harness", "Contracts", "Client", "Cli"];
const ON_BOTH_NODES = ["Harness", "Contracts"];
const SEEDS = 4;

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
  const args = process.argv.length === 2 && node !== "anvil" ? NOT_ANVIL_ONLY : process.argv.slice(2);
  const result = await runSuite(suite, node, { env: { WAXSEAL_NODE: node }, args });
  const seconds = Math.round((Date.now() - started) / 1000);
  console.log(`${suite} on ${node}: passed ${result.passed}, failed ${result.failed}, in ${seconds} s`);
  passed += result.passed;
  failed += result.failed;
}
if (process.argv.length === 2 && !chosenNode?.startsWith("hardhat")) {
  if (await simulate()) passed += 1;
  else failed += 1;
}
if (process.argv.length === 2) {
  const { ok, output } = await attempt(process.execPath, ["scripts/check-generator.mjs", "--quick"], { capture: true });
  console.log(ok ? "The generator beside viem: passed" : output);
  if (ok) passed += 1;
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
