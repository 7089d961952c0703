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
export function contractDocs({ userdoc, devdoc }) {
  const [summary, ...rest] = [devdoc?.title, userdoc?.notice, devdoc?.details].filter(Boolean);
  return { summary, remarks: rest.join(" ") };
}

/**
 * @param {import("./contract.mjs").Contract} contract
 * @param {import("./abi.mjs").AbiItem} item
 * @returns {Docs}
 */
export function itemDocs({ userdoc, devdoc }, { type, name, inputs }) {
  const section = { function: "methods", constructor: "methods", event: "events", error: "errors" }[type];
  const key = type === "constructor" ? type : `${name}(${inputs.map(canonicalType).join()})`;
  // An error has a list, as several with one signature may be declared.
  const entryIn = (/** @type {any} */ doc) => [doc?.[section]?.[key]].flat()[0];
  const developer = entryIn(devdoc) ?? (type === "function" ? devdoc?.stateVariables?.[name] : undefined);
  const [summary, remarks] = [entryIn(userdoc)?.notice, developer?.details].filter(Boolean);
  return { summary, remarks, params: developer?.params, returns: developer?.returns };
}

/**
 * The compiler leaves the comment on a struct, an enum or a member as it was written.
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
