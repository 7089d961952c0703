import { readExecutions, spansBySource } from "./coverage-trace.mjs";

/** @typedef {import("./coverage-build.mjs").CoverageBuild} CoverageBuild */
/** @typedef {import("./coverage-trace.mjs").Span} Span */
/** @typedef {{ nodeType?: string, src: string, [key: string]: any }} AstNode */

/**
 * @typedef {object} FileCoverage
 * @property {string} name
 * @property {{ number: number, text: string, ran: boolean[] }[]} lines Each with the statements that start on it.
 * @property {{ name: string, line: number, ran: boolean }[]} functions
 */

const FUNCTIONS = new Set(["FunctionDefinition", "ModifierDefinition"]);
const STATEMENTS = new Set(
  [
    "Break Continue DoWhileStatement EmitStatement ExpressionStatement ForStatement IfStatement Return",
    "RevertStatement TryStatement VariableDeclarationStatement WhileStatement",
    "YulAssignment YulBreak YulContinue YulExpressionStatement YulForLoop YulIf YulLeave YulSwitch",
    "YulVariableDeclaration",
  ].flatMap((names) => names.split(" ")),
);

/**
 * @param {CoverageBuild} build
 * @param {string} logFolder
 * @returns {FileCoverage[]} For each source that has any code.
 */
export function measure({ programs, sources }, logFolder) {
  const spans = spansBySource(programs, readExecutions(logFolder));
  return sources
    .map(({ name, id, text, ast }) => ({ name, ...measureSource(text, ast, spans.get(id) ?? []) }))
    .filter(({ lines }) => lines.length > 0);
}

/**
 * @param {string} text
 * @param {object} ast
 * @param {Span[]} spans
 * @returns {Omit<FileCoverage, "name">}
 */
function measureSource(text, ast, spans) {
  // The compiler counts bytes, not characters.
  const bytes = Buffer.from(text).toString("latin1");
  /** @param {AstNode} node */
  const lineOf = (node) => bytes.slice(0, parseInt(node.src)).split("\n").length;
  const lines = text.split("\n").map((line, index) => ({
    number: index + 1,
    text: line.trim(),
    ran: /** @type {boolean[]} */ ([]),
  }));
  const functions = [];

  for (const definition of descendants(ast).filter((node) => FUNCTIONS.has(`${node.nodeType}`) && node.body)) {
    const own = within(definition, spans);
    const line = lineOf(definition);
    const ran = own.some((span) => span.ran);
    functions.push({ name: `${definition.name || definition.kind}:${line}`, line, ran });
    lines[line - 1].ran.push(ran);

    for (const statement of descendants(definition.body).filter((node) => STATEMENTS.has(`${node.nodeType}`))) {
      const compiled = within(statement, own);
      // A statement can compile to nothing. So does a whole function that nothing calls, but that is a miss.
      if (compiled.length > 0 || own.length === 0) lines[lineOf(statement) - 1].ran.push(compiled.some((s) => s.ran));
    }
  }
  return { lines: lines.filter(({ ran }) => ran.length > 0), functions };
}

/**
 * @param {AstNode} node
 * @param {Span[]} spans
 * @returns {Span[]}
 */
function within(node, spans) {
  const [start, length] = node.src.split(":").map(Number);
  return spans.filter((span) => span.start >= start && span.end <= start + length);
}

/**
 * @param {object} node
 * @returns {AstNode[]}
 */
function descendants(node) {
  return Object.values(node)
    .filter((child) => typeof child === "object" && child !== null)
    .flatMap((child) => [child, ...descendants(child)]);
}
