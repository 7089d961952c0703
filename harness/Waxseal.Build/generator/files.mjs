import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { InputError } from "./problems.mjs";

/**
 * The SHA-256 of each file as it was read. Waxseal.Build compares these to know that nothing has changed.
 * @type {Map<string, string>}
 */
export const filesRead = new Map();

/** @param {string} file */
export function readText(file) {
  const bytes = fs.readFileSync(file);
  filesRead.set(file, createHash("sha256").update(bytes).digest("hex"));
  return bytes.toString("utf8").replace(/^\uFEFF/, "");
}

/**
 * @param {string} file
 * @returns {any}
 */
export function readJson(file) {
  const text = readText(file);
  try {
    return JSON.parse(text);
  } catch (error) {
    const message = `This is not whole JSON; was it cut short? ${/** @type {Error} */ (error).message}`;
    throw new InputError([{ severity: "error", file, message }]);
  }
}

/** @param {string} file */
export function isFile(file) {
  try {
    return fs.statSync(file).isFile();
  } catch {
    return false;
  }
}

/**
 * @param {string} folder
 * @param {(folder: string) => boolean} [enter] Whether to look in a folder below it.
 * @returns {string[]} Full paths, in order. A link to a folder is not followed, as it may form a loop.
 */
export function filesUnder(folder, enter = () => true) {
  return fs
    .readdirSync(folder, { withFileTypes: true })
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap((entry) => {
      const full = path.join(folder, entry.name);
      if (entry.isDirectory()) return enter(full) ? filesUnder(full, enter) : [];
      return entry.isFile() || isFile(full) ? [full] : [];
    });
}

/**
 * @param {string} folder
 * @param {string} file
 * @returns {string} The way from one to the other, with forward slashes.
 */
export function relativeName(folder, file) {
  return path.relative(folder, file).replaceAll(path.sep, "/");
}
