// Compiles our contracts one source at a time, each with only what it imports. That is the input that an explorer is
// given to verify it, and it lets a change recompile only what it touches.
import { createHash } from "node:crypto";
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { compile as runSolc } from "../../harness/Waxseal.Build/generator/compile.mjs";
import { contractsOf, linksOf, withLibraries } from "../../harness/Waxseal.Build/generator/contract.mjs";
import { filesUnder, relativeName } from "../../harness/Waxseal.Build/generator/files.mjs";
import { describe } from "../../harness/Waxseal.Build/generator/problems.mjs";
import { readSources } from "../../harness/Waxseal.Build/generator/sources.mjs";
import { inRoot, root } from "./paths.mjs";

/** @typedef {import("../../harness/Waxseal.Build/generator/contract.mjs").Contract} Contract */

/**
 * @typedef {object} Job One source that declares a contract.
 * @property {string} sourceName
 * @property {import("../../harness/Waxseal.Build/generator/sources.mjs").Sources} sources
 * @property {string} version The compiler's.
 * @property {object} settings
 * @property {string} digest Of all of those.
 */

/**
 * @typedef {object} CompiledContract
 * @property {string} name
 * @property {string} sourceName
 * @property {unknown[]} abi
 * @property {string} bytecode
 * @property {string} deployedBytecode
 * @property {Record<string, number[]>} immutableOffsets Where each immutable starts, by its name in Solidity.
 */

/** @param {unknown} value */
export function digestOf(value) {
  return createHash("sha256").update(JSON.stringify(value)).digest("hex").slice(0, 24);
}

/** @returns {Job[]} With the settings that hardhat.config.js gives each. */
export function jobs() {
  const config = createRequire(import.meta.url)("../../hardhat.config.js");
  return filesUnder(inRoot("contracts"))
    .filter((file) => file.endsWith(".sol") && /^contract\s/m.test(fs.readFileSync(file, "utf8")))
    .map((file) => {
      const sourceName = relativeName(root, file);
      const compiler = config.solidity.overrides[sourceName] ?? config.solidity.compilers[0];
      const { evmVersion, optimizer, metadata, viaIR } = compiler.settings;
      const job = { sourceName, version: compiler.version, settings: { evmVersion, optimizer, metadata, viaIR } };
      const sources = readSources({ root, remappings: [] }, [sourceName]);
      return { ...job, sources, digest: digestOf([job, [...sources].map(([name, { content }]) => [name, content])]) };
    });
}

/**
 * @param {Job} job
 * @param {{ cache?: boolean }} [options] Whether an earlier result in .build/solc will do.
 * @returns {Contract[]} The deployable contracts of its source, and the libraries that they link.
 */
export function contractsFrom({ sourceName, sources, version, settings, digest }, { cache = true } = {}) {
  const kept = inRoot(".build", "solc", `${digest}.json`);
  let build = cache && fs.existsSync(kept) ? JSON.parse(fs.readFileSync(kept, "utf8")) : undefined;
  if (!build) {
    const own = [...sources.keys()].filter((name) => name.startsWith("contracts/"));
    let result = runSolc(sources, { root, version, settings, own, selected: [sourceName] });
    if (
      contractsOf(result.build)
        .flatMap(linksOf)
        .some((link) => link.sourceName !== sourceName)
    ) {
      result = runSolc(sources, { root, version, settings, own });
    }
    for (const warning of result.warnings) console.error(describe(warning));
    build = result.build;
    fs.mkdirSync(path.dirname(kept), { recursive: true });
    fs.writeFileSync(`${kept}.${process.pid}`, JSON.stringify(build));
    fs.renameSync(`${kept}.${process.pid}`, kept);
  }
  const all = contractsOf(build);
  return withLibraries(
    all.filter((each) => each.sourceName === sourceName && each.bytecode !== "0x" && !each.isLibrary),
    all,
  );
}

/**
 * @param {Job} job
 * @returns {CompiledContract[]}
 */
export function compile(job) {
  return contractsFrom(job).map(({ name, sourceName = "", abi, bytecode, deployedBytecode = "", ...rest }) => {
    /** @type {Record<string, number[]>} */
    const immutableOffsets = {};
    const members = (rest.asts ?? []).flatMap((ast) => ast.nodes).flatMap((node) => node.nodes ?? []);
    for (const { id, name } of members) {
      const starts = rest.immutableReferences?.[id]?.map(({ start }) => start);
      if (starts) immutableOffsets[name] = [...(immutableOffsets[name] ?? []), ...starts].sort((a, b) => a - b);
    }
    return { name, sourceName, abi, bytecode, deployedBytecode, immutableOffsets };
  });
}
