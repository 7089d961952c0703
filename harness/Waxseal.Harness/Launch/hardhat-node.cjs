// Runs Hardhat Network as a JSON-RPC server. The file is its own Hardhat configuration, so no project is needed.
const { hardhatFolder, port, steppedClock, network } = JSON.parse(process.argv[2]);

module.exports = { networks: { hardhat: network } };
process.env.HARDHAT_CONFIG = __filename;
delete process.env.HARDHAT_NETWORK;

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

  /** @type {Promise<unknown>} */
  let turn = Promise.resolve();
  return Object.assign(Object.create(provider), {
    /** @param {Request} request */
    request(request) {
      const result = turn.then(() => serve(request));
      turn = result.catch(() => {});
      return result;
    },
  });
}

async function main() {
  const hardhat = require(hardhatFolder);
  const provider = steppedClock ? await withSteppedClock(hardhat.network.provider) : hardhat.network.provider;
  const server = await hardhat.run("node:create-server", { hostname: "127.0.0.1", port, provider });
  // Closing an idle connection races with the client's next request on a busy machine.
  if (server._httpServer) server._httpServer.keepAliveTimeout = 0;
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
