// Seeded ABIs and values. The names are those most likely to collide in C#.
import { toFunctionSignature } from "viem";

/** @typedef {import("../../../harness/Waxseal.Build/generator/abi.mjs").AbiParameter} AbiParameter */
/** @typedef {ReturnType<typeof seeded>} Random */

const NAMES = `held _held held_ Held HELD __held held1 held2 a_b aB AB _ __ _1 $ $x dollarx value row nonce gas gasPrice
  amountToSend fromAddress byteCode BYTECODE ARTIFACT operator class params True ref out lock toString getType equals
  constructor __proto__ blockParameter cancellationToken heldFunction heldFunctionBase returnValue1 contractHandler web3
  list task bigInteger quote quoteBase Wx1x wx2x heldAsEnum heldEncoded count item`.split(/\s+/);
const TYPE_NAMES = `Quote QUote quote Quote_ QuoteBase QuoteList Task List Type BigInteger Parameter ParameterAttribute
  FunctionMessage Transaction Action System Nethereum Proof HeldFunction HeldError ContractDefinition BlockParameter
  Func base $ Wx0x`.split(/\s+/);
const SIMPLE = `address bool string bytes bytes1 bytes4 bytes16 bytes31 bytes32 uint8 uint16 uint24 uint32 uint40 uint64
  uint128 uint256 int8 int16 int24 int32 int56 int64 int72 int256 function`.split(/\s+/);
const BRACKETS = ["", "", "", "", "", "[]", "[]", "[2]", "[1]", "[][]", "[2][]", "[][2]", "[2][2]", "[][1][]"];

/** @param {number} seed */
export function seeded(seed) {
  let state = BigInt(seed);
  /** @param {number} limit */
  const below = (limit) => {
    state = BigInt.asUintN(64, state * 6364136223846793005n + 1442695040888963407n);
    return Number(state >> 33n) % limit;
  };
  return {
    below,
    /** @type {<T>(items: T[]) => T} */
    pick: (items) => items[below(items.length)],
    /** @type {<T>(count: number, make: () => T) => T[]} */
    times: (count, make) => Array.from({ length: count }, make),
  };
}

/**
 * @param {Random} random
 * @param {number} count
 * @returns {import("../../../harness/Waxseal.Build/generator/contract.mjs").Contract[]}
 */
export function randomContracts({ below, pick, times }, count) {
  /** @type {(depth: number) => AbiParameter} */
  const parameter = (depth) => {
    const [name, brackets, kind] = [below(8) === 0 ? "" : pick(NAMES), pick(BRACKETS), below(10)];
    if (kind === 0) return { name, type: `uint8${brackets}`, internalType: `enum ${pick(["A", "B"])}.Mode${brackets}` };
    if (kind < 7 || depth === 0) return { name, type: pick(SIMPLE) + brackets };
    const internalType = below(6) === 0 ? undefined : `struct ${pick(["", "A.", "B."])}${pick(TYPE_NAMES)}${brackets}`;
    return {
      name,
      type: `tuple${brackets}`,
      internalType,
      components: times(1 + below(3), () => parameter(depth - 1)),
    };
  };
  const parameters = () => times(below(4), () => parameter(2));
  const enums = ["A", "B"].map((owner) => ({
    nodeType: "EnumDefinition",
    canonicalName: `${owner}.Mode`,
    members: [...new Set(times(5, () => pick(NAMES)))].map((name) => ({ name })),
  }));

  return times(count, () => {
    // Few names for many functions, so that there are overloads.
    const names = times(6, () => pick(NAMES));
    const call = (/** @type {object[]} */ inputs) => {
      const stateMutability = pick(["view", "pure", "nonpayable", "payable"]);
      return { type: "function", name: pick(names), inputs, outputs: parameters(), stateMutability };
    };
    const indexed = () => parameters().map((each) => ({ ...each, indexed: below(2) === 0 }));
    const items = [
      ...times(8, () => call(parameters())),
      ...times(4, () => call([{ name: "x", type: pick(["address", "string", "uint128", "uint256"]) }])),
      ...times(4, () => ({ type: "event", name: pick(names), inputs: indexed(), anonymous: below(5) === 0 })),
      ...times(3, () => ({ type: "error", name: pick(names), inputs: parameters() })),
    ];
    const distinct = new Map(items.map((item) => [item.type + signatureOf(item), item]));
    return {
      name: pick(TYPE_NAMES),
      sourceName: `${pick(["v1", "v2", "v3"])}/Main.sol`,
      abi: [{ type: "constructor", inputs: parameters() }, ...distinct.values()],
      bytecode: "0x00",
      asts: [{ nodes: enums }],
      userdoc: { notice: '</summary> & "Wx1x" */\n#error not a comment\u2028#error nor this' },
    };
  });
}

/** @param {{ name: string, inputs: any[] }} item */
export function signatureOf({ name, inputs }) {
  // viem takes the word "function" for a keyword, so that type passes through it under another name.
  const renamed = JSON.parse(JSON.stringify(inputs).replaceAll('"type":"function', '"type":"bytes99'));
  const signature = toFunctionSignature({
    type: "function",
    name: "f",
    inputs: renamed,
    outputs: [],
    stateMutability: "view",
  });
  return name + signature.slice(1).replaceAll("bytes99", "function");
}

/**
 * @param {Random} random
 * @param {AbiParameter} parameter
 * @returns {any} As viem takes it, with a struct as a list.
 */
export function randomValue(random, parameter) {
  const { below, pick, times } = random;
  const [, element, length] = /^(.*)\[(\d*)\]$/.exec(parameter.type) ?? [];
  if (element) return times(Number(length || below(3)), () => randomValue(random, { ...parameter, type: element }));
  if (parameter.components) return parameter.components.map((each) => randomValue(random, each));

  const hex = (/** @type {number} */ size) => `0x${Buffer.from(times(size, () => below(256))).toString("hex")}`;
  const [, kind, size] = /^(\D+)(\d*)$/.exec(parameter.type) ?? [];
  if (kind === "bool") return below(2) === 0;
  if (kind === "string") return pick(["", "a", "ü€𝄞", "0x12", "long ".repeat(9)]);
  if (kind === "address") return hex(20);
  if (kind === "function") return hex(24);
  if (kind === "bytes") return hex(Number(size) || pick([0, 1, 32, 33]));
  const bits = pick([0n, -1n, 1n << BigInt(Number(size) - 1), BigInt(hex(32)), BigInt(hex(32))]);
  return kind === "int" ? BigInt.asIntN(Number(size), bits) : BigInt.asUintN(Number(size), bits);
}
