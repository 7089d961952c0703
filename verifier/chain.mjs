// What the reader's node says of a receipt. It is told the contract, the trail's id, a size and a root, and no more.
import { utf8ToBytes } from "@noble/hashes/utils";
import { bytesOf, keccak } from "./proof.mjs";
import { checksummed, VerifierError } from "./receipt.mjs";

/** The hash of each released DecisionTrail's code, and that of its creation code. */
const RELEASES = new Map([
  [
    "0x285176751c693776aba19556c1d3b7fe36ece4d915d016b852d9fd98a54b76a6",
    "0xf236d40ad3b47dbc47d529cc7b367007cc71518d6b32dc29a9ea4078d4edd4ce",
  ],
]);

/** @type {Record<number, number>} As in the C# client. Any other chain takes 3. */
const CONFIRMATIONS = { 31337: 1, 1337: 1, 11155111: 2, 560048: 2, 84532: 2, 11155420: 2, 421614: 2, 137: 5 };

const TIMEOUT_MS = 30_000;

/** @type {(a: string, b: string) => boolean} */
const same = (a, b) => a.toLowerCase() === b.toLowerCase();

/**
 * @param {import("./receipt.mjs").Receipt} receipt One that agrees with itself.
 * @param {import("./index.mjs").Options & { rpcUrl: string }} options
 * @returns {Promise<{ fault: import("./index.mjs").Fault, problem: string } | { currentOwner: string }>}
 */
export async function askChain({ chainId, contract, trail, owner, entry, anchor }, options) {
  const ask = nodeAt(options.rpcUrl);
  /** @type {(block: string, words: number, signature: string, ...args: string[]) => Promise<string[]>} */
  const call = async (block, words, signature, ...args) => {
    const data = keccak(utf8ToBytes(signature)).slice(0, 10) + args.map((arg) => arg.padStart(64, "0")).join("");
    const answer = (await ask("eth_call", { to: contract, data }, block)).slice(2).match(/.{64}/g);
    if (answer?.length !== words) throw new VerifierError("node", "The node's answer is not the contract's.");
    return answer.map((word) => `0x${word}`);
  };

  const nodeChain = Number(await ask("eth_chainId"));
  if (nodeChain !== chainId) {
    return { fault: "chain", problem: `It is for chain ${chainId}, and the node is on chain ${nodeChain}.` };
  }
  if (options.contract !== undefined && !same(options.contract, contract)) {
    return { fault: "contract", problem: `It is for the contract ${contract}, not ${options.contract}.` };
  }

  const code = await ask("eth_getCode", contract, "latest");
  const creation = code.length % 2 === 0 && RELEASES.get(keccak(bytesOf(code)));
  if (!creation) return { fault: "contract", problem: `Waxseal's DecisionTrail is not at ${contract}.` };

  const [factory] = await call("latest", 1, "factory()");
  const made = keccak(Uint8Array.of(0xff), bytesOf(factory).slice(12), new Uint8Array(32), bytesOf(creation));
  if (!same(checksummed(made), contract)) {
    return { fault: "contract", problem: `Nothing shows that Waxseal's constructor made the contract ${contract}.` };
  }

  const confirmed = Number(await ask("eth_blockNumber")) - (options.confirmations ?? CONFIRMATIONS[chainId] ?? 3) + 1;
  const [block, id] = [`0x${Math.max(0, confirmed).toString(16)}`, trail.id.slice(2)];
  const [[previousSize, time, ownerThen], [ownerNow]] = await Promise.all([
    call(block, 3, "getAnchor(bytes32,uint256,bytes32)", id, anchor.size.toString(16), anchor.root.slice(2)),
    call(block, 5, "getTrail(bytes32)", id),
  ]);
  if (BigInt(ownerThen) === 0n) {
    return { fault: "anchor", problem: "The chain has no confirmed anchor of this trail with that size and root." };
  }

  const [anchorOwner, currentOwner] = [checksummed(ownerThen), checksummed(ownerNow)];
  if (options.owner !== undefined && !same(options.owner, anchorOwner) && !same(options.owner, currentOwner)) {
    return { fault: "owner", problem: `The trail's owner is ${currentOwner}, not ${options.owner}.` };
  }
  if (Number(time) * 1000 !== Date.parse(anchor.time) || !same(anchorOwner, owner)) {
    return { fault: "anchor", problem: "The chain has its anchor with another time or owner than it states." };
  }
  return Number(previousSize) > entry.index
    ? { fault: "anchor", problem: "Its anchor is not the first that covered the entry." }
    : { currentOwner };
}

/** @type {(url: string) => (method: string, ...params: unknown[]) => Promise<string>} */
function nodeAt(url) {
  return async (method, ...params) => {
    /** @type {any} */
    let answer;
    try {
      const response = await fetch(url, {
        method: "POST",
        headers: { "content-type": "application/json" },
        body: JSON.stringify({ jsonrpc: "2.0", id: 1, method, params }),
        credentials: "omit",
        redirect: "error",
        signal: AbortSignal.timeout(TIMEOUT_MS),
      });
      answer = await response.json();
    } catch {
      // The URL may hold a key, so it is not quoted.
      throw new VerifierError("node", "The node does not answer. Check its URL, and that it allows browsers (CORS).");
    }
    if (typeof answer?.result === "string" && /^0x[\da-f]*$/i.test(answer.result)) return answer.result;
    throw new VerifierError("node", `The node refused ${method}. Try again, or use another.`);
  };
}
