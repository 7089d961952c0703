// What viem makes of random values for each item of an ABI.
import { encodeAbiParameters, keccak256, toBytes } from "viem";
import { randomValue, signatureOf } from "./random.mjs";

/** @typedef {import("./random.mjs").AbiParameter} AbiParameter */

/**
 * @param {import("./random.mjs").Random} random
 * @param {any[]} abi
 */
export function expectedOf(random, abi) {
  const ofType = (/** @type {string} */ type) => abi.filter((item) => item.type === type);
  const hashOf = (/** @type {any} */ item) => keccak256(toBytes(signatureOf(item)));
  const sample = (/** @type {AbiParameter[]} */ parameters, prefix = "0x") => {
    const values = parameters.map((each) => randomValue(random, each));
    return { values: named(parameters, values), data: prefix + encode(parameters, values).slice(2) };
  };
  return {
    constructor: sample(ofType("constructor")[0]?.inputs ?? [], "0x00"),
    functions: ofType("function").map((item) => ({
      ...sample(item.inputs, hashOf(item).slice(0, 10)),
      isView: ["view", "pure"].includes(item.stateMutability),
      result: sample(item.outputs),
    })),
    errors: ofType("error").map((item) => sample(item.inputs, hashOf(item).slice(0, 10))),
    events: ofType("event").map((item) => {
      // A log has only the hash of an indexed value that is not one word.
      /** @type {AbiParameter[]} */
      const inputs = item.inputs.map((/** @type {AbiParameter} */ each) =>
        each.indexed && /^(string|bytes|tuple)$|\[/.test(each.type)
          ? { name: each.name, type: "bytes32", indexed: true }
          : each,
      );
      const values = inputs.map((each) => randomValue(random, each));
      const topics = inputs.flatMap((each, index) => (each.indexed ? [encode([each], [values[index]])] : []));
      const inData = (/** @type {unknown} */ _, /** @type {number} */ index) => !inputs[index].indexed;
      return {
        values: named(inputs, values),
        data: encode(inputs.filter(inData), values.filter(inData)),
        topics: item.anonymous ? topics : [hashOf(item), ...topics],
      };
    }),
  };
}

/**
 * @param {AbiParameter[]} parameters
 * @param {unknown[]} values
 */
function encode(parameters, values) {
  // The ABI encodes a function pointer as bytes24, and viem knows only that.
  const known = JSON.parse(JSON.stringify(parameters).replaceAll('"type":"function', '"type":"bytes24'));
  return parameters.length === 0 ? "0x" : encodeAbiParameters(known, values);
}

/**
 * @param {AbiParameter[]} parameters
 * @param {any[]} values
 * @returns {{ name: string, value: unknown }[]} In JSON's terms, with a number as text.
 */
function named(parameters, values) {
  /** @type {(parameter: AbiParameter, type: string, value: any) => unknown} */
  const plain = (parameter, type, value) => {
    if (type.endsWith("]")) {
      return value.map((/** @type {any} */ each) => plain(parameter, type.slice(0, type.lastIndexOf("[")), each));
    }
    return parameter.components ? named(parameter.components, value) : String(value);
  };
  return parameters.map((each, index) => ({ name: each.name, value: plain(each, each.type, values[index]) }));
}
