// Reads a receipt's text as strictly as the C# does, so that no file means one thing here and another there.
import { keccak_256 } from "@noble/hashes/sha3";
import { bytesToHex } from "@noble/hashes/utils";

/**
 * @typedef {object} Receipt
 * @property {number} chainId
 * @property {string} contract
 * @property {{ id: string, name: string, creator: string }} trail
 * @property {string} owner
 * @property {{ index: number, id: string, time: string, kind: string, revision: number }} entry
 * @property {Record<string, string>} fields
 * @property {Record<string, string>} salts
 * @property {Record<string, string>} withheld
 * @property {{ size: number, root: string, time: string }} anchor
 * @property {string[]} proof
 * @typedef {{ [key: string]: Shape | ((value: any) => boolean) }} Shape
 */

export const MAX_BYTES = 128 << 20;

/** In the order of their numbers in a leaf. */
export const KINDS = ["entry", "amendment", "erasure"];

/** There is no verdict: the file is no receipt or is of a newer version, or the node gave no answer. */
export class VerifierError extends Error {
  /**
   * @param {"malformed" | "newer" | "node"} code
   * @param {string} message
   */
  constructor(code, message) {
    super(message);
    this.name = "VerifierError";
    this.code = code;
  }
}

/** @param {string} address In any case. The result is in that of EIP-55. */
export function checksummed(address) {
  const digits = address.slice(-40).toLowerCase();
  const hash = bytesToHex(keccak_256(digits));
  return `0x${digits.replace(/[a-f]/g, (letter, at) => (hash[at] >= "8" ? letter.toUpperCase() : letter))}`;
}

/** @param {any} value */
export const isAddress = (value) =>
  isText(value) &&
  (/^0x([\da-f]{40}|[\dA-F]{40})$/.test(value) || (/^0x[\da-f]{40}$/i.test(value) && value === checksummed(value)));

/** @param {any} value */
const isText = (value) => typeof value === "string" && !/\p{Surrogate}/u.test(value);
/** @param {any} value */
const isHash = (value) => isText(value) && /^0x[\da-fA-F]{64}$/.test(value);
/** @param {any} value */
const isObject = (value) => typeof value === "object" && value !== null && !Array.isArray(value);
/** @param {any} value */
const isTime = (value) => isText(value) && value.length === 24 && new Date(value).toJSON() === value;
/** @type {(test: (value: any) => boolean) => (value: any) => boolean} */
const mapOf = (test) => (map) => isObject(map) && Object.entries(map).every(([key, each]) => isText(key) && test(each));

/** @type {Shape} */
const SHAPE = {
  format: isText,
  formatVersion: (version) => version === 1,
  chainId: Number.isSafeInteger,
  contract: isAddress,
  trail: { id: isHash, name: isText, creator: isAddress },
  owner: isAddress,
  entry: {
    index: Number.isSafeInteger,
    id: isText,
    time: isTime,
    kind: (kind) => KINDS.includes(kind),
    revision: (revision) => Number.isInteger(revision) && Math.abs(revision) < 2 ** 31,
  },
  fields: mapOf(isText),
  salts: mapOf(isHash),
  withheld: mapOf(isHash),
  anchor: { size: Number.isSafeInteger, root: isHash, time: isTime },
  proof: (proof) => Array.isArray(proof) && proof.every(isHash),
};

/** @param {string} cause */
const malformed = (cause) => new VerifierError("malformed", `This is not a receipt: ${cause}.`);

/**
 * @param {string | Uint8Array} file
 * @returns {{ receipt: Receipt, unsealed: string[] }} The latter names the keys that nothing seals.
 */
export function parseReceipt(file) {
  if (typeof file !== "string" && !(file instanceof Uint8Array)) {
    throw new TypeError("Give the receipt's text or bytes. Parsing it first would hide a repeated key.");
  }
  if (file.length > MAX_BYTES) throw malformed(`it is over ${MAX_BYTES >> 20} MiB`);

  let text, receipt;
  try {
    text = typeof file === "string" ? file.replace(/^\uFEFF/, "") : decode(file);
    receipt = JSON.parse(text);
  } catch {
    throw malformed("it is not JSON, or is cut short");
  }
  if (receipt?.format !== "waxseal-receipt") throw malformed('its format is not "waxseal-receipt"');
  if (Number.isInteger(receipt.formatVersion) && receipt.formatVersion > 1) {
    throw new VerifierError("newer", `The receipt has version ${receipt.formatVersion}. Get a newer verifier.`);
  }
  refuseAmbiguity(text);

  const unknown = check(receipt, SHAPE, "");
  const { fields, salts, withheld } = receipt;
  const unsalted = Object.keys(fields).filter((name) => !Object.hasOwn(salts, name) || Object.hasOwn(withheld, name));
  const unused = Object.keys(salts).filter((name) => !Object.hasOwn(fields, name));
  const unsealed = [...unknown, ...unsalted.map((name) => `fields.${name}`), ...unused.map((name) => `salts.${name}`)];
  return { receipt, unsealed };
}

/** @param {Uint8Array} bytes */
function decode(bytes) {
  const mark = (bytes[0] << 8) | bytes[1];
  const encoding = mark === 0xfffe ? "utf-16le" : mark === 0xfeff ? "utf-16be" : "utf-8";
  return new TextDecoder(encoding, { fatal: true }).decode(bytes);
}

/** @type {(value: any, shape: Shape, path: string) => string[]} Gives the keys that the shape lacks. */
function check(value, shape, path) {
  const unknown = Object.keys(value).filter((key) => !Object.hasOwn(shape, key));
  const within = Object.entries(shape).flatMap(([key, part]) => {
    if (!(typeof part === "function" ? part : isObject)(value[key]))
      throw malformed(`${path}${key} is wrong or missing`);
    return typeof part === "function" ? [] : check(value[key], part, `${path}${key}.`);
  });
  return [...unknown.map((key) => path + key), ...within];
}

/**
 * JSON.parse keeps the last of two equal keys, while a person reads the first, and it rounds 1.00000000000000001.
 * @param {string} json Known to be valid.
 */
function refuseAmbiguity(json) {
  /** @type {Set<string>[]} */
  const open = [];
  for (let at = 0, start = 0, end = 0; at < json.length; at++) {
    const mark = json[at];
    if (mark === '"') {
      for (start = at++; json[at] !== '"';) at += json[at] === "\\" ? 2 : 1;
      end = at + 1;
    } else if (mark === ":") {
      const [keys, key] = [open[open.length - 1], JSON.parse(json.slice(start, end))];
      if (keys.has(key)) throw malformed("a key is repeated");
      keys.add(key);
    } else if (mark === "{") {
      if (open.push(new Set()) > 64) throw malformed("it is nested too deeply");
    } else if (mark === "}") {
      open.pop();
    } else if (".eE".includes(mark) && /\d/.test(json[at - 1])) {
      throw malformed("a number is not written as a whole one");
    }
  }
}
