// Runs every benchmark, or the one named: npm run bench -- NAME.
import { run } from "./lib/run.mjs";
import { build } from "./lib/steps.mjs";

await build();
const project = "benchmarks/Waxseal.Benchmarks";
await run("dotnet", ["run", "-c", "Release", "--project", project, "--", ...process.argv.slice(2)]);
