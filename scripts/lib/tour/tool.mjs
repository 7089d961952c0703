import { spawn } from "node:child_process";
import { once } from "node:events";
import { text } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import { tool } from "../steps.mjs";

/** Runs the built tool against one node, with one home folder. */
export class Tool {
  #stop = new AbortController();

  /**
   * @param {import("../evm/chain.mjs").Chain} chain
   * @param {string} url The chain's node.
   * @param {string} home Also the folder that commands run in.
   */
  constructor(chain, url, home) {
    this.chain = chain;
    this.url = url;
    this.home = home;
  }

  /**
   * @param {number} account Which test account runs it.
   * @param {string} command Its words, separated by spaces.
   * @param {Record<string, string>} [env]
   * @returns {Promise<any>} Its JSON output.
   */
  async run(account, command, env = {}) {
    const args = [tool, ...command.split(" "), "--account", `${account}`, "--rpc-url", this.url, "--json"];
    // The user's own key or network must not reach the tour.
    const inherited = Object.entries(process.env).filter(([name]) => !name.startsWith("WAXSEAL_"));
    const child = spawn("dotnet", args, {
      cwd: this.home,
      env: { ...Object.fromEntries(inherited), WAXSEAL_HOME: this.home, ...env },
      stdio: ["ignore", "pipe", "pipe"],
      signal: this.#stop.signal,
      timeout: 15 * 60_000,
    });
    const [output, errors, [code]] = await Promise.all([text(child.stdout), text(child.stderr), once(child, "close")]);
    if (code !== 0) throw new Error(`waxseal ${command} exited with ${code}:\n${errors}${output}`);
    return JSON.parse(output);
  }

  /**
   * Plays both sides of a game. The guest starts once the host has opened it.
   * @param {string} host Account 1's command.
   * @param {string} guest Account 2's.
   * @returns {Promise<string[]>} Their outcomes.
   */
  async play(host, guest) {
    const opened = this.chain.blockOfTransaction.size + 1;
    const join = async () => {
      while (this.chain.blockOfTransaction.size < opened) await sleep(50, null, { signal: this.#stop.signal });
      return this.run(2, guest);
    };
    return (await Promise.all([this.run(1, host), join()])).map(({ outcome }) => outcome);
  }

  /** Ends the commands that a failure has left running. */
  stop() {
    this.#stop.abort();
  }
}
