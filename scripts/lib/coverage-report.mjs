/** @typedef {import("./coverage-lines.mjs").FileCoverage} FileCoverage */
/** @typedef {FileCoverage["lines"][number]} Line */

/** @param {Line} line */
export const isCovered = ({ ran }) => ran.includes(true);

/** @param {Line} line Such as `if (late) revert TooLate();` when no test was late. */
const isPartlyCovered = ({ ran }) => ran.includes(true) && ran.includes(false);

/**
 * Counts are 0 or 1. A line with several statements has a branch record for each.
 * @param {FileCoverage[]} files
 * @returns {string}
 */
export function lcov(files) {
  const records = files.flatMap(({ name, lines, functions }) => {
    const branches = lines
      .filter(({ ran }) => ran.length > 1)
      .flatMap(({ number, ran }) => ran.map((taken, index) => ({ number, index, taken })));
    return [
      "TN:",
      `SF:${name}`,
      ...functions.map((each) => `FN:${each.line},${each.name}`),
      ...functions.map((each) => `FNDA:${Number(each.ran)},${each.name}`),
      `FNF:${functions.length}`,
      `FNH:${functions.filter(({ ran }) => ran).length}`,
      ...branches.map(({ number, index, taken }) => `BRDA:${number},0,${index},${Number(taken)}`),
      `BRF:${branches.length}`,
      `BRH:${branches.filter(({ taken }) => taken).length}`,
      ...lines.map((line) => `DA:${line.number},${Number(isCovered(line))}`),
      `LF:${lines.length}`,
      `LH:${lines.filter(isCovered).length}`,
      "end_of_record",
    ];
  });
  return `${records.join("\n")}\n`;
}

/**
 * @param {FileCoverage[]} files
 * @returns {string} The lines that no test reached, then a row per file and the total.
 */
export function summary(files) {
  /** @type {(title: string, wanted: (line: Line) => boolean) => string[]} */
  const listing = (title, wanted) => {
    const found = files.flatMap(({ name, lines }) =>
      lines.filter(wanted).map(({ number, text }) => `  ${name}:${number}  ${text}`),
    );
    return found.length === 0 ? [] : [title, ...found, ""];
  };
  /** @type {(name: string, lines: Line[]) => string} */
  const row = (name, lines) => {
    const covered = lines.filter(isCovered).length;
    // Rounded down, so that 100.0% means every line.
    const percent = (Math.floor((1000 * covered) / Math.max(lines.length, 1)) / 10).toFixed(1);
    return `${percent.padStart(6)}%  ${`${covered}/${lines.length}`.padStart(9)}  ${name}`;
  };
  const all = files.flatMap(({ lines }) => lines);
  return [
    ...listing("Lines that never ran:", (line) => !isCovered(line)),
    ...listing("Lines that ran, with a statement that never did:", isPartlyCovered),
    ...files.map(({ name, lines }) => row(name, lines)),
    row("lines in all", all),
    "",
  ].join("\n");
}
