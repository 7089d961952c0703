// Line coverage of the Solidity sources, from the contract tests run on Anvil against an unoptimised build.
import fs from "node:fs";
import path from "node:path";
import { parseArgs } from "node:util";
import { compileForCoverage } from "./lib/coverage-build.mjs";
import { measure } from "./lib/coverage-lines.mjs";
import { isCovered, lcov, summary } from "./lib/coverage-report.mjs";
import { inRoot } from "./lib/paths.mjs";
import { attempt, fail, run } from "./lib/run.mjs";
import { install } from "./lib/steps.mjs";

const TESTS = "tests/Waxseal.Contracts.Tests";
const USAGE = `Usage: npm run coverage -- [--filter EXPRESSION] [--only TEXT] [--check] [--no-build]
  --filter    runs only these tests, as in "dotnet test --filter"
  --only      reports only the sources whose path contains this text
  --check     fails if a reported line never ran
  --no-build  uses the Release build of the tests that is already there`;

const options = readOptions();
await install();
if (!options["no-build"]) {
  console.error("Building the contract tests...");
  await run(process.execPath, ["scripts/generate.mjs"]);
  await run("dotnet", ["build", TESTS, "-c", "Release"], { capture: true });
}

console.error("Compiling the contracts without the optimiser...");
const build = compileForCoverage(
  fs
    .readdirSync(inRoot("contracts"), { recursive: true, encoding: "utf8" })
    .map((file) => `contracts/${file.replaceAll(path.sep, "/")}`)
    .filter((file) => file.endsWith(".sol"))
    .sort(),
);
const scratch = inRoot(".build", "coverage");
const bytecodeFile = path.join(scratch, "bytecode.json");
fs.rmSync(scratch, { recursive: true, force: true });
fs.mkdirSync(scratch, { recursive: true });
fs.writeFileSync(bytecodeFile, JSON.stringify(build.bytecodes));

// Gas figures do not hold for this build.
const filter = options.filter ? `TestCategory!=Gas&(${options.filter})` : "TestCategory!=Gas";
const tests = await attempt("dotnet", ["test", TESTS, "-c", "Release", "--no-build", "--filter", filter], {
  env: { WAXSEAL_NODE: "anvil", WAXSEAL_COVERAGE: scratch, WAXSEAL_BYTECODE: bytecodeFile },
});

const files = measure(build, scratch).filter(
  ({ name }) => !name.startsWith("contracts/mocks/") && name.includes(options.only ?? ""),
);
if (files.length === 0) fail(`No source with code has "${options.only}" in its path.`);
fs.mkdirSync(inRoot("coverage"), { recursive: true });
fs.writeFileSync(inRoot("coverage", "lcov.info"), lcov(files));
fs.writeFileSync(inRoot("coverage", "summary.txt"), summary(files));
console.log(`\n${summary(files)}\nWritten to coverage/lcov.info and coverage/summary.txt.`);

const lines = files.flatMap((file) => file.lines);
if (!tests.ok) fail("Tests failed, so the coverage may be too low.");
if (!lines.some(isCovered)) fail("No test ran any of these lines. Check --filter and --only.");
if (options.check && !lines.every(isCovered)) fail("Some lines never ran.");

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
