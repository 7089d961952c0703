// Programs that run beside a script: a node, a server, or a player who will be killed.
import { spawn } from "node:child_process";
import { once } from "node:events";
import net from "node:net";
import { binOf } from "./run.mjs";

const PATIENCE_MS = 120_000;

/**
 * Starts a program, which is stopped with this script at the latest.
 * @param {string} program
 * @param {string[]} args
 * @param {Record<string, string | undefined>} [env]
 * @param {string} [cwd]
 */
export function start(program, args, env = {}, cwd = undefined) {
  const child = spawn(program, args, { cwd, env: { ...process.env, ...env } });
  const closed = once(child, "close");
  const stop = () => child.kill();
  process.on("exit", stop);
  child.on("exit", () => process.off("exit", stop));
  let output = "";
  for (const stream of [child.stdout, child.stderr]) stream.setEncoding("utf8").on("data", (text) => (output += text));

  return {
    closed,
    output: () => output,
    /** @param {NodeJS.Signals} signal */
    kill: (signal) => (child.kill(signal), closed),
    /** @type {(pattern: RegExp) => Promise<RegExpMatchArray>} */
    prints: (pattern) =>
      new Promise((resolve, reject) => {
        const fail = () => reject(new Error(`${args.join(" ")} did not print ${pattern}:\n${output}`));
        const look = () => {
          const found = output.match(pattern);
          if (found) resolve(found);
        };
        setTimeout(fail, PATIENCE_MS).unref();
        for (const stream of [child.stdout, child.stderr]) stream.on("data", look);
        look();
        closed.then(fail, reject);
      }),
  };
}

/**
 * Starts Anvil on a free port of loopback.
 * @param {string[]} args
 */
export async function startAnvil(...args) {
  const anvil = start(process.execPath, [binOf("@foundry-rs/anvil", "anvil"), "--port", "0", ...args]);
  const [, host] = await anvil.prints(/Listening on (\S+)\s/);
  const url = `http://${host}`;
  return {
    url,
    keys: [...anvil.output().matchAll(/^\(\d+\) (0x[\da-f]{64})\b/gm)].map(([, key]) => key),
    /** @type {(method: string, ...params: unknown[]) => Promise<any>} */
    rpc: async (method, ...params) => {
      const body = JSON.stringify({ jsonrpc: "2.0", id: 1, method, params });
      const answer = await fetch(url, { method: "POST", headers: { "content-type": "application/json" }, body });
      const { result, error } = /** @type {{ result?: unknown, error?: { message: string } }} */ (await answer.json());
      if (error) throw new Error(`${method}: ${error.message}`);
      return result;
    },
    stop: () => anvil.kill("SIGTERM"),
  };
}

export async function freePort() {
  const server = net.createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = /** @type {net.AddressInfo} */ (server.address());
  await once(server.close(), "close");
  return port;
}
