import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { inRoot, root } from "./paths.mjs";

const CODE_BLOCK = /^ *```.*?^ *```/gms;
const CODE_SPAN = /`[^`]*`/g;
const RELATIVE_LINK = /\]\((?![a-z]+:)([^)\s]+)\)/g;
const HEADING = /^#+ (.*)$/gm;
const PACKAGE_README = /^(apps|client|generated|harness)\/[^/]+\/README\.md$/;

/**
 * Every relative link in a Markdown file must lead to a file, and to a heading if it names one.
 * @returns {string[]} One line for each link that does not.
 */
export function brokenLinks() {
  const listed = execFileSync("git", ["ls-files", "-coz", "--exclude-standard", "*.md"], { cwd: root });
  const pages = String(listed)
    .split("\0")
    .filter((page) => page !== "" && fs.existsSync(inRoot(page)));
  return pages.flatMap((page) =>
    [...proseOf(page).replace(CODE_SPAN, "").matchAll(RELATIVE_LINK)].flatMap(([, link]) => {
      const problem = problemWith(page, link);
      return problem ? [`${page}: ${link} ${problem}`] : [];
    }),
  );
}

/**
 * @param {string} page
 * @param {string} link
 * @returns {string | undefined}
 */
function problemWith(page, link) {
  if (PACKAGE_README.test(page)) return "is relative, and so leads nowhere on a package feed";
  const [file, anchor] = link.split("#");
  const target = file ? path.join(path.dirname(page), file) : page;
  if (!fs.existsSync(inRoot(target))) return "leads to no file";
  if (anchor && target.endsWith(".md") && !anchorsOf(target).includes(anchor)) return "leads to no heading";
  return undefined;
}

/**
 * The anchors that GitHub gives a page's headings.
 * @param {string} page
 */
function anchorsOf(page) {
  return [...proseOf(page).matchAll(HEADING)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N}_ -]/gu, "")
      .replaceAll(" ", "-"),
  );
}

/** @param {string} page */
function proseOf(page) {
  return fs.readFileSync(inRoot(page), "utf8").replace(CODE_BLOCK, "");
}
