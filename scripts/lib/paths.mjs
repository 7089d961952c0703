import path from "node:path";
import { fileURLToPath } from "node:url";

/** The checkout's top folder. */
export const root = fileURLToPath(new URL("../..", import.meta.url));

/**
 * @param {string[]} parts A path inside the checkout.
 * @returns {string}
 */
export function inRoot(...parts) {
  return path.join(root, ...parts);
}
