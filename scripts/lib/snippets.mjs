import fs from "node:fs";
import path from "node:path";
import { inRoot } from "./paths.mjs";

const REGION = /^ *#region docs:([\w-]+)\n(.*?)^ *#endregion/gms;
const CSHARP_BLOCK = /(?:<!-- snippet: ([\w-]+) -->\n+)?```(?:csharp|cs)\n(.*?)```/gs;

/**
 * Every C# block in the docs must equal a `#region docs:NAME` of code that CI runs.
 * @returns {string[]} One line for each block that does not.
 */
export function staleSnippets() {
  const regions = new Map();
  for (const file of filesIn(["tests", "examples"], ".cs")) {
    for (const [, name, code] of read(file).matchAll(REGION)) regions.set(name, normalise(code));
  }
  const pages = ["README.md", "CONTRIBUTING.md", ...filesIn(["docs", "client", "harness", "generated"], ".md")];
  return pages
    .filter((page) => fs.existsSync(inRoot(page)))
    .flatMap((page) =>
      [...read(page).matchAll(CSHARP_BLOCK)]
        .filter(([, name, code]) => regions.get(name) !== normalise(code))
        .map(([, name]) =>
          name
            ? `${page}: the block "${name}" differs from #region docs:${name}`
            : `${page}: a C# block has no <!-- snippet: NAME --> above it`,
        ),
    );
}

/**
 * @param {string[]} folders
 * @param {string} extension
 * @returns {string[]}
 */
function filesIn(folders, extension) {
  return folders
    .filter((folder) => fs.existsSync(inRoot(folder)))
    .flatMap((folder) =>
      fs.readdirSync(inRoot(folder), { recursive: true, encoding: "utf8" }).map((file) => path.join(folder, file)),
    )
    .filter((file) => file.endsWith(extension));
}

/** @param {string} file */
function read(file) {
  return fs.readFileSync(inRoot(file), "utf8");
}

/** @param {string} code */
function normalise(code) {
  return code.replace(/^ +/gm, "").trim();
}
