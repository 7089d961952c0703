import { attempt } from "./lib/run.mjs";
import { buildTool, tool } from "./lib/steps.mjs";

await buildTool();
const { ok } = await attempt("dotnet", [tool, "demo", ...process.argv.slice(2)], { cwd: process.env.INIT_CWD });
process.exitCode = ok ? 0 : 1;
