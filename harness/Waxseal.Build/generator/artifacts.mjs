// Reads what Hardhat 2, Hardhat 3 and Foundry leave after a build, and plain ABI files.
import path from "node:path";
import { codeOf, contractOf, isLibrary, isWorthBinding, withLibraries } from "./contract.mjs";
import { filesUnder, isFile, readJson, readText } from "./files.mjs";
import { InputError } from "./problems.mjs";
import { inProject, rootOf } from "./sources.mjs";
import { selfAndParents } from "./tools.mjs";

/** @typedef {import("./contract.mjs").Contract} Contract */
/** @typedef {import("./compile.mjs").Build} Build */

const TEST_CODE = /(^|\/)forge-std[/@]|\.[ts]\.sol$|(^|\/)hardhat(@[^/]+)?\/console\.sol$/;
const BYTECODE = /^0x(?:[0-9a-fA-F]{2}|__.{36}__)*$/;

/**
 * @param {string} folder
 * @returns {{ contracts: Contract[], builds: Build[] }}
 */
export function readArtifacts(folder) {
  /** @type {Map<string, Build>} */
  const builds = new Map();
  const enter = (/** @type {string} */ each) => !["build-info", "node_modules"].includes(path.basename(each));
  const all = filesUnder(folder, enter)
    .filter((file) => /(?<!\.dbg|\.metadata)\.json$|\.abi$/.test(file))
    .flatMap((file) => {
      try {
        const contract = read(file, builds);
        if (contract && !BYTECODE.test(contract.bytecode)) throw Error("its bytecode is not whole bytes in hex");
        return contract ? [{ ...contract, file }] : [];
      } catch (error) {
        if (error instanceof InputError) throw error;
        const message = `This artifact cannot be read: ${/** @type {Error} */ (error).message}.`;
        throw new InputError([{ severity: "error", file, message }]);
      }
    });
  // Foundry writes one artifact for each source. Together they have the ASTs of a contract's imports.
  const asts = new Map(all.flatMap(({ asts }) => asts ?? []).map((ast) => [ast.absolutePath, ast]));
  for (const contract of all.filter((each) => each.asts?.length === 1)) {
    const names = Object.keys(contract.sources ?? {}).filter((name) => name !== contract.sourceName);
    contract.asts?.push(...names.flatMap((name) => asts.get(name) ?? []));
  }

  const chosen = all.filter((each) => isWorthBinding(each) && !TEST_CODE.test(each.sourceName ?? ""));
  if (chosen.length === 0) throw new InputError(`There is no artifact or ABI file in ${folder}.`);
  return { contracts: withLibraries(chosen, all), builds: [...builds.values()] };
}

/**
 * @param {string} file
 * @param {Map<string, Build>} builds
 * @returns {Contract | undefined} Nothing for JSON of another kind.
 */
function read(file, builds) {
  const json = readJson(file);
  const name = path.basename(file).split(".")[0];
  if (Array.isArray(json)) {
    if (!json.some((item) => item?.inputs || item?.stateMutability)) return undefined;
    // As "solc --abi --bin" leaves them.
    const bin = path.join(path.dirname(file), `${name}.bin`);
    return { name, abi: json, ...codeOf({ bytecode: isFile(bin) ? readText(bin).trim().split(/\s/)[0] : "" }) };
  }
  if (json?.abi === undefined) {
    if (json?.bytecode !== undefined) throw Error("it has no abi");
    return undefined;
  }
  if (!Array.isArray(json.abi)) throw Error("its abi is not a list");

  const code = codeOf(json.evm ?? json);
  const contract = {
    name: json.contractName ?? name,
    sourceName: json.inputSourceName ?? json.sourceName,
    abi: json.abi,
    ...code,
    linkReferences: json.linkReferences ?? code.linkReferences,
    deployedLinkReferences: json.deployedLinkReferences ?? code.deployedLinkReferences,
    isLibrary: isLibrary(json.contractName ?? name, code.deployedBytecode, json.ast),
    userdoc: json.userdoc,
    devdoc: json.devdoc,
  };
  const build = buildOf(file, json, builds);
  if (build?.output.contracts?.[contract.sourceName]?.[contract.name]) {
    const full = contractOf(build, contract.sourceName, contract.name);
    // An artifact that was edited or copied in is not what that build made.
    if (full.bytecode === contract.bytecode) return { ...full, abi: contract.abi };
  }
  // The raw form has all of the NatSpec, where the parsed one keeps only that of functions.
  const metadata = json.rawMetadata ?? json.metadata;
  if (!metadata) return contract;
  return { ...contract, ...fromMetadata(file, typeof metadata === "string" ? JSON.parse(metadata) : metadata, json) };
}

/**
 * @param {string} file
 * @param {any} artifact
 * @param {Map<string, Build>} builds
 * @returns {Build | undefined} Hardhat's record of the compilation, if it was kept.
 */
function buildOf(file, artifact, builds) {
  const pointer = file.replace(/\.json$/, ".dbg.json");
  const candidates = artifact.buildInfoId
    ? selfAndParents(path.dirname(file)).map((each) => path.join(each, "build-info", `${artifact.buildInfoId}.json`))
    : [pointer].filter(isFile).map((each) => path.resolve(path.dirname(file), readJson(each).buildInfo));
  const found = candidates.find(isFile);
  if (found && !builds.has(found)) {
    const { solcVersion, solcLongVersion, input, output } = readJson(found);
    // Hardhat 3 keeps the output in a file of its own.
    const apart = found.replace(/\.json$/, ".output.json");
    if (!output && !isFile(apart)) return undefined;
    builds.set(found, { solcVersion, solcLongVersion, input, output: output ?? readJson(apart).output });
  }
  return found ? builds.get(found) : undefined;
}

/**
 * Foundry's artifacts name their sources without holding them, so those are read from the project.
 * @param {string} file
 * @param {any} metadata
 * @param {any} artifact
 * @returns {Partial<Contract>}
 */
function fromMetadata(
  file,
  { compiler, output, settings: { compilationTarget, libraries, ...settings }, sources },
  { ast, id },
) {
  const [[sourceName, name]] = Object.entries(compilationTarget);
  const root = rootOf(path.dirname(file));
  const files = Object.keys(sources).map((each) => [each, inProject(root, each) ?? ""]);
  // The metadata writes "FILE:NAME" where the compiler's input nests the two.
  for (const [qualified, address] of Object.entries(libraries ?? {})) {
    const colon = qualified.lastIndexOf(":");
    ((settings.libraries ??= {})[qualified.slice(0, Math.max(colon, 0))] ??= {})[qualified.slice(colon + 1)] = address;
  }
  const sourceOf = (/** @type {string[]} */ [each, found]) => [
    each,
    { id: each === sourceName ? id : undefined, content: readText(found) },
  ];
  return {
    name,
    sourceName,
    userdoc: output.userdoc,
    devdoc: output.devdoc,
    asts: ast ? [ast] : [],
    sources: files.every(([, found]) => found) ? Object.fromEntries(files.map(sourceOf)) : undefined,
    compilerVersion: compiler.version,
    settings,
  };
}
