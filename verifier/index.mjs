// Checks a trail's receipt, in Node or in a browser. See docs/reference/verifier.md.
import { askChain } from "./chain.mjs";
import { findProofFault } from "./proof.mjs";
import { checksummed, isAddress, parseReceipt } from "./receipt.mjs";

export { VerifierError } from "./receipt.mjs";

/**
 * @typedef {object} Options
 * @property {string} [rpcUrl] A node that the reader trusts. Without one, nothing is anchored.
 * @property {string} [owner] Fail unless this account owned the trail at the anchor, or owns it today.
 * @property {string} [contract] Fail unless the trail is in this contract.
 * @property {number} [confirmations] By default, the chain's usual number.
 *
 * @typedef {"unsealed" | "proof" | "chain" | "contract" | "anchor" | "owner"} Fault
 *
 * @typedef {object} Verdict Only what was checked, under the names that `waxseal trail verify --json` has.
 * @property {boolean} verified Every check that was made passed.
 * @property {boolean} anchored Besides, a node confirmed the anchor in Waxseal's contract.
 * @property {Fault} [fault]
 * @property {string} [problem]
 * @property {string} [trail]
 * @property {string} [id]
 * @property {number} [index]
 * @property {string} [kind]
 * @property {number} [revision]
 * @property {string} [time] By the operator's word.
 * @property {Record<string, string>} [fields]
 * @property {string[]} [withheld]
 * @property {number} [chainId]
 * @property {string} [contract]
 * @property {string} [owner]
 * @property {string} [currentOwner]
 * @property {string} [anchoredAt]
 */

/**
 * @param {string | Uint8Array} file The receipt's text or bytes.
 * @param {Options} [options]
 * @returns {Promise<Verdict>} It rejects with a VerifierError if there is no verdict.
 */
export async function verifyReceipt(file, options = {}) {
  checkOptions(options);
  const { receipt, unsealed } = parseReceipt(file);
  const failed = { verified: false, anchored: false };
  if (unsealed.length > 0) {
    return { ...failed, fault: "unsealed", problem: `It has keys that are not sealed: ${unsealed.join(", ")}.` };
  }
  const problem = findProofFault(receipt);
  if (problem) return { ...failed, fault: "proof", problem };

  const { trail, entry, fields, withheld, chainId, contract, owner, anchor } = receipt;
  const sealed = { trail: trail.name, ...entry, fields, withheld: Object.keys(withheld) };
  if (options.rpcUrl === undefined) return { verified: true, anchored: false, ...sealed };

  const found = await askChain(receipt, { ...options, rpcUrl: options.rpcUrl });
  if ("fault" in found) return { ...failed, ...found };
  const where = { chainId, contract: checksummed(contract), owner: checksummed(owner), ...found };
  return { verified: true, anchored: true, ...sealed, ...where, anchoredAt: anchor.time };
}

/** @param {Options} options */
function checkOptions({ rpcUrl, owner, contract, confirmations = 1, ...others }) {
  // A misspelt option that was passed over would leave out a check.
  for (const name of Object.keys(others)) throw new TypeError(`There is no option "${name}".`);
  if (rpcUrl !== undefined && !/^https?:\/\//i.test(rpcUrl)) {
    throw new TypeError("The node's URL must start with https:// or http://.");
  }
  if (!Number.isInteger(confirmations) || confirmations < 1) throw new TypeError("Confirmations count from 1.");
  for (const [name, address] of Object.entries({ owner, contract })) {
    if (address === undefined) continue;
    if (!isAddress(address)) throw new TypeError(`The ${name} is not an address, or has a wrong checksum.`);
    if (rpcUrl === undefined) throw new TypeError(`Only a node can confirm the ${name}, so name one.`);
  }
}
