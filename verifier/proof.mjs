// The hashes that lead from a receipt's fields to its root, as docs/reference/trails.md gives them.
import { sha256 } from "@noble/hashes/sha256";
import { keccak_256 } from "@noble/hashes/sha3";
import { bytesToHex, concatBytes, hexToBytes, utf8ToBytes } from "@noble/hashes/utils";
import { KINDS } from "./receipt.mjs";

/** @param {string} hex With its 0x. */
export const bytesOf = (hex) => hexToBytes(hex.slice(2));

/** @param {Uint8Array[]} parts */
export const keccak = (...parts) => `0x${bytesToHex(keccak_256(concatBytes(...parts)))}`;

/** @type {(value: number, size: number) => Uint8Array} */
export const bigEndian = (value, size) => hexToBytes(value.toString(16).padStart(2 * size, "0"));

/** @param {Uint8Array[]} parts */
const hash = (...parts) => sha256(concatBytes(...parts));

/**
 * @param {import("./receipt.mjs").Receipt} receipt
 * @returns {string | undefined} Why it disagrees with itself.
 */
export function findProofFault(receipt) {
  const { trail, entry, anchor, proof } = receipt;
  if (keccak(bytesOf(trail.creator), utf8ToBytes(trail.name)) !== trail.id.toLowerCase()) {
    return "The trail's name and creator do not give its id.";
  }

  const isEmpty = Object.keys(receipt.fields).length + Object.keys(receipt.withheld).length === 0;
  const isWellFormed =
    (entry.kind === "erasure") === isEmpty &&
    entry.revision >= 0 &&
    (entry.kind === "entry") === (entry.revision === 0) &&
    Date.parse(entry.time) >= 0;
  return isWellFormed && rootOf(leafOf(receipt), entry.index, anchor.size, proof) === anchor.root.toLowerCase()
    ? undefined
    : "The entry and its proof do not give the root, so something was changed.";
}

/** @param {import("./receipt.mjs").Receipt} receipt */
function leafOf({ trail, entry, fields, salts, withheld }) {
  const all = [
    ...Object.keys(fields).map((name) => ({ name, value: hash(bytesOf(salts[name]), utf8ToBytes(fields[name])) })),
    ...Object.keys(withheld).map((name) => ({ name, value: bytesOf(withheld[name]) })),
  ].map(({ name, value }) => ({ name: bytesToHex(utf8ToBytes(name)), value }));

  // Hex sorts as its bytes do, which JavaScript's own strings do not.
  const fieldsHash = sha256.create();
  for (const { name, value } of all.sort((a, b) => (a.name < b.name ? -1 : 1))) {
    fieldsHash.update(concatBytes(bigEndian(name.length / 2, 4), hexToBytes(name), value));
  }

  return concatBytes(
    Uint8Array.of(1, KINDS.indexOf(entry.kind)),
    bigEndian(entry.revision, 4),
    bigEndian(Date.parse(entry.time), 8),
    hash(bytesOf(trail.id), utf8ToBytes(entry.id)),
    fieldsHash.digest(),
  );
}

/**
 * RFC 9162, section 2.1.3.2.
 * @type {(leaf: Uint8Array, index: number, size: number, proof: string[]) => string | undefined}
 */
function rootOf(leaf, index, size, proof) {
  if (index < 0 || index >= size) return undefined;

  let [node, last, root] = [BigInt(index), BigInt(size - 1), hash(Uint8Array.of(0), leaf)];
  for (const sibling of proof) {
    if (last === 0n) return undefined;
    if (node % 2n === 1n || node === last) {
      root = hash(Uint8Array.of(1), bytesOf(sibling), root);
      while (node % 2n === 0n && node !== 0n) [node, last] = [node / 2n, last / 2n];
    } else {
      root = hash(Uint8Array.of(1), root, bytesOf(sibling));
    }
    [node, last] = [node / 2n, last / 2n];
  }
  return last === 0n ? `0x${bytesToHex(root)}` : undefined;
}
