import fs from "node:fs";
import path from "node:path";

/** @typedef {import("./coverage-build.mjs").Program} Program */
/** @typedef {{ start: number, end: number, ran: boolean }} Span Bytes of a source that instructions came from. */
/** @typedef {{ code: Buffer, counters: Set<number> }} Execution */

const LOG_VERSION = 1;
const PUSH1 = 0x60;
const PUSH32 = 0x7f;

/**
 * Reads what the harness logged under WAXSEAL_COVERAGE.
 * @param {string} folder
 * @returns {Execution[]}
 */
export function readExecutions(folder) {
  /** @type {Map<string, Execution>} */
  const executions = new Map();
  for (const file of fs.readdirSync(folder).filter((name) => name.endsWith(".ndjson"))) {
    // What follows the last line break is empty, or was cut short when the test host died.
    for (const line of fs.readFileSync(path.join(folder, file), "utf8").split("\n").slice(0, -1)) {
      const { version, id, code, counters } = JSON.parse(line);
      if (version !== LOG_VERSION) throw new Error(`${file} is a coverage log of version ${version}, not 1.`);
      const execution = executions.get(id) ?? { code: Buffer.from(code, "hex"), counters: new Set() };
      for (const counter of counters) execution.counters.add(counter);
      executions.set(id, execution);
    }
  }
  return [...executions.values()];
}

/**
 * @param {Program[]} programs
 * @param {Execution[]} executions
 * @returns {Map<number, Span[]>} By source id. A span ran if any of its instructions did, in any contract.
 */
export function spansBySource(programs, executions) {
  /** @type {Map<number, Map<string, Span>>} */
  const sources = new Map();
  for (const program of programs) {
    const code = Buffer.from(program.object, "hex");
    const instances = executions.filter((execution) => isInstanceOf(execution.code, code, program));
    const executed = new Set(instances.flatMap(({ counters }) => [...counters]));
    for (const { counter, source, start, length } of instructionsOf(code, program.sourceMap)) {
      const spans = sources.get(source) ?? new Map();
      const key = `${start}:${length}`;
      sources.set(source, spans);
      spans.set(key, { start, end: start + length, ran: executed.has(counter) || spans.get(key)?.ran === true });
    }
  }
  return new Map([...sources].map(([source, spans]) => [source, [...spans.values()]]));
}

/**
 * Code on the chain differs from the compiler's in its immutables, and in the constructor's arguments at its end.
 * @param {Buffer} actual
 * @param {Buffer} compiled
 * @param {Program} program
 * @returns {boolean}
 */
function isInstanceOf(actual, compiled, { immutableReferences = {} }) {
  if (actual.length < compiled.length) return false;
  const blanked = Buffer.from(actual.subarray(0, compiled.length));
  for (const { start, length } of Object.values(immutableReferences).flat()) blanked.fill(0, start, start + length);
  return blanked.equals(compiled);
}

/**
 * A source map has one entry per instruction, in which an empty field repeats the entry before.
 * @param {Buffer} code
 * @param {string} sourceMap
 * @returns {Generator<{ counter: number, source: number, start: number, length: number }>}
 */
function* instructionsOf(code, sourceMap) {
  let fields = [-1, -1, -1];
  let counter = 0;
  for (const entry of sourceMap.split(";")) {
    const given = entry.split(":");
    fields = fields.map((previous, index) => (given[index] ? Number(given[index]) : previous));
    const [start, length, source] = fields;
    yield { counter, source, start, length };
    counter += code[counter] >= PUSH1 && code[counter] <= PUSH32 ? code[counter] - PUSH1 + 2 : 1;
  }
}
