// Finds an npm package in a node_modules folder, and otherwise installs it in the cache that the harness uses.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { InputError } from "./problems.mjs";

export const PINNED = {
  solc: "0.8.39",
  "nethereum-codegen": "1.0.29",
  "@openzeppelin/contracts": "5.7.0",
  solady: "0.1.26",
};

const INSTALL_TIMEOUT = 10 * 60_000;

/**
 * @param {keyof PINNED} name
 * @param {string} start The project's folder. The search goes up from it, and from this file.
 * @param {string} [version] Only this one will do, so that every machine makes the same output.
 * @returns {string} The package's folder.
 */
export function findPackage(name, start, version = PINNED[name]) {
  const installed = [start, fileURLToPath(new URL(".", import.meta.url))]
    .flatMap(selfAndParents)
    .map((folder) => path.join(folder, "node_modules", name))
    .find((folder) => versionIn(folder) === version);
  if (installed) return installed;

  const entry = path.join(cacheFolder(), `${name.replace("@", "").replace("/", "-")}-${version}`);
  if (!fs.existsSync(entry)) install(`${name}@${version}`, entry);
  const folder = path.join(entry, "node_modules", name);
  if (versionIn(folder) !== version) {
    throw new InputError(`The copy of ${name} in ${entry} is incomplete; delete it to get a new one.`);
  }
  return folder;
}

/**
 * @param {string} folder
 * @returns {string[]}
 */
export function selfAndParents(folder) {
  const full = path.resolve(folder);
  return path.dirname(full) === full ? [full] : [full, ...selfAndParents(path.dirname(full))];
}

/** @param {string} folder */
function versionIn(folder) {
  try {
    return JSON.parse(fs.readFileSync(path.join(folder, "package.json"), "utf8")).version;
  } catch {
    return undefined;
  }
}

function cacheFolder() {
  const { WAXSEAL_CACHE, LOCALAPPDATA, XDG_DATA_HOME } = process.env;
  if (WAXSEAL_CACHE) return path.resolve(WAXSEAL_CACHE);
  if (process.platform === "darwin") return path.join(os.homedir(), "Library/Application Support/waxseal-harness");
  const data = process.platform === "win32" ? LOCALAPPDATA : XDG_DATA_HOME;
  return path.join(data || path.join(os.homedir(), ".local/share"), "waxseal-harness");
}

/**
 * Goes through npm so that the user's registry, proxy and credentials apply. The entry appears whole or not at all,
 * however many builds ask at once.
 * @param {string} wanted NAME@VERSION
 * @param {string} entry
 */
function install(wanted, entry) {
  const missing = `${wanted} was not found. Run "npm install --save-dev --save-exact ${wanted}" in your project.`;
  let scratch;
  try {
    fs.mkdirSync(path.dirname(entry), { recursive: true });
    scratch = fs.mkdtempSync(`${entry}.partial-`);
    // Without a manifest here, npm would install into a project further up.
    fs.writeFileSync(path.join(scratch, "package.json"), "{}");
    const args = ["install", wanted, "--ignore-scripts", "--no-audit", "--no-fund", "--loglevel=error"];
    // On Windows npm is a batch file, which only a shell can start.
    const shell = process.platform === "win32";
    const npm = spawnSync("npm", args, { cwd: scratch, shell, encoding: "utf8", timeout: INSTALL_TIMEOUT });
    if (npm.error) throw new InputError(`${missing} npm could not install it for you: ${npm.error.message}`);
    if (npm.status !== 0) throw new InputError(`${missing} Installing it with npm failed: ${npm.stderr.trim()}`);
    fs.renameSync(scratch, entry);
  } catch (error) {
    if (fs.existsSync(entry)) return;
    if (error instanceof InputError) throw error;
    throw new InputError(`Cannot write to ${entry}: ${error}. Set WAXSEAL_CACHE to a writable folder.`);
  } finally {
    if (scratch) fs.rmSync(scratch, { recursive: true, force: true });
  }
}
