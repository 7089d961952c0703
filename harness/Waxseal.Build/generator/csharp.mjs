// C#'s rules for names, strings and documentation.

const KEYWORDS = new Set(
  `abstract as base bool break byte case catch char checked class const continue decimal default delegate do double else
  enum event explicit extern false finally fixed float for foreach goto if implicit in int interface internal is lock
  long namespace new null object operator out override params private protected public readonly ref return sbyte sealed
  short sizeof stackalloc static string struct switch this throw true try typeof uint ulong unchecked unsafe ushort
  using virtual void volatile while __arglist __makeref __reftype __refvalue`.split(/\s+/),
);

/** @param {string} name As Solidity or a file has it. */
export function identifier(name) {
  return name
    .replaceAll("$", "Dollar")
    .replace(/\W/g, "_")
    .replace(/^(?=\d|$)/, "_");
}

/** @param {string} name */
export function escapeKeyword(name) {
  return KEYWORDS.has(name) ? `@${name}` : name;
}

/** @param {string} text */
export function literal(text) {
  // C# ends a line at more characters than JSON does.
  return JSON.stringify(text).replace(/[^ -~]/g, (each) => `\\u${each.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

/**
 * @param {string} tag With any attributes.
 * @param {string | undefined} text Plain text, which stays text.
 * @returns {string[]} A line of documentation, or none.
 */
export function docLine(tag, text) {
  const safe = String(text ?? "")
    .replace(/[\s\p{Cc}\p{Cs}\uFFFE\uFFFF]+/gu, " ")
    .trim()
    .replaceAll("&", "&amp;")
    .replaceAll("<", "&lt;")
    .replaceAll(">", "&gt;");
  return safe ? [`/// <${tag}>${safe}</${tag.split(" ")[0]}>`] : [];
}

/** Hands out names that differ from each other. */
export class Scope {
  #taken;
  #key;

  /**
   * @param {string[]} [reserved]
   * @param {{ ignoreCase?: boolean }} [options] Case is ignored for names that files take too.
   */
  constructor(reserved = [], { ignoreCase = false } = {}) {
    this.#key = (/** @type {string} */ name) => (ignoreCase ? name.toLowerCase() : name);
    this.#taken = new Set(reserved.map(this.#key));
  }

  /**
   * @param {string[]} candidates In order of preference. If all are taken, the first gets a number.
   * @param {string[]} [suffixes] The name is taken with each of these.
   * @returns {string}
   */
  claim(candidates, suffixes = [""]) {
    const keys = (/** @type {string} */ name) => suffixes.map((suffix) => this.#key(name + suffix));
    const isFree = (/** @type {string} */ name) => !keys(name).some((key) => this.#taken.has(key));
    let name = candidates.find(isFree);
    for (let number = 1; name === undefined; number++) name = [candidates[0] + number].find(isFree);
    for (const key of keys(name)) this.#taken.add(key);
    return name;
  }
}
