// Measures gas and runs every benchmark, or only the one named: npm run bench -- NAME.
import { printGasTable } from "./lib/gas-table.mjs";
import { run } from "./lib/run.mjs";
import { build } from "./lib/steps.mjs";

const args = process.argv.slice(2);
await build();
if (args.length === 0 || args[0] === "gas") await printGasTable();
if (args[0] !== "gas") {
  await run("dotnet", ["run", "-c", "Release", "--project", "benchmarks/Waxseal.Benchmarks", "--", ...args]);
}
