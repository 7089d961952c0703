import { spawn } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { inRoot, root } from "./paths.mjs";

/**
 * @typedef {object} RunOptions
 * @property {string} [cwd] The checkout by default.
 * @property {Record<string, string>} [env] Added to this process's environment.
 * @property {boolean} [capture] Return the output, and print none of it.
 */

/** Build servers would outlive the script and hold files open. */
const DOTNET_SETTINGS = { DOTNET_NOLOGO: "1", MSBUILDDISABLENODEREUSE: "1", DOTNET_CLI_USE_MSBUILD_SERVER: "0" };

/**
 * When one of several programs fails and ends the script, the others must not go on without it.
 * @type {Set<import("node:child_process").ChildProcess>}
 */
const running = new Set();
process.on("exit", () => running.forEach((child) => child.kill()));

/**
 * Runs a program without a shell, so that paths with spaces need no quoting.
 * @param {string} program
 * @param {string[]} args
 * @param {RunOptions} [options]
 * @returns {Promise<{ ok: boolean, output: string }>}
 */
export function attempt(program, args, { cwd = root, env = {}, capture = false } = {}) {
  return new Promise((resolve) => {
    const stdio = capture ? "pipe" : "inherit";
    const child = spawn(program, args, { cwd, env: { ...DOTNET_SETTINGS, ...process.env, ...env }, stdio });
    running.add(child);
    let output = "";
    child.stdin?.end();
    child.stdout?.setEncoding("utf8").on("data", (text) => (output += text));
    child.stderr?.setEncoding("utf8").on("data", (text) => (output += text));
    child.on("close", (code) => {
      running.delete(child);
      resolve({ ok: code === 0, output });
    });
    child.on("error", ({ message }) => {
      const advice = program === "dotnet" ? " Install the .NET 10 SDK from https://dot.net." : "";
      fail(`Could not start ${program}: ${message}.${advice}`);
    });
  });
}

/**
 * As `attempt`, but ends this script if the program fails.
 * @param {string} program
 * @param {string[]} args
 * @param {RunOptions} [options]
 * @returns {Promise<string>} The output, if captured.
 */
export async function run(program, args, options) {
  const { ok, output } = await attempt(program, args, options);
  if (!ok) fail(`${output}Failed: ${[path.basename(program), ...args].join(" ")}`);
  return output;
}

/**
 * Starts the tasks in order, one for each core at a time. Put the longest first, so that the cores finish together.
 * @template T
 * @param {(() => Promise<T>)[]} tasks
 * @param {number} [most] How many may run at once.
 * @returns {Promise<T[]>} In the tasks' order.
 */
export async function sideBySide(tasks, most = os.availableParallelism()) {
  /** @type {T[]} */
  const results = [];
  const waiting = tasks.entries();
  const work = async () => {
    for (const [index, task] of waiting) results[index] = await task();
  };
  await Promise.all(Array.from({ length: most }, work));
  return results;
}

/**
 * Runs npm through Node, because on Windows npm is a batch file that only a shell can start.
 * @param {string[]} args
 * @param {RunOptions} [options]
 * @returns {Promise<string>}
 */
export function npm(args, options) {
  const script = process.env.npm_execpath;
  return script ? run(process.execPath, [script, ...args], options) : run("npm", args, options);
}

/**
 * @param {string} packageName An installed npm package.
 * @param {string} [command]
 * @returns {string} The script behind its command, to be run with Node.
 */
export function binOf(packageName, command = packageName) {
  const folder = inRoot("node_modules", packageName);
  const { bin } = JSON.parse(fs.readFileSync(path.join(folder, "package.json"), "utf8"));
  return path.join(folder, typeof bin === "string" ? bin : bin[command]);
}

/**
 * @param {string} message
 * @returns {never}
 */
export function fail(message) {
  console.error(message);
  process.exit(1);
}
