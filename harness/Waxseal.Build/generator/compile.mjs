import { createRequire } from "node:module";
import { InputError } from "./problems.mjs";
import { PINNED, findPackage } from "./tools.mjs";

/** @typedef {import("./problems.mjs").Problem} Problem */

/**
 * @typedef {object} Build One run of the compiler, in the form of Hardhat's build info.
 * @property {string} [solcVersion]
 * @property {string} solcLongVersion
 * @property {{ language: string, sources: Record<string, { content: string }>, settings: any }} input
 * @property {any} output
 */

const OUTPUTS = [
  "abi",
  "userdoc",
  "devdoc",
  "evm.deployedBytecode.immutableReferences",
  ...["bytecode", "deployedBytecode"].flatMap((code) =>
    ["object", "sourceMap", "linkReferences"].map((part) => `evm.${code}.${part}`),
  ),
];

const WRONG_VERSION = "5333";
const NOT_FOUND = "Not in the project, its remappings, node_modules or lib.";

/**
 * @param {import("./sources.mjs").Sources} sources
 * @param {object} options
 * @param {string} options.root Where the search for the compiler starts.
 * @param {object} options.settings The compiler's own.
 * @param {string} [options.version]
 * @param {string[]} [options.own] The sources whose warnings matter.
 * @param {string[]} [options.selected] The sources to make code for; all by default.
 * @param {string[]} [options.outputs]
 * @returns {{ build: Build, warnings: Problem[] }}
 */
export function compile(sources, options) {
  const { root, settings, version = PINNED.solc, own = [], selected = ["*"], outputs = OUTPUTS } = options;
  if (!/^0\.([6-9]|\d\d)\.\d+$/.test(version)) {
    throw new InputError(`"${version}" is not a version of solc from 0.6.0 on, such as ${PINNED.solc}.`);
  }
  const solc = createRequire(import.meta.url)(findPackage("solc", root, version));

  /** @type {Record<string, Record<string, string[]>>} */
  const outputSelection = { "*": { "": ["ast"] } };
  for (const name of selected) outputSelection[name] = { ...outputSelection[name], "*": outputs };
  const input = {
    language: "Solidity",
    sources: Object.fromEntries([...sources].map(([name, { content }]) => [name, { content }])),
    settings: { ...settings, outputSelection },
  };
  const { errors = [], ...output } = JSON.parse(
    solc.compile(JSON.stringify(input), { import: () => ({ error: NOT_FOUND }) }),
  );

  /** @type {any[]} */
  const messages = errors;
  const failures = messages.filter(({ severity }) => severity === "error");
  if (failures.length > 0) throw new InputError(failures.map((each) => problemOf(each, sources)));
  // A dependency's warnings are not the user's to fix, and would bury those that are.
  const warnings = messages
    .filter(({ severity, sourceLocation }) => severity === "warning" && own.includes(sourceLocation?.file))
    .map((each) => problemOf(each, sources));
  const solcLongVersion = solc.version().replace(".Emscripten.clang", "");
  return { build: { solcVersion: version, solcLongVersion, input, output }, warnings };
}

/**
 * @param {any} report One of the compiler's errors or warnings.
 * @param {import("./sources.mjs").Sources} sources
 * @returns {Problem}
 */
function problemOf({ severity, errorCode: code, message, sourceLocation }, sources) {
  if (code === WRONG_VERSION) {
    message = `${message.split(" - note")[0]}. Choose another with --solc, or with SolidityVersion in the project file.`;
  }
  const source = sources.get(sourceLocation?.file);
  if (!source) return { severity, code, message };

  // The compiler counts bytes.
  const before = Buffer.from(source.content).subarray(0, Math.max(sourceLocation.start, 0)).toString().split("\n");
  const column = before[before.length - 1].length + 1;
  return { severity, code, message, file: source.file, line: before.length, column };
}
