import { attempt } from "./lib/run.mjs";
import { build, tool } from "./lib/steps.mjs";

await build();
const { ok } = await attempt("dotnet", [tool, "demo", ...process.argv.slice(2)], { cwd: process.env.INIT_CWD });
process.exitCode = ok ? 0 : 1;
