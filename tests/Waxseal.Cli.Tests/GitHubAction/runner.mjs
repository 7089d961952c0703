// Runs a job's steps, and the action's inside them, as GitHub's runner does, and prints what happened.
// Artifacts are files in a folder. Checking out does nothing, and the tool is one that is already built.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { json } from "node:stream/consumers";
import { fileURLToPath } from "node:url";
import { parse } from "yaml";

const actionPath = fileURLToPath(new URL("../../../integrations/github-action", import.meta.url));
const { example, job, steps, contexts, folder, tool } = await json(process.stdin);
const [bin, artifacts] = ["bin", "artifacts"].map((name) => path.join(folder, name));
const temp = fs.mkdtempSync(path.join(folder, "runner-"));
const summary = path.join(temp, "summary");
const masks = [];
let log = "";

for (const each of [bin, artifacts]) fs.mkdirSync(each, { recursive: true });
fs.writeFileSync(summary, "");
fs.writeFileSync(path.join(bin, "waxseal"), `#!/bin/sh\nexec dotnet '${tool}' "$@"\n`, { mode: 0o755 });
const gh = `if [ "$1 $2" = "pr diff" ]; then echo "+a line"; else cp '${artifacts}'/"$4"/* .; fi`;
fs.writeFileSync(path.join(bin, "gh"), `#!/bin/sh\n${gh}\n`, { mode: 0o755 });

const workflow = example ? read(`examples/${example}`) : { jobs: { [job]: { steps } } };
const scope = { ...contexts, runner: { temp }, steps: {} };
const ran = Boolean(evaluate(workflow.jobs[job].if ?? "true", scope));
const passed = ran && runSteps(workflow.jobs[job].steps, scope, fill(workflow.env, scope));
console.log(JSON.stringify({ passed, steps: scope.steps, log, masks, summary: fs.readFileSync(summary, "utf8") }));

/** @param {string} file */
function read(file) {
  return parse(fs.readFileSync(path.join(actionPath, file), "utf8"));
}

/** The operators that the files use mean the same in JavaScript. */
function evaluate(expression, scope) {
  const code = expression.replace(/\b[a-z]+(\.[\w-]+)+/g, (name) =>
    JSON.stringify(name.split(".").reduce((value, key) => value?.[key], scope) ?? ""),
  );
  return new Function("always", `return ${code}`)(() => true);
}

/** Replaces the expressions in each value of a map. */
function fill(map, scope) {
  const expand = (text) => `${text}`.replace(/\$\{\{(.*?)\}\}/g, (_, expression) => evaluate(expression, scope));
  return Object.fromEntries(Object.entries(map ?? {}).map(([key, text]) => [key, expand(text)]));
}

/** @returns {boolean} Whether no step failed. */
function runSteps(steps, scope, env) {
  let passed = true;
  for (const step of steps) {
    const due = (passed || step.if?.includes("always()")) && evaluate(step.if ?? "true", scope);
    const result = due ? runStep(step, scope, { ...env, ...fill(step.env, scope) }) : undefined;
    const outcome = !result ? "skipped" : result.passed ? "success" : "failure";
    if (step.id) scope.steps[step.id] = { outcome, outputs: result?.outputs };
    if (outcome === "failure" && !step["continue-on-error"]) passed = false;
  }
  return passed;
}

function runStep(step, scope, env) {
  if (step.run) return runScript(fill({ run: step.run }, scope).run, env);
  const inputs = fill(step.with, scope);
  if (step.uses.includes("/integrations/github-action@")) return runAction(inputs, env);
  if (step.uses.startsWith("actions/upload-artifact@"))
    fs.cpSync(inputs.path, path.join(artifacts, inputs.name, path.basename(inputs.path)));
  else if (!step.uses.startsWith("actions/checkout@")) throw new Error(`There is no stand-in for ${step.uses}.`);
  return { passed: true };
}

function runAction(given, env) {
  const action = read("action.yml");
  for (const name in given) if (!(name in action.inputs)) throw new Error(`The action has no input ${name}.`);
  const defaults = Object.entries(action.inputs).map(([name, input]) => [name, input.default]);
  const scope = { inputs: { ...Object.fromEntries(defaults), ...given }, steps: {} };
  const passed = runSteps(action.runs.steps, scope, { ...env, GITHUB_ACTION_PATH: actionPath });
  const outputs = Object.entries(action.outputs).map(([name, output]) => [name, output.value]);
  return { passed, outputs: fill(Object.fromEntries(outputs), scope) };
}

function runScript(script, env) {
  const output = path.join(temp, "step-output");
  fs.writeFileSync(output, "");
  const { status, stdout, stderr } = spawnSync("bash", ["--noprofile", "--norc", "-eo", "pipefail", "-c", script], {
    cwd: folder,
    encoding: "utf8",
    env: {
      PATH: `${bin}${path.delimiter}${process.env.PATH}`,
      HOME: temp,
      WAXSEAL_HOME: path.join(temp, "home"),
      RUNNER_TEMP: temp,
      GITHUB_OUTPUT: output,
      GITHUB_STEP_SUMMARY: summary,
      GITHUB_WORKFLOW: workflow.name,
      GITHUB_REPOSITORY: contexts.github?.repository,
      GITHUB_API_URL: contexts.github?.api_url ?? undefined,
      ...env,
    },
  });
  log += stdout.replace(/^::add-mask::(.*)\n/gm, (_, secret) => (masks.push(secret), "")) + stderr;
  const written = fs.readFileSync(output, "utf8").matchAll(/^([\w-]+)(?:=([^\n]*)|<<(\w+)\n(.*?)\n\3)$/gms);
  const outputs = [...written].map(([, name, line, , block]) => [name, line ?? block]);
  return { passed: status === 0, outputs: Object.fromEntries(outputs) };
}
