// Checks an ABI, and brings older spellings to today's.
import { InputError } from "./problems.mjs";

/**
 * @typedef {object} AbiParameter
 * @property {string} name
 * @property {string} type
 * @property {string} [internalType]
 * @property {boolean} [indexed]
 * @property {AbiParameter[]} [components]
 */

/**
 * @typedef {object} AbiItem
 * @property {"function" | "event" | "error" | "constructor"} type
 * @property {string} name
 * @property {AbiParameter[]} inputs
 * @property {AbiParameter[]} outputs
 * @property {boolean} isView
 * @property {boolean} anonymous
 */

const KINDS = ["function", "event", "error", "constructor"];
const ALIASES = new Map([
  ["uint", "uint256"],
  ["int", "int256"],
  ["byte", "bytes1"],
]);
const ELEMENTARY = new Set([
  ...["address", "bool", "string", "bytes", "function"],
  ...Array.from({ length: 32 }, (_, i) => [`bytes${i + 1}`, `uint${8 * (i + 1)}`, `int${8 * (i + 1)}`]).flat(),
]);

/**
 * @param {import("./contract.mjs").Contract} contract
 * @param {(message: string) => void} warn
 * @returns {AbiItem[]} What can be bound.
 */
export function itemsOf({ name: contract, abi, isLibrary }, warn) {
  const wrong = (/** @type {string} */ what) => new InputError(`The ABI of ${contract} is not valid: ${what}.`);

  /** @type {(list: any, owner: string) => AbiParameter[]} */
  const parametersOf = (list, owner) => {
    if (!Array.isArray(list)) throw wrong(`${owner} lacks a list of parameters or components`);
    return list.map((each) => {
      if (typeof each?.type !== "string") throw wrong(`a parameter of ${owner} has no type`);
      const element = elementOf(each.type);
      return {
        name: String(each.name ?? ""),
        type: (ALIASES.get(element) ?? element) + each.type.slice(element.length),
        internalType: typeof each.internalType === "string" ? each.internalType : undefined,
        indexed: Boolean(each.indexed),
        components: element === "tuple" ? parametersOf(each.components, owner) : undefined,
      };
    });
  };

  return abi.flatMap((entry) => {
    if (typeof entry !== "object" || entry === null) throw wrong("an entry is not an object");
    const { type = "function", name = "", inputs = [], outputs = [] } = entry;
    if (!KINDS.includes(type)) return [];
    if (type !== "constructor" && (typeof name !== "string" || !name)) throw wrong(`a ${type} has no name`);
    const item = {
      type,
      name,
      inputs: parametersOf(inputs, name || type),
      outputs: parametersOf(outputs, name || type),
      isView: entry.constant ?? ["view", "pure"].includes(entry.stateMutability),
      anonymous: Boolean(entry.anonymous),
    };
    const unknown = unknownType([...item.inputs, ...item.outputs]);
    // A library's selectors spell structs and enums by name, which no ABI encoder does. Contracts reach these calls.
    if (isLibrary && type === "function" && (unknown || item.inputs.some((each) => each.components))) return [];
    if (!unknown) return [item];
    if (type === "constructor") throw wrong(`its constructor takes the unknown type "${unknown}"`);
    warn(`${contract}.${name} is left out, as Nethereum cannot encode the type "${unknown}".`);
    return [];
  });
}

/**
 * @param {string} type
 * @returns {string} Without its array brackets.
 */
export function elementOf(type) {
  return type.split("[")[0];
}

/**
 * @param {AbiParameter} parameter
 * @returns {string} As a signature spells it.
 */
export function canonicalType({ type, components }) {
  return components ? `(${components.map(canonicalType).join()})${type.slice("tuple".length)}` : type;
}

/**
 * @param {AbiParameter[]} parameters
 * @returns {AbiParameter[]} Those, and the members of every struct among them.
 */
export function flatten(parameters) {
  return parameters.flatMap((each) => [each, ...flatten(each.components ?? [])]);
}

/** @param {AbiParameter[]} parameters */
function unknownType(parameters) {
  const isKnown = (/** @type {AbiParameter} */ { type, components }) =>
    /^\w+(\[([1-9]\d{0,8})?\])*$/.test(type) && (components ? components.length > 0 : ELEMENTARY.has(elementOf(type)));
  return flatten(parameters).find((each) => !isKnown(each))?.type;
}
