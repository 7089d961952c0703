// Runs every linter and type check, and reports all that fail. The C# analyzers run as part of the build.
import { attempt, binOf } from "./lib/run.mjs";
import { staleSnippets } from "./lib/snippets.mjs";
import { install } from "./lib/steps.mjs";

await install();

const node = process.execPath;
/** @type {[name: string, program: string, args: string[]][]} */
const checks = [
  ["generated bindings", node, ["scripts/generate.mjs", "--check"]],
  ["solhint", node, [binOf("solhint"), "--disc", "--noPoster", "--max-warnings", "0", "contracts/**/*.sol"]],
  ["ESLint", node, [binOf("eslint"), "--max-warnings", "0", "."]],
  ["Prettier", node, [binOf("prettier"), "--check", "."]],
  ["tsc", node, [binOf("typescript", "tsc")]],
  [
    "dotnet format",
    "dotnet",
    ["format", "whitespace", "--folder", "--verify-no-changes", "--exclude", "generated", "node_modules", ".build"],
  ],
  ["C# analyzers", "dotnet", ["build", "Contracts.sln", "-c", "Release"]],
];

for (const [name, program, args] of checks) report(name, await attempt(program, args, { capture: true }));
const stale = staleSnippets();
report("code in the docs", { ok: stale.length === 0, output: stale.join("\n") });

/**
 * @param {string} name
 * @param {{ ok: boolean, output: string }} result
 */
function report(name, { ok, output }) {
  console.log(ok ? `ok      ${name}` : `FAILED  ${name}\n${output}`);
  if (!ok) process.exitCode = 1;
}
