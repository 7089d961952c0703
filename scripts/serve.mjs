import { spawn } from "node:child_process";
import { buildServer, server } from "./lib/steps.mjs";

await buildServer();
const child = spawn("dotnet", [server, ...process.argv.slice(2)], { cwd: process.env.INIT_CWD, stdio: "inherit" });

// A terminal sends Ctrl-C to the server too, and a second signal would cut its shutdown short.
process.on("SIGINT", () => process.stdin.isTTY || child.kill("SIGINT"));
process.on("SIGTERM", () => child.kill("SIGTERM"));
child.on("close", (code) => (process.exitCode = code ?? 1));
