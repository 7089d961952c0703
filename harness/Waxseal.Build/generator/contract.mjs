// What the generator knows of a contract, and how to get it from the compiler's output.

/** @typedef {Record<string, Record<string, { start: number, length: number }[]>>} LinkReferences */

/**
 * @typedef {object} Contract
 * @property {string} name
 * @property {string} [sourceName]
 * @property {any[]} abi
 * @property {string} bytecode With 0x, which is all of it for an interface.
 * @property {string} [deployedBytecode]
 * @property {boolean} [isLibrary]
 * @property {LinkReferences} [linkReferences]
 * @property {LinkReferences} [deployedLinkReferences]
 * @property {string} [sourceMap]
 * @property {string} [deployedSourceMap]
 * @property {Record<string, { start: number, length: number }[]>} [immutableReferences] By the variable's AST id.
 * @property {any} [userdoc]
 * @property {any} [devdoc]
 * @property {any[]} [asts] Of its source and all that it imports.
 * @property {Record<string, { id?: number, content: string }>} [sources] The same files.
 * @property {string} [compilerVersion]
 * @property {object} [settings]
 */

/** Outside the IR pipeline, a library's code starts by pushing a placeholder for its own address. */
const LIBRARY_GUARD = `0x73${"00".repeat(20)}3014`;

/**
 * @param {import("./compile.mjs").Build} build
 * @param {string} sourceName
 * @param {string} name
 * @returns {Contract}
 */
export function contractOf({ input, output, solcLongVersion }, sourceName, name) {
  const { abi, evm = {}, metadata, ...rest } = output.contracts[sourceName][name];
  const { userdoc, devdoc } = metadata ? JSON.parse(metadata).output : rest;
  const names = new Set([sourceName]);
  for (const each of names) {
    for (const node of output.sources[each].ast?.nodes ?? []) {
      if (node.nodeType === "ImportDirective") names.add(node.absolutePath);
    }
  }
  const asts = [...names].map((each) => output.sources[each].ast).filter(Boolean);
  const settings = { ...input.settings };
  delete settings.outputSelection;
  const code = codeOf(evm);
  return {
    name,
    sourceName,
    abi,
    ...code,
    isLibrary: isLibrary(name, code.deployedBytecode, asts[0]),
    userdoc,
    devdoc,
    asts,
    sources: Object.fromEntries(
      [...names].sort().map((each) => [each, { id: output.sources[each].id, content: input.sources[each].content }]),
    ),
    compilerVersion: solcLongVersion,
    settings,
  };
}

/**
 * @param {import("./compile.mjs").Build} build
 * @returns {Contract[]}
 */
export function contractsOf(build) {
  return Object.entries(build.output.contracts ?? {}).flatMap(([sourceName, contracts]) =>
    Object.keys(contracts).map((name) => contractOf(build, sourceName, name)),
  );
}

/** @param {{ bytecode?: any, deployedBytecode?: any }} evm Each is hex, or the compiler's object with hex in it. */
export function codeOf({ bytecode, deployedBytecode }) {
  const hex = (/** @type {any} */ code) => `0x${String(code?.object ?? code ?? "").replace(/^0x/, "")}`;
  return {
    bytecode: hex(bytecode),
    deployedBytecode: deployedBytecode === undefined ? undefined : hex(deployedBytecode),
    linkReferences: bytecode?.linkReferences,
    deployedLinkReferences: deployedBytecode?.linkReferences,
    sourceMap: bytecode?.sourceMap,
    deployedSourceMap: deployedBytecode?.sourceMap,
    immutableReferences: deployedBytecode?.immutableReferences,
  };
}

/**
 * @param {string} name
 * @param {string | undefined} deployedBytecode
 * @param {any} ast Of its own source, if that is known.
 */
export function isLibrary(name, deployedBytecode, ast) {
  const node = ast?.nodes.find((/** @type {any} */ each) => each.contractKind && each.name === name);
  return node ? node.contractKind === "library" : Boolean(deployedBytecode?.startsWith(LIBRARY_GUARD));
}

/**
 * @param {Contract} contract
 * @returns {{ sourceName: string, name: string, placeholder: string }[]} The libraries that it must be linked to.
 */
export function linksOf({ linkReferences, bytecode }) {
  return Object.entries(linkReferences ?? {}).flatMap(([sourceName, libraries]) =>
    Object.entries(libraries).map(([name, [{ start }]]) => ({
      sourceName,
      name,
      placeholder: bytecode.slice(2 + start * 2, 42 + start * 2),
    })),
  );
}

/**
 * @param {Contract[]} chosen
 * @param {Contract[]} all
 * @returns {Contract[]} Those, and every library that they link, however indirectly.
 */
export function withLibraries(chosen, all) {
  const wanted = new Set(chosen);
  for (const contract of wanted) {
    for (const { sourceName, name } of linksOf(contract)) {
      const library = all.find((each) => each.name === name && each.sourceName === sourceName);
      if (library) wanted.add(library);
    }
  }
  return [...wanted];
}

/**
 * @param {Contract} contract
 * @returns {boolean} False for a library of internal functions, and for an interface with nothing in it.
 */
export function isWorthBinding({ abi, bytecode, isLibrary }) {
  return isLibrary ? abi.some(({ type }) => type === "function") : abi.length > 0 || bytecode !== "0x";
}

/**
 * @param {Contract} contract
 * @returns {{ start: number, length: number }[]} The bytes of the deployed code that the constructor fills in.
 */
export function immutablesOf({ immutableReferences }) {
  return Object.values(immutableReferences ?? {})
    .flat()
    .sort((a, b) => a.start - b.start);
}
