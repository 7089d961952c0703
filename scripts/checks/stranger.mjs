import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { inRoot } from "../lib/paths.mjs";
import { run } from "../lib/run.mjs";
import { writeNuGetConfig } from "./nuget-config.mjs";

/** @type {string} */
export const version = JSON.parse(fs.readFileSync(inRoot("package.json"), "utf8")).version;

/** @type {string[]} */
const scratch = [];
process.on("exit", () => {
  for (const folder of scratch) fs.rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
});

/**
 * @param {string} prefix
 * @returns {string} A folder outside the checkout, which is removed when the script ends.
 */
export function scratchFolder(prefix) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), prefix));
  scratch.push(folder);
  return folder;
}

/** Someone who has a folder of packed packages, an empty folder to work in, and nothing of the checkout. */
export class Stranger {
  folder = scratchFolder("waxseal with spaces ");

  /** @type {Map<string, Promise<string>>} */
  #tools = new Map();

  /** @param {string} feed */
  constructor(feed) {
    this.feed = feed;
    const searched = (process.env.PATH ?? "").split(path.delimiter);
    /**
     * Caches of their own, so that no earlier build of this version is picked up, and a PATH without the checkout's
     * Anvil, which npm has put there.
     */
    this.env = {
      NUGET_PACKAGES: this.pathOf("cache"),
      WAXSEAL_CACHE: this.pathOf("nodes"),
      WAXSEAL_HOME: this.pathOf("home"),
      PATH: searched.filter((entry) => path.basename(entry) !== ".bin").join(path.delimiter),
    };
  }

  /** @param {string} feed */
  static async with(feed) {
    const stranger = new Stranger(feed);
    await writeNuGetConfig(stranger.folder, feed, "restored");
    return stranger;
  }

  /** @param {string[]} parts */
  pathOf(...parts) {
    return path.join(this.folder, ...parts);
  }

  /**
   * @param {string} program
   * @param {string[]} args
   * @param {string} [subfolder]
   */
  run(program, args, subfolder = "") {
    return run(program, args, { cwd: this.pathOf(subfolder), env: this.env, capture: true });
  }

  /**
   * Installs a dotnet tool, once.
   * @param {"waxseal" | "waxseal-server"} command
   * @returns {Promise<string>} Its executable.
   */
  tool(command) {
    const name = command === "waxseal" ? "Waxseal.Cli" : "Waxseal.Server";
    const install = async () => {
      await this.run("dotnet", ["tool", "install", name, "--version", version, "--tool-path", name]);
      return this.pathOf(name, command);
    };
    const installed = this.#tools.get(command) ?? install();
    this.#tools.set(command, installed);
    return installed;
  }

  /**
   * @param {string} source A folder of the checkout.
   * @param {string} name Its copy's.
   */
  copy(source, name) {
    fs.cpSync(inRoot(source), this.pathOf(name), {
      recursive: true,
      filter: (file) => !["nuget.config", "node_modules", "bin", "obj", "Fixtures"].includes(path.basename(file)),
    });
  }
}
