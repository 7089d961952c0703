import { canonicalType } from "./abi.mjs";

/**
 * @typedef {object} Docs
 * @property {string} [summary]
 * @property {string} [remarks]
 * @property {Record<string, string>} [params]
 * @property {Record<string, string>} [returns] By name, or by "_0", "_1" and so on.
 */

/**
 * @param {import("./contract.mjs").Contract} contract
 * @returns {Docs}
 */
export function contractDocs(contract) {
  const { userdoc, devdoc } = contract;
  if (!userdoc && !devdoc) return nodeDocs(definitionOf(contract));
  const [summary, ...rest] = [devdoc?.title, userdoc?.notice, devdoc?.details].filter(Boolean);
  return { summary, remarks: rest.join(" ") };
}

/**
 * @param {import("./contract.mjs").Contract} contract
 * @param {import("./abi.mjs").AbiItem} item
 * @returns {Docs}
 */
export function itemDocs(contract, item) {
  const [{ userdoc, devdoc }, { type, name, inputs }] = [contract, item];
  // Hardhat 3 does not ask the compiler for NatSpec, but its AST has the comments.
  if (!userdoc && !devdoc) return nodeDocs(documentedNodeOf(contract, item));
  const section = { function: "methods", constructor: "methods", event: "events", error: "errors" }[type];
  const key = type === "constructor" ? type : `${name}(${inputs.map(canonicalType).join()})`;
  // An error has a list, as several with one signature may be declared.
  const entryIn = (/** @type {any} */ doc) => [doc?.[section]?.[key]].flat()[0];
  const developer = entryIn(devdoc) ?? (type === "function" ? devdoc?.stateVariables?.[name] : undefined);
  const [summary, remarks] = [entryIn(userdoc)?.notice, developer?.details].filter(Boolean);
  return { summary, remarks, params: developer?.params, returns: developer?.returns };
}

/**
 * The compiler leaves the comments in its AST as they were written.
 * @param {any} node
 * @returns {Docs}
 */
export function nodeDocs(node) {
  const texts = [];
  /** @type {Record<string, string>} */
  const params = {};
  for (const part of String(node?.documentation?.text ?? "").split(/^\s*(?=@\w)/m)) {
    const [, tag = "notice", text] = /^(?:@(\S+))?\s*([^]*)$/.exec(part) ?? [];
    const [, name, description] = /^(\S+)\s+([^]*)$/.exec(text) ?? [];
    if (tag === "param" && name) params[name] = description;
    else if (["title", "notice", "dev"].includes(tag)) texts.push(text);
  }
  for (const member of node?.members ?? []) {
    if (member.documentation) params[member.name] = nodeDocs(member).summary ?? "";
  }
  return { summary: texts.join(" "), params };
}

/**
 * @param {Record<string, string> | undefined} texts
 * @param {string} name
 * @returns {string | undefined} Its own entry: a parameter may be called "toString".
 */
export function textFor(texts, name) {
  return texts && Object.hasOwn(texts, name) ? texts[name] : undefined;
}

/** @param {import("./contract.mjs").Contract} contract */
function definitionOf({ asts, name }) {
  return asts?.[0]?.nodes.find((/** @type {any} */ node) => node.contractKind && node.name === name);
}

/**
 * @param {import("./contract.mjs").Contract} contract
 * @param {import("./abi.mjs").AbiItem} item
 * @returns {any} Its declaration in the most derived contract that has a comment of its own on it.
 */
function documentedNodeOf(contract, { type, name, inputs }) {
  const top = (contract.asts ?? []).flatMap((ast) => ast.nodes);
  /** @type {number[]} */
  const lineage = definitionOf(contract)?.linearizedBaseContracts ?? [];
  const owners = lineage
    .slice(0, type === "constructor" ? 1 : undefined)
    .map((id) => top.find((node) => node.id === id));
  const typesOf = (/** @type {any[]} */ parameters) =>
    parameters.map((each) => each.typeDescriptions.typeString).join();
  const kind = { function: /^(Function|Variable)/, constructor: /^Function/, event: /^Event/, error: /^Error/ }[type];
  return [...owners.flatMap((owner) => owner?.nodes ?? []), ...(type === "error" || type === "event" ? top : [])].find(
    (node) =>
      kind.test(node.nodeType) &&
      (type === "constructor" ? node.kind === type : node.name === name) &&
      (!node.parameters || typesOf(node.parameters.parameters) === inputs.map((each) => each.internalType).join()) &&
      nodeDocs(node).summary,
  );
}
