import fs from "node:fs";
import { createRequire } from "node:module";
import { inRoot } from "./paths.mjs";

const require = createRequire(import.meta.url);

/**
 * @typedef {object} Program A contract's creation code or deployed code.
 * @property {string} object Hex, without 0x.
 * @property {string} sourceMap
 * @property {Record<string, { start: number, length: number }[]>} [immutableReferences]
 */

/**
 * @typedef {object} CoverageBuild
 * @property {Record<string, string>} bytecodes Creation code by contract name.
 * @property {Program[]} programs
 * @property {{ name: string, id: number, text: string, ast: object }[]} sources The sources that were asked for.
 */

/**
 * The optimiser merges equal blocks and inlines functions, after which an instruction no longer belongs to one
 * statement. Only the pass over the compiler's own Yul stays, without which ABI coding can overflow the stack.
 */
const FAITHFUL_OPTIMIZER = {
  enabled: false,
  details: { peephole: false, jumpdestRemover: false, yul: true, yulDetails: { stackAllocation: true } },
};

/**
 * Compiles so that every instruction maps to the statement that it came from.
 * @param {string[]} sourceNames Paths in the checkout, with forward slashes.
 * @returns {CoverageBuild}
 */
export function compileForCoverage(sourceNames) {
  process.env.HARDHAT_CONFIG = inRoot("hardhat.config.js");
  /** @type {import("hardhat/types/index.js").HardhatRuntimeEnvironment} */
  const hardhat = require("hardhat");
  const { evmVersion, metadata } = hardhat.config.solidity.compilers[0].settings;
  const outputs = ["bytecode", "deployedBytecode"].flatMap((code) => [`evm.${code}.object`, `evm.${code}.sourceMap`]);
  const selection = { "": ["ast"], "*": [...outputs, "evm.deployedBytecode.immutableReferences"] };
  const input = {
    language: "Solidity",
    sources: Object.fromEntries(sourceNames.map((name) => [name, { content: fs.readFileSync(inRoot(name), "utf8") }])),
    settings: {
      evmVersion,
      metadata,
      optimizer: FAITHFUL_OPTIMIZER,
      outputSelection: Object.fromEntries(sourceNames.map((name) => [name, selection])),
    },
  };
  const output = JSON.parse(require("solc").compile(JSON.stringify(input), { import: readImport }));

  /** @type {{ severity: string, formattedMessage: string }[]} */
  const messages = output.errors ?? [];
  const errors = messages.filter(({ severity }) => severity === "error").map((error) => error.formattedMessage);
  if (errors.length > 0) throw new Error(`The contracts do not compile for coverage:\n${errors.join("\n")}`);

  const contracts = sourceNames
    .flatMap((name) => Object.entries(output.contracts?.[name] ?? {}))
    .filter(([, { evm }]) => evm.bytecode.object !== "");
  return {
    bytecodes: Object.fromEntries(contracts.map(([name, { evm }]) => [name, `0x${evm.bytecode.object}`])),
    programs: contracts.flatMap(([, { evm }]) => [evm.bytecode, evm.deployedBytecode]),
    sources: sourceNames.map((name) => ({ name, text: input.sources[name].content, ...output.sources[name] })),
  };
}

/**
 * @param {string} sourceName
 * @returns {{ contents: string } | { error: string }}
 */
function readImport(sourceName) {
  const file = [inRoot(sourceName), inRoot("node_modules", sourceName)].find((each) => fs.existsSync(each));
  return file ? { contents: fs.readFileSync(file, "utf8") } : { error: "File not found" };
}
