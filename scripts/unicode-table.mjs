// Writes the Unicode data that Waxseal.Primitives normalises passwords with, as this Node's ICU has it.
import fs from "node:fs";
import { inRoot } from "./lib/paths.mjs";

/** The mark of the highest combining class, which every other mark is moved in front of. */
const LAST_MARK = "\u0345";

/** @param {string} text */
const hex = (text) => [...text].map((each) => each.codePointAt(0)?.toString(16)).join(" ");

/** @type {(first: string, second: string) => number} */
const isReordered = (first, second) => Number((first + second).normalize("NFD") !== first + second);

const lines = [`# Unicode ${process.versions.unicode}. Written by scripts/unicode-table.mjs.`];
const marks = [LAST_MARK];
for (let code = 0x80; code <= 0x10ffff; code++) {
  // Hangul syllables follow a formula, and surrogates are not characters.
  if (code >= 0xac00 && code <= 0xdfff) continue;
  const character = String.fromCodePoint(code);
  const [canonical, compatible] = [character.normalize("NFD"), character.normalize("NFKD")];
  if (compatible !== character) lines.push(`d ${hex(character + compatible)}`);
  if (canonical === character) {
    if (isReordered(LAST_MARK, character)) marks.push(character);
  } else if (character.normalize("NFC") === character) {
    const parts = [...canonical];
    lines.push(`c ${hex(character + parts.slice(0, -1).join("").normalize("NFC") + parts.at(-1))}`);
  }
}

// Only the order of the combining classes matters, so each line holds one class, from the lowest.
marks.sort((a, b) => isReordered(a, b) - isReordered(b, a));
marks.forEach((mark, index) => {
  if (index === 0 || isReordered(mark, marks[index - 1])) lines.push("m");
  lines[lines.length - 1] += ` ${hex(mark)}`;
});
fs.writeFileSync(inRoot("client/Waxseal.Primitives/Text/normalization.txt"), lines.join("\n") + "\n");
