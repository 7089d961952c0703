import { spawn } from "node:child_process";
import fs from "node:fs";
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
    let output = "";
    child.stdin?.end();
    child.stdout?.setEncoding("utf8").on("data", (text) => (output += text));
    child.stderr?.setEncoding("utf8").on("data", (text) => (output += text));
    child.on("close", (code) => resolve({ ok: code === 0, output }));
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
