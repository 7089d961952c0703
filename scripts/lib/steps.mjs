import fs from "node:fs";
import { inRoot } from "./paths.mjs";
import { npm, run } from "./run.mjs";

/** The built tool, for `dotnet` to run: unlike dist/waxseal, that works wherever the SDK is installed. */
export const tool = inRoot("dist", "waxseal.dll");

export const packages = inRoot("dist", "packages");

/** Installs the lockfile's packages, unless they are all there. */
export async function install() {
  const installed = packagesIn("node_modules/.package-lock.json");
  const missing = Object.entries(packagesIn("package-lock.json")).some(
    ([name, { version, optional }]) => name !== "" && !optional && installed[name]?.version !== version,
  );
  if (!missing) return;
  console.error("Installing npm packages...");
  await npm(["ci", "--include=dev", "--ignore-scripts", "--no-audit", "--no-fund"], { capture: true });
}

/** Installs, compiles the contracts, regenerates their bindings, and leaves the tool in dist/. */
export async function build() {
  await install();
  console.error("Compiling the contracts and generating their C# services...");
  await run(process.execPath, ["scripts/generate.mjs"]);
  console.error("Building the tool...");
  await run("dotnet", ["publish", "apps/Waxseal.Cli", "-c", "Release", "-o", "dist"], { capture: true });
}

/** Builds the tests and benchmarks too. */
export async function buildSolution() {
  console.error("Building the solution...");
  await run("dotnet", ["build", "Contracts.sln", "-c", "Release"], { capture: true });
}

/**
 * @param {string} lockfile
 * @returns {Record<string, { version?: string, optional?: boolean }>}
 */
function packagesIn(lockfile) {
  const file = inRoot(lockfile);
  return fs.existsSync(file) ? JSON.parse(fs.readFileSync(file, "utf8")).packages : {};
}
