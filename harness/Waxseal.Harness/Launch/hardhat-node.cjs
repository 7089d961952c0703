// Runs Hardhat Network as a JSON-RPC server. The file is its own Hardhat configuration, so no project is needed.
const { AsyncLocalStorage } = require("node:async_hooks");
const path = require("node:path");
const { hardhatFolder, port, steppedClock, network, fork } = JSON.parse(process.argv[2]);

if (fork) {
  network.forking = { url: fork.url, blockNumber: fork.block };
  delete network.initialDate;
}
const paths = fork ? { cache: fork.cacheFolder } : {};
delete process.env.HARDHAT_NETWORK;
process.env.CI = process.env.HARDHAT_DISABLE_TELEMETRY = "true";

/** @typedef {{ method: string, params?: unknown[] }} Request */
/** @typedef {{ request: (request: Request) => Promise<any> }} Provider */

const MOVES_THE_HEAD = /^(eth_send(Raw)?Transaction|evm_mine|hardhat_mine)$/;

/**
 * Hardhat has no fixed interval between timestamps, so this sets the next one whenever a block was mined.
 * Requests take turns, or a second transaction could be mined before its timestamp is set.
 * @param {Provider} provider
 * @returns {Promise<Provider>}
 */
async function withSteppedClock(provider) {
  const head = () => provider.request({ method: "eth_getBlockByNumber", params: ["latest", false] });
  /** @param {number} timestamp */
  const setNext = (timestamp) => provider.request({ method: "evm_setNextBlockTimestamp", params: [timestamp] });
  let latest = await head();
  await setNext(Number(latest.timestamp) + 1);

  /** @param {Request} request */
  async function serve(request) {
    const result = await provider.request(request);
    if (request.method === "evm_revert") {
      latest = await head();
    } else if (MOVES_THE_HEAD.test(request.method)) {
      const before = latest.hash;
      latest = await head();
      if (latest.hash !== before) await setNext(Number(latest.timestamp) + 1);
    }
    return result;
  }

  // Hardhat 3 makes requests of its own while it serves one, and those must not wait for it.
  const serving = new AsyncLocalStorage();
  /** @type {Promise<unknown>} */
  let turn = Promise.resolve();
  return Object.assign(Object.create(provider), {
    /** @param {Request} request */
    request(request) {
      if (serving.getStore()) return provider.request(request);
      const result = turn.then(() => serving.run(true, () => serve(request)));
      turn = result.catch(() => {});
      return result;
    },
  });
}

async function createHardhat2Server() {
  module.exports = { networks: { hardhat: network }, paths };
  process.env.HARDHAT_CONFIG = __filename;
  const hardhat = require(hardhatFolder);
  if (fork) {
    // Hardhat 2 runs no call on the forked block of a chain that it does not know, even if told its hard fork.
    const forked = await hardhat.network.provider.send("eth_getBlockByNumber", ["latest", false]);
    await hardhat.network.provider.send("evm_mine", [Number(forked.timestamp) + 1]);
  }
  const provider = steppedClock ? await withSteppedClock(hardhat.network.provider) : hardhat.network.provider;
  return hardhat.run("node:create-server", { hostname: "127.0.0.1", port, provider });
}

async function createHardhat3Server() {
  const entry = require("node:module").createRequire(path.join(hardhatFolder, "package.json")).resolve("hardhat/hre");
  const { createHardhatRuntimeEnvironment } = await import(require("node:url").pathToFileURL(entry).href);
  const hardforkHistory = { [network.hardfork]: { blockNumber: 0 } };
  const config = {
    networks: { harness: { ...network, type: "edr-simulated", chainType: "l1" } },
    chainDescriptors: fork ? { [fork.chainId]: { name: "fork", chainType: "l1", hardforkHistory } } : {},
    paths,
  };
  // The project is this folder, which has a package.json for the purpose.
  const hardhat = await createHardhatRuntimeEnvironment(config, {}, __dirname);
  hardhat.hooks.registerHandlers("network", {
    /** @type {(context: unknown, next: (context: unknown) => Promise<{ provider: Provider }>) => Promise<unknown>} */
    newConnection: async (context, next) => {
      const connection = await next(context);
      const { provider } = connection;
      if (steppedClock)
        provider.request = (await withSteppedClock({ request: provider.request.bind(provider) })).request;
      return connection;
    },
  });
  return hardhat.network.createServer("harness", "127.0.0.1", port);
}

async function main() {
  // Closing an idle connection races with the client's next request on a busy machine.
  require("node:diagnostics_channel").subscribe("http.server.request.start", (message) => {
    /** @type {{ server: import("node:http").Server }} */ (message).server.keepAliveTimeout = 0;
  });
  const { version } = require(path.join(hardhatFolder, "package.json"));
  const server = await (version.startsWith("2.") ? createHardhat2Server() : createHardhat3Server());
  const listening = await server.listen();
  console.log(`Listening on 127.0.0.1:${listening.port}`);
}

// Hardhat reads the configuration back, so this module has to finish loading first.
setImmediate(() =>
  main().catch((error) => {
    console.error(error.message);
    process.exit(1);
  }),
);
