/**
 * @typedef {object} Problem
 * @property {"error" | "warning"} severity
 * @property {string} message
 * @property {string} [code] The compiler's number for it.
 * @property {string} [file] A full path.
 * @property {number} [line]
 * @property {number} [column]
 */

/** Something that the user can put right, as opposed to a fault of the generator. */
export class InputError extends Error {
  /** @param {string | Problem[]} problems */
  constructor(problems) {
    /** @type {Problem[]} */
    const list = typeof problems === "string" ? [{ severity: "error", message: problems }] : problems;
    super(list.map(describe).join("\n"));
    this.problems = list;
  }

  /**
   * @param {unknown} error Thrown on, unless it is one of these or the system's refusal to open a file.
   * @returns {InputError}
   */
  static from(error) {
    if (error instanceof InputError) return error;
    if (error instanceof Error && "syscall" in error) return new InputError(error.message);
    throw error;
  }
}

/**
 * @param {Problem} problem
 * @returns {string} One line, in the form that MSBuild and editors recognise.
 */
export function describe({ severity, message, code, file, line, column }) {
  const place = `${file ?? "Waxseal.Build"}${line ? `(${line},${column})` : ""}`;
  return `${place}: ${severity} ${code ? `SOL${code}` : "WAXSEAL"}: ${message.replace(/\s*[\r\n]\s*/g, " ")}`;
}
