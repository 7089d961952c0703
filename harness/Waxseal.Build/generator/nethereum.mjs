// The parts of Nethereum's generator that this one stands on.
import fs from "node:fs";
import path from "node:path";
import vm from "node:vm";
import { findPackage } from "./tools.mjs";

const CSHARP = 0;

/** @type {any} */
let loaded;

/** @typedef {ReturnType<typeof loadNethereum>} Nethereum */

/** @param {string} root Where the search for its package starts. */
export function loadNethereum(root) {
  loaded ??= loadApart(findPackage("nethereum-codegen", root));
  const { buildContract, Core, ContractProjectGenerator } = loaded;
  const utils = new Core.Utils();
  const types = new Core.ABITypeToCSharpType();
  return {
    /** @type {(name: string) => string} */
    pascalCase: (name) => utils.CapitaliseFirstCharAndRemoveUnderscorePrefix(name),
    /** @type {(name: string) => string} */
    camelCase: (name) => utils.LowerCaseFirstCharAndRemoveUnderscorePrefix(name),
    /** @type {(abiType: string, structClass?: string) => string} */
    csharpType: (abiType, structClass) => types.Convert(abiType, structClass ?? null, true),
    /** @type {(abi: object[], name: string, bytecode: string) => { name: string, text: string }[]} */
    generate: (abi, name, bytecode) => {
      const contract = buildContract(JSON.stringify(abi));
      const generator = new ContractProjectGenerator(contract, name, bytecode, "N", "S", "D", "D", "", "/", CSHARP);
      return Array.from(generator.GenerateAllMessagesFileAndService(), (/** @type {any} */ file) => ({
        name: file.get_FileName(),
        text: file.get_GeneratedCode().replaceAll("\r\n", "\n"),
      }));
    },
  };
}

/**
 * The package adds methods to every array, on which solc then crashes. So it gets a JavaScript realm of its own.
 * @param {string} folder
 */
function loadApart(folder) {
  const realm = vm.createContext();
  vm.runInContext("var global = this;", realm);
  const modules = new Map();
  const require = (/** @type {string} */ name) => {
    const filename = path.join(folder, name.replace(/(\.js)?$/, ".js"));
    if (!modules.has(filename)) {
      const module = { exports: {} };
      modules.set(filename, module);
      const parameters = ["module", "exports", "require"];
      const run = vm.compileFunction(fs.readFileSync(filename, "utf8"), parameters, {
        parsingContext: realm,
        filename,
      });
      run(module, module.exports, require);
    }
    return modules.get(filename).exports;
  };
  return { ...require("AbiDeserialiser"), ...realm.Nethereum.Generators };
}
