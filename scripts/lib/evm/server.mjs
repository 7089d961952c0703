import { once } from "node:events";
import http from "node:http";
import { json } from "node:stream/consumers";

/**
 * @typedef {Record<string, (...params: any[]) => unknown>} Methods
 * @typedef {{ id: unknown, method: string, params?: unknown[] }} Request
 */

export class RpcError extends Error {
  /**
   * @param {string} message
   * @param {number} [code]
   * @param {string} [data]
   */
  constructor(message, code = -32000, data) {
    super(message);
    this.code = code;
    this.data = data;
  }
}

/**
 * Serves JSON-RPC on a free loopback port, one request at a time, as they all share one state.
 * @param {Methods} methods A bigint in a result is sent as a quantity.
 * @returns {Promise<{ url: string, close: () => void }>}
 */
export async function serve(methods) {
  /** @type {Promise<unknown>} */
  let last = Promise.resolve();
  const inTurn = (/** @type {Request} */ request) => (last = last.then(() => answer(methods, request)));

  const server = http.createServer(async (request, response) => {
    const body = /** @type {Request | Request[] | null} */ (await json(request).catch(() => null));
    if (!body) return void response.writeHead(400).end();
    const reply = await (Array.isArray(body) ? Promise.all(body.map(inTurn)) : inTurn(body));
    response.setHeader("content-type", "application/json");
    response.end(JSON.stringify(reply, (_, value) => (typeof value === "bigint" ? `0x${value.toString(16)}` : value)));
  });
  server.keepAliveTimeout = 0;
  await once(server.listen(0, "127.0.0.1"), "listening");
  const { port } = /** @type {import("node:net").AddressInfo} */ (server.address());
  return { url: `http://127.0.0.1:${port}`, close: () => server.close().closeAllConnections() };
}

/**
 * @param {Methods} methods
 * @param {Request} request
 */
async function answer(methods, { id, method, params = [] }) {
  try {
    if (!Object.hasOwn(methods, method)) {
      throw new RpcError(`the method ${method} does not exist/is not available`, -32601);
    }
    return { jsonrpc: "2.0", id, result: (await methods[method](...params)) ?? null };
  } catch (error) {
    const { code, message, data } = error instanceof RpcError ? error : new RpcError(String(error));
    return { jsonrpc: "2.0", id, error: { code, message, data } };
  }
}
