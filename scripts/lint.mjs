// Runs every linter and type check, and reports all that fail. The C# analyzers run as part of the build.
import { brokenLinks } from "./lib/links.mjs";
import { attempt, binOf, sideBySide } from "./lib/run.mjs";
import { staleSnippets } from "./lib/snippets.mjs";
import { BUILD_ENV, install } from "./lib/steps.mjs";

await install();

const node = process.execPath;
/** @type {[name: string, program: string, args: string[]][]} */
const checks = [
  ["C# analyzers", "dotnet", ["build", "Contracts.sln", "-c", "Release"]],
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
];

const options = { capture: true, env: BUILD_ENV };
await sideBySide(
  checks.map(
    ([name, program, args]) =>
      async () =>
        report(name, await attempt(program, args, options)),
  ),
);
for (const [name, faults] of Object.entries({
  "code in the docs": staleSnippets(),
  "links in the docs": brokenLinks(),
})) {
  report(name, { ok: faults.length === 0, output: faults.join("\n") });
}

/**
 * @param {string} name
 * @param {{ ok: boolean, output: string }} result
 */
function report(name, { ok, output }) {
  console.log(ok ? `ok      ${name}` : `FAILED  ${name}\n${output}`);
  if (!ok) process.exitCode = 1;
}
