// Line coverage of the Solidity sources from the contract tests. The harness measures it, as it does for any project.
import fs from "node:fs";
import { parseArgs } from "node:util";
import { inRoot } from "./lib/paths.mjs";
import { attempt, fail, run } from "./lib/run.mjs";
import { install } from "./lib/steps.mjs";

const TESTS = "tests/Waxseal.Contracts.Tests";
const USAGE = `Usage: npm run coverage -- [--filter EXPRESSION] [--only TEXT] [--check] [--no-build]
  --filter    runs only these tests, as in "dotnet test --filter"
  --only      reports only the sources whose path contains this text
  --check     fails if a reported line never ran
  --no-build  uses the Release build of the tests that are already there`;

const options = readOptions();
await install();
if (!options["no-build"]) {
  console.error("Building the contract tests...");
  await run(process.execPath, ["scripts/generate.mjs"]);
  await run("dotnet", ["build", TESTS, "-c", "Release"], { capture: true });
}

// Only the contracts that hold reported code matter. This loads the compiler, so it has to wait for the install.
const { contractsFrom, jobs } = await import("./lib/compile.mjs");
const buildInfo = inRoot(".build", "coverage-build-info");
fs.rmSync(buildInfo, { recursive: true, force: true });
fs.mkdirSync(buildInfo, { recursive: true });
/** @param {string} name */
const isReported = (name) => /^contracts\/(?!mocks\/)/.test(name) && name.includes(options.only ?? "");
const chosen = jobs().filter(({ sources }) => [...sources.keys()].some(isReported));
if (chosen.length === 0) fail(`No source with code has "${options.only}" in its path.`);
for (const job of chosen) {
  contractsFrom(job);
  fs.copyFileSync(inRoot(".build", "solc", `${job.digest}.json`), `${buildInfo}/${job.digest}.json`);
}

const report = inRoot("coverage", "lcov.info");
fs.rmSync(report, { force: true });
// Gas figures do not hold for an unoptimised build.
const filter = options.filter ? `TestCategory!=Gas&(${options.filter})` : "TestCategory!=Gas";
const tests = await attempt("dotnet", ["test", TESTS, "-c", "Release", "--no-build", "--filter", filter], {
  env: {
    WAXSEAL_NODE: "anvil",
    WAXSEAL_COVERAGE: "1",
    WAXSEAL_BUILD_INFO: buildInfo,
    WAXSEAL_COVERAGE_FILTER: `!contracts/mocks/,${options.only ?? ""}`,
  },
});
if (!fs.existsSync(report)) fail("No test started a node with coverage on. Check --filter and --only.");

const summary = fs.readFileSync(inRoot("coverage", "summary.txt"), "utf8");
console.log(`\n${summary}\nWritten to coverage/lcov.info and coverage/summary.txt.`);
const lcov = fs.readFileSync(report, "utf8");
if (!tests.ok) fail("Tests failed, so the coverage may be too low.");
if (!/^DA:\d+,1$/m.test(lcov)) fail("No test ran any of these lines. Check --filter and --only.");
if (options.check && /^DA:\d+,0$/m.test(lcov)) fail("Some lines never ran.");

function readOptions() {
  try {
    return parseArgs({
      options: {
        filter: { type: "string" },
        only: { type: "string" },
        check: { type: "boolean" },
        "no-build": { type: "boolean" },
      },
    }).values;
  } catch (error) {
    return fail(`${error instanceof Error ? error.message : error}\n${USAGE}`);
  }
}
