import { createRequire } from "node:module";
import path from "node:path";
import { inRoot } from "./paths.mjs";

const require = createRequire(import.meta.url);

/** The compiler starts a library's code by pushing a placeholder for its own address. */
const LIBRARY_GUARD = `0x73${"00".repeat(20)}`;

/**
 * @typedef {object} CompiledContract
 * @property {string} name
 * @property {string} sourceName
 * @property {unknown[]} abi
 * @property {string} bytecode
 * @property {string} deployedBytecode
 * @property {{ start: number, length: number }[]} immutables Bytes of the deployed code that the constructor fills in.
 * @property {Record<string, number[]>} immutableOffsets Where those start, by the variable's name in Solidity.
 * @property {Map<string, string>} sources Its own source and all that it imports, by source name.
 * @property {string} compilerVersion
 * @property {object} settings
 */

/**
 * Compiles with Hardhat and returns every deployable contract under contracts/, by name.
 * @returns {Promise<CompiledContract[]>}
 */
export async function compile() {
  process.env.HARDHAT_CONFIG = inRoot("hardhat.config.js");
  /** @type {import("hardhat/types/index.js").HardhatRuntimeEnvironment} */
  const hardhat = require("hardhat");
  await hardhat.run("compile", { quiet: true, concurrency: 1 });

  const contracts = [];
  for (const qualifiedName of await hardhat.artifacts.getAllFullyQualifiedNames()) {
    if (!qualifiedName.startsWith("contracts/")) continue;
    const artifact = await hardhat.artifacts.readArtifact(qualifiedName);
    // Interfaces and abstract contracts have no code, and a library is never deployed alone.
    if (artifact.bytecode === "0x" || artifact.deployedBytecode.startsWith(LIBRARY_GUARD)) continue;

    const artifactPath = hardhat.artifacts.formArtifactPathFromFullyQualifiedName(qualifiedName);
    contracts.push(describe(artifact, buildOf(artifactPath)));
  }
  return contracts.sort((a, b) => (a.name < b.name ? -1 : 1));
}

/**
 * Loads through `require`, whose cache parses each large build file once for all of its contracts.
 * @param {string} artifactPath
 * @returns {import("hardhat/types/index.js").BuildInfo}
 */
function buildOf(artifactPath) {
  const { buildInfo } = require(artifactPath.replace(/\.json$/, ".dbg.json"));
  return require(path.resolve(path.dirname(artifactPath), buildInfo));
}

/**
 * @param {import("hardhat/types/index.js").Artifact} artifact
 * @param {import("hardhat/types/index.js").BuildInfo} build
 * @returns {CompiledContract}
 */
function describe({ contractName, sourceName, abi, bytecode, deployedBytecode }, build) {
  const { immutableReferences } = build.output.contracts[sourceName][contractName].evm.deployedBytecode;
  const { evmVersion, optimizer, metadata, viaIR } = build.input.settings;
  const sources = new Map([[sourceName, build.input.sources[sourceName].content]]);
  /** @type {Record<string, number[]>} */
  const immutableOffsets = {};
  for (const importer of sources.keys()) {
    for (const { nodeType, absolutePath, nodes: members = [] } of build.output.sources[importer].ast.nodes) {
      if (nodeType === "ImportDirective") sources.set(absolutePath, build.input.sources[absolutePath].content);
      for (const { id, name } of members) {
        const starts = immutableReferences?.[id]?.map(({ start }) => start);
        if (starts) immutableOffsets[name] = [...(immutableOffsets[name] ?? []), ...starts].sort((a, b) => a - b);
      }
    }
  }
  return {
    name: contractName,
    sourceName,
    abi,
    bytecode,
    deployedBytecode,
    immutables: Object.values(immutableReferences ?? {})
      .flat()
      .sort((a, b) => a.start - b.start),
    immutableOffsets,
    sources,
    compilerVersion: build.solcLongVersion,
    settings: { evmVersion, optimizer, metadata, viaIR },
  };
}
