import fs from "node:fs";
import path from "node:path";
import { filesUnder, isFile, relativeName } from "./files.mjs";
import { InputError } from "./problems.mjs";
import { HEADER } from "./render.mjs";

/** @typedef {(name: string, text: string) => boolean} Ownership Whether a file is the generator's to change. */

/** @type {Ownership} */
const hasHeader = (name, text) => name.endsWith(".cs") && text.startsWith(HEADER);

/**
 * @param {string} folder
 * @param {Map<string, string>} wanted
 * @param {Ownership} [owns]
 * @returns {string[]} The files in it that differ, are missing, or should not be there.
 */
export function staleFiles(folder, wanted, owns = hasHeader) {
  const enter = (/** @type {string} */ each) => !/^(node_modules|\.git|bin|obj)$/.test(path.basename(each));
  const present = (fs.existsSync(folder) ? filesUnder(folder, enter) : [])
    .map((file) => relativeName(folder, file))
    .filter((name) => owns !== hasHeader || name.endsWith(".cs"));
  return [...new Set([...wanted.keys(), ...present])].sort().filter((name) => {
    const text = textOf(path.join(folder, name));
    return wanted.has(name) ? text !== wanted.get(name) : owns(name, text ?? "");
  });
}

/**
 * Touches only what changed, so that an unchanged contract causes no C# rebuild. Every new file is written aside before
 * any is put in place, so a full disk or a locked folder leaves the output as it was.
 * @param {string} folder
 * @param {Map<string, string>} wanted
 * @param {Ownership} [owns]
 * @returns {string[]} What changed.
 */
export function writeFiles(folder, wanted, owns = hasHeader) {
  const stale = staleFiles(folder, wanted, owns);
  const fileOf = (/** @type {string} */ name) => path.join(folder, name);
  const aside = (/** @type {string} */ name) => `${fileOf(name)}.${process.pid}.partial`;
  const foreign = stale.find((name) => fs.existsSync(fileOf(name)) && !owns(name, textOf(fileOf(name)) ?? ""));
  if (foreign)
    throw new InputError(`${fileOf(foreign)} is in the way, and Waxseal did not make it. Move or delete it.`);

  const fresh = stale.filter((name) => wanted.has(name));
  try {
    for (const name of fresh) {
      fs.mkdirSync(path.dirname(fileOf(name)), { recursive: true });
      fs.writeFileSync(aside(name), wanted.get(name) ?? "");
    }
    // Deleting comes first: where case is ignored, an old name may be a new one.
    for (const name of stale) if (!wanted.has(name)) fs.rmSync(fileOf(name));
    for (const name of fresh) fs.renameSync(aside(name), fileOf(name));
  } catch (error) {
    for (const name of fresh) if (isFile(aside(name))) fs.rmSync(aside(name));
    throw new InputError(`Cannot write to ${folder}: ${/** @type {Error} */ (error).message}`);
  } finally {
    for (const name of stale) removeIfEmpty(folder, path.dirname(name));
  }
  return stale;
}

/**
 * @param {string} file
 * @returns {string | undefined} With the line endings that it was written with, which Git may have changed.
 */
function textOf(file) {
  if (!isFile(file)) return undefined;
  const text = fs.readFileSync(file, "utf8");
  return file.endsWith(".cs") ? text.replaceAll("\r\n", "\n") : text;
}

/**
 * @param {string} top
 * @param {string} folder Below it.
 */
function removeIfEmpty(top, folder) {
  try {
    for (; folder !== "."; folder = path.dirname(folder)) fs.rmdirSync(path.join(top, folder));
  } catch {
    // It holds something.
  }
}
