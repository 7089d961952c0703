// Leaves the NuGet packages, the dotnet tool and the npm package of sources and ABIs in dist/packages.
import fs from "node:fs";
import { npm, run } from "./lib/run.mjs";
import { build, packages } from "./lib/steps.mjs";

await build();
console.error("Packing...");
fs.rmSync(packages, { recursive: true, force: true });
await run("dotnet", ["pack", "Contracts.sln", "-c", "Release", "-o", packages], { capture: true });
await npm(["pack", "--pack-destination", packages], { capture: true });
for (const file of fs.readdirSync(packages).sort()) console.log(`dist/packages/${file}`);
