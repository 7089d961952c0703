// Makes the verifier one file, since a page that is opened from disk cannot import modules.
import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import ts from "typescript";
import { inRoot } from "./paths.mjs";

export const PAGE = inRoot("verifier/verify.html");

/** @param {string} file */
const read = (file) => fs.readFileSync(inRoot(file), "utf8").replaceAll("\r\n", "\n");

/** @param {string} text */
const allowed = (text) => `'sha256-${createHash("sha256").update(text).digest("base64")}'`;

/** @returns {string} The page's text. Its code is not minified, so that a reader can review it. */
export function buildPage() {
  /** @type {Map<string, string>} */
  const modules = new Map();
  const start = include("verifier/page/page.mjs", modules);
  const script = `
/* Includes @noble/hashes.\n\n${read("node_modules/@noble/hashes/LICENSE")}\n*/
"use strict";
const modules = {
${[...modules].map(([file, code]) => `"${file}"(exports) {\n${code}},`).join("\n")}
};
const loaded = {};
function load(file) {
  if (!loaded[file]) modules[file]((loaded[file] = {}));
  return loaded[file];
}
${start};
`;
  const style = read("verifier/page/page.css");
  const policy =
    `default-src 'none'; script-src ${allowed(script)}; style-src ${allowed(style)}; ` +
    "connect-src http: https:; base-uri 'none'; form-action 'none'";
  const head = `<meta http-equiv="Content-Security-Policy" content="${policy}" />\n<style>${style}</style>`;
  return read("verifier/page/page.html")
    .replace("<!-- head -->", () => `<!-- Made from verifier/page by "npm run verifier". -->\n${head}`)
    .replace("<!-- script -->", () => `<script>${script}</script>`);
}

/** @type {(file: string, modules: Map<string, string>) => string} Gives the expression that loads it. */
function include(file, modules) {
  if (!modules.has(file)) {
    modules.set(file, "");
    const { outputText } = ts.transpileModule(read(file), {
      compilerOptions: {
        module: ts.ModuleKind.CommonJS,
        target: ts.ScriptTarget.ES2022,
        newLine: ts.NewLineKind.LineFeed,
        removeComments: true,
      },
    });
    /** @param {string} name */
    const locate = (name) =>
      name.startsWith(".")
        ? path.posix.join(path.posix.dirname(file), name)
        : `node_modules/${name.replace("@noble/hashes/", "@noble/hashes/esm/")}.js`;
    modules.set(
      file,
      outputText.replace(/require\("(.+?)"\)/g, (_, name) => include(locate(name), modules)),
    );
  }
  return `load("${file}")`;
}
