import fs from "node:fs";
import { inRoot } from "./paths.mjs";
import { attempt } from "./run.mjs";

/** @typedef {{ passed: number, failed: number }} Counts */

/** Such tests choose Anvil themselves, so a run on Hardhat would only repeat them. */
export const NOT_ANVIL_ONLY = ["--filter", "TestCategory!=AnvilOnly"];

export const results = inRoot(".build", "test-results");

/**
 * @param {string} project Its name.
 * @returns {string} Its assembly, as the Release build leaves it.
 */
export function built(project) {
  return inRoot(".build", "dotnet", "bin", project, "release", `${project}.dll`);
}

/**
 * Runs a test project that is already built, and prints its output if anything fails.
 * @param {string} suite The X of tests/Waxseal.X.Tests.
 * @param {string} label Tells this run's report from the suite's others.
 * @param {{ env?: Record<string, string>, args?: string[] }} [options] The arguments go to `dotnet test`.
 * @returns {Promise<Counts>} A skipped test, or a run that broke down, counts as failed.
 */
export async function runSuite(suite, label, { env = {}, args = [] } = {}) {
  const report = `${results}/${suite}-${label}.trx`;
  fs.rmSync(report, { force: true });
  // Given the assembly and not its project, dotnet does not start MSBuild.
  const name = `Waxseal.${suite}.Tests`;
  const command = ["test", built(name), "--results-directory", results, "--logger", `trx;LogFileName=${report}`];
  const { ok, output } = await attempt("dotnet", [...command, ...args], { env, capture: true });
  const xml = fs.existsSync(report) ? fs.readFileSync(report, "utf8") : "";
  /** @param {string} name */
  const count = (name) => Number(xml.match(new RegExp(`<Counters[^>]* ${name}="(\\d+)"`))?.[1] ?? 0);
  const notPassed = Math.max(count("total") - count("passed"), ok ? 0 : 1);
  if (notPassed > 0) console.log(output);
  return { passed: count("passed"), failed: notPassed };
}
