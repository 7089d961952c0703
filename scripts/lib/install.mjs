// Installs the lockfile's npm packages: all of them, or only the few that the tool and the server need.
import fs from "node:fs";
import path from "node:path";
import { inRoot } from "./paths.mjs";
import { npm } from "./run.mjs";

/** The node that the apps start, and the libraries without which generated/ cannot be seen to be current. */
const FOR_APPS = ["@foundry-rs/anvil", "@openzeppelin/contracts", "solady"];

const FLAGS = ["--include=dev", "--ignore-scripts", "--no-audit", "--no-fund"];

/** Installs the lockfile's packages, unless they are all there. */
export async function install() {
  if (missingPackages().length === 0) return;
  console.error("Installing npm packages...");
  await npm(["ci", ...FLAGS], { capture: true });
}

/** Installs what the apps need, unless it is there. A later `install` adds the rest. */
export async function installForApps() {
  const missing = missingPackages();
  if (!FOR_APPS.some((name) => missing.includes(`node_modules/${name}`))) return;
  if (fs.existsSync(inRoot("node_modules"))) return install();

  // npm cannot install part of a project. Given a shorter manifest, it keeps the lockfile's versions and checksums.
  console.error("Installing Anvil...");
  const cwd = inRoot(".build", "npm");
  fs.rmSync(cwd, { recursive: true, force: true });
  fs.mkdirSync(cwd, { recursive: true });
  const locked = packagesIn("package-lock.json");
  const dependencies = Object.fromEntries(FOR_APPS.map((name) => [name, locked[`node_modules/${name}`].version]));
  fs.writeFileSync(path.join(cwd, "package.json"), JSON.stringify({ dependencies }));
  fs.copyFileSync(inRoot("package-lock.json"), path.join(cwd, "package-lock.json"));
  await npm(["install", "--prefix", cwd, ...FLAGS], { cwd, capture: true });
  fs.renameSync(path.join(cwd, "node_modules"), inRoot("node_modules"));
}

function missingPackages() {
  const installed = packagesIn("node_modules/.package-lock.json");
  return Object.entries(packagesIn("package-lock.json"))
    .filter(([name, { version, optional }]) => name !== "" && !optional && installed[name]?.version !== version)
    .map(([name]) => name);
}

/**
 * @param {string} lockfile
 * @returns {Record<string, { version?: string, optional?: boolean }>}
 */
function packagesIn(lockfile) {
  const file = inRoot(lockfile);
  return fs.existsSync(file) ? JSON.parse(fs.readFileSync(file, "utf8")).packages : {};
}
