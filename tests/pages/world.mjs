// The real things that the pages are tested against: the server's process, a chain, and the CLI.
import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import net from "node:net";
import os from "node:os";
import path from "node:path";
import { promisify } from "node:util";
import { Contract, JsonRpcProvider } from "ethers";
import { inRoot } from "../../scripts/lib/paths.mjs";
import { binOf } from "../../scripts/lib/run.mjs";
import { server as SERVER, tool as CLI } from "../../scripts/lib/steps.mjs";

const CLEAN_ENV = Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith("WAXSEAL_")));

/**
 * Starts a program, and waits until it prints something.
 * @param {string} program
 * @param {string[]} args
 * @param {import("node:child_process").SpawnOptionsWithoutStdio} options
 * @param {RegExp} ready
 */
async function launch(program, args, options, ready) {
  const child = spawn(program, args, options);
  const exited = once(child, "exit");
  let output = "";
  /** @type {string} */
  const found = await new Promise((resolve, reject) => {
    exited.then(() => reject(new Error(`${args[0]} stopped: ${output}`)), reject);
    for (const stream of [child.stdout, child.stderr]) {
      stream.on("data", (data) => {
        const match = ready.exec((output += data));
        if (match) resolve(match[1]);
      });
    }
  });
  /** @param {NodeJS.Signals} [signal] */
  const stop = (signal) => (child.kill(signal), exited);
  return { found, stop, output: () => output };
}

/**
 * Runs the CLI, which must succeed.
 * @param {string} home
 * @param {string[]} args
 * @param {AbortSignal} [signal]
 */
export function runCli(home, args, signal) {
  const env = { ...CLEAN_ENV, WAXSEAL_HOME: home };
  return promisify(execFile)("dotnet", [CLI, ...args], { env, signal, killSignal: "SIGKILL" });
}

/** The server, with a home of its own, which is also its working directory. */
export class Server {
  home = fs.mkdtempSync(path.join(os.tmpdir(), "waxseal-pages-"));
  url = "http://127.0.0.1:0";
  /** @type {string[]} */
  args = [];
  /** @type {Awaited<ReturnType<typeof launch>> | undefined} */
  #process;

  /** @param {Record<string, string>} [variables] */
  async start(variables) {
    const options = { cwd: this.home, env: { ...CLEAN_ENV, WAXSEAL_HOME: this.home, ...variables } };
    this.#process = await launch(
      "dotnet",
      [SERVER, "--urls", this.url, ...this.args],
      options,
      /Waxseal is at (\S+)\s/,
    );
    this.url = new URL(this.#process.found).origin;
  }

  get log() {
    return this.#process?.output() ?? "";
  }

  /** @param {NodeJS.Signals} [signal] */
  async stop(signal) {
    await this.#process?.stop(signal);
  }

  async dispose() {
    await this.stop();
    fs.rmSync(this.home, { recursive: true, force: true, maxRetries: 5 });
  }
}

/** An Anvil with the contracts on it, which the server reaches through a line that can be cut. */
export class Chain {
  url = "";
  /** The line's end. */
  serverUrl = "";
  provider = /** @type {JsonRpcProvider} */ (/** @type {unknown} */ (undefined));
  #isCut = false;
  /** @type {Set<net.Socket>} */
  #sockets = new Set();
  /** @type {(() => unknown)[]} */
  #cleanUp = [];
  /** @type {Record<string, { address: string }>} */
  #contracts = {};
  #closing = new AbortController();
  #home;

  /** @param {string} home Where the deployment record goes. */
  constructor(home) {
    this.#home = home;
  }

  async start() {
    const args = [binOf("@foundry-rs/anvil", "anvil"), "--port", "0"];
    const anvil = await launch(process.execPath, args, {}, /Listening on (\S+)\s/);
    this.url = `http://${anvil.found}`;
    this.provider = new JsonRpcProvider(this.url, undefined, { cacheTimeout: -1, pollingInterval: 100 });

    const line = net.createServer((near) => {
      if (this.#isCut) return near.destroy();
      const far = net.connect(Number(new URL(this.url).port), "127.0.0.1");
      for (const socket of [near, far]) {
        this.#sockets.add(socket);
        socket.on("error", () => {}).on("close", () => (this.#sockets.delete(socket), near.destroy(), far.destroy()));
      }
      near.pipe(far).pipe(near);
    });
    await once(line.listen(0, "127.0.0.1"), "listening");
    this.serverUrl = `http://127.0.0.1:${/** @type {net.AddressInfo} */ (line.address()).port}`;
    this.#cleanUp.push(anvil.stop, () => line.close());

    await this.cli(["deploy"]);
    const folder = path.join(this.#home, "deployments");
    const [record] = fs.readdirSync(folder).filter((name) => name.endsWith(".json"));
    this.#contracts = JSON.parse(fs.readFileSync(path.join(folder, record), "utf8")).contracts;
  }

  /** @param {boolean} isCut */
  cut(isCut) {
    this.#isCut = isCut;
    if (isCut) for (const socket of this.#sockets) socket.destroy();
  }

  /**
   * @param {string} name
   * @param {{ account?: number, address?: string }} [options] The test account that sends, and where it is.
   * @returns {Promise<any>}
   */
  async contract(name, { account = 1, address = this.#contracts[name].address } = {}) {
    const { abi } = JSON.parse(fs.readFileSync(inRoot(`generated/Waxseal.Contracts/artifacts/${name}.json`), "utf8"));
    return new Contract(address, abi, await this.provider.getSigner(account));
  }

  /** @param {string[]} args */
  cli(args) {
    return runCli(this.#home, [...args, "--rpc-url", this.url], this.#closing.signal);
  }

  async dispose() {
    this.#closing.abort();
    this.cut(true);
    this.provider?.destroy();
    for (const step of this.#cleanUp) await step();
  }
}

/** @param {Promise<import("ethers").TransactionResponse>} sending */
export async function mined(sending) {
  return (await sending).wait();
}
