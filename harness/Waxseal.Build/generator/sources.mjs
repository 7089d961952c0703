// Finds a project's Solidity files and all that they import.
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { filesUnder, isFile, readText, relativeName } from "./files.mjs";
import { InputError } from "./problems.mjs";
import { findPackage, selfAndParents } from "./tools.mjs";

/** @typedef {Map<string, { file: string, content: string }>} Sources By the name that the compiler knows each by. */

/**
 * @typedef {object} Project
 * @property {string} root Source names are relative to it.
 * @property {string[]} remappings
 */

/** Waxseal's contracts, which the tool and Waxseal.Build carry beside this folder. */
const BUNDLED = fileURLToPath(new URL("..", import.meta.url));
const BUNDLED_NEEDS = /** @type {const} */ (["@openzeppelin/contracts", "solady"]);

const ROOT_MARK = /^(remappings\.txt|foundry\.toml|package\.json|.+\.(csproj|slnx?))$/;
const NOT_SOURCES = /^(\..*|node_modules|bin|obj)$/;

/** Comments and strings are matched first, so that an import inside one is passed over. */
const IMPORT =
  /\/\/.*|\/\*[^]*?\*\/|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|\bimport\b(?:\/\/.*\n|\/\*[^]*?\*\/|[^"';/])*(["'])(.+?)\1/g;

/**
 * @param {string} folder Where the sources or artifacts are.
 * @returns {string} The nearest folder that looks like a project's top, or else the one above.
 */
export function rootOf(folder) {
  const marked = (/** @type {string} */ each) => {
    try {
      return fs.readdirSync(each).some((name) => ROOT_MARK.test(name));
    } catch {
      return false;
    }
  };
  return selfAndParents(folder).find(marked) ?? path.dirname(folder);
}

/**
 * @param {string} folder
 * @returns {{ project: Project, names: string[] }} The sources in it, but for Foundry's tests and scripts.
 */
export function openProject(folder) {
  const root = rootOf(folder);
  const enter = (/** @type {string} */ each) =>
    !NOT_SOURCES.test(path.basename(each)) && each !== path.join(root, "lib");
  const names = filesUnder(folder, enter)
    .filter((file) => /(?<!\.[ts])\.sol$/.test(file))
    .map((file) => relativeName(root, file));
  if (names.length === 0) throw new InputError(`There is no .sol file in ${folder}.`);
  return { project: { root, remappings: remappingsIn(root) }, names };
}

/**
 * Reads the sources and whatever they import. An import that is not found is left for the compiler to report.
 * @param {Project} project
 * @param {string[]} names
 * @returns {Sources}
 */
export function readSources(project, names) {
  /** @type {Sources} */
  const sources = new Map();
  const wanted = new Set(names);
  const unresolved = [];
  for (const name of wanted) if (!take(name, inProject(project.root, name))) unresolved.push(name);

  // Waxseal's own contracts need no installing, and then neither do the libraries that they are built on.
  if (unresolved.some((name) => name.startsWith("waxseal/"))) {
    for (const name of wanted) {
      if (!sources.has(name)) take(name, inProject(project.root, name) ?? bundled(project.root, name));
    }
  }
  return new Map([...sources].sort(([a], [b]) => (a < b ? -1 : 1)));

  /**
   * @param {string} name
   * @param {string | undefined} file
   */
  function take(name, file) {
    if (!file) return false;
    const content = readText(file);
    sources.set(name, { file, content });
    for (const [, , target] of content.matchAll(IMPORT)) {
      if (target) wanted.add(nameOfImport(name, target, project.remappings));
    }
    return true;
  }
}

/**
 * @param {string} root
 * @param {string} name
 * @returns {string | undefined} The file in the project, in node_modules, or in a library that Foundry installed.
 */
export function inProject(root, name) {
  const [library, ...rest] = name.split("/");
  return [
    path.resolve(root, name),
    ...selfAndParents(root).map((folder) => path.join(folder, "node_modules", name)),
    path.join(root, "lib", library, "src", ...rest),
    path.join(root, "lib", name),
  ].find(isFile);
}

/**
 * @param {string} root
 * @param {string} name
 */
function bundled(root, name) {
  const library = BUNDLED_NEEDS.find((each) => name.startsWith(`${each}/`));
  if (library) return [path.join(findPackage(library, root), name.slice(library.length))].find(isFile);
  return name.startsWith("waxseal/") ? [path.join(BUNDLED, name.slice("waxseal".length))].find(isFile) : undefined;
}

/**
 * The compiler's rule: a relative import starts from its importer, and then the remapping with the longest context
 * and prefix applies.
 * @param {string} importer
 * @param {string} target
 * @param {string[]} remappings
 */
function nameOfImport(importer, target, remappings) {
  const name = /^\.\.?\//.test(target)
    ? path.posix.join(path.posix.dirname(importer), target).replace(/^(\.\.\/)+/, "")
    : target;
  const best = remappings
    .map((each) => /^(?:([^:=]*):)?([^=]+)=(.*)$/.exec(each) ?? [])
    .map(([, context = "", prefix, to]) => ({ context, prefix, to }))
    .filter(({ context, prefix }) => importer.startsWith(context) && name.startsWith(prefix))
    .sort((a, b) => a.context.length - b.context.length || a.prefix.length - b.prefix.length)
    .at(-1);
  return best ? best.to + name.slice(best.prefix.length) : name;
}

/** @param {string} root */
function remappingsIn(root) {
  const read = (/** @type {string} */ name) =>
    isFile(path.join(root, name)) ? readText(path.join(root, name)).replace(/(^|\s)#.*/g, "") : "";
  const list = /^\s*remappings\s*=\s*\[([^\]]*)\]/m.exec(read("foundry.toml"))?.[1] ?? "";
  const remappings = [
    ...[...list.matchAll(/["'](.+?)["']/g)].map((each) => each[1]),
    ...read("remappings.txt").split("\n"),
  ]
    .map((line) => line.trim())
    .filter(Boolean);
  const wrong = remappings.find((each) => !/^[^=]+=/.test(each));
  if (wrong) throw new InputError(`The remapping "${wrong}" in ${root} is not of the form PREFIX=FOLDER.`);
  // Foundry reads "a/=b" as "a/=b/".
  return remappings.map((each) => (/\/=.*[^/]$/.test(each) ? `${each}/` : each));
}
