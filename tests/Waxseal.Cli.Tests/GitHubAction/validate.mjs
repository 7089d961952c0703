// Checks the action and its examples against GitHub's schemas, and prints each file's errors and scripts.
import fs from "node:fs";
import { validateAction, validateWorkflow } from "@action-validator/core";
import { parse } from "yaml";

const folder = new URL("../../../integrations/github-action/", import.meta.url);
const examples = fs.readdirSync(new URL("examples", folder)).map((name) => `examples/${name}`);
const files = ["action.yml", ...examples].map((name) => {
  const text = fs.readFileSync(new URL(name, folder), "utf8");
  const { runs, jobs } = parse(text);
  const steps = runs?.steps ?? Object.values(jobs).flatMap((job) => job.steps);
  const { errors } = runs ? validateAction(text) : validateWorkflow(text);
  return { name, errors, scripts: steps.map((step) => step.run ?? "").join("\n") };
});
console.log(JSON.stringify(files));
