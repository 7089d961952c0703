// Leaves the NuGet packages, the dotnet tools and the npm package of sources and ABIs in dist/packages.
import fs from "node:fs";
import { installForApps } from "./lib/install.mjs";
import { npm, run } from "./lib/run.mjs";
import { BUILD_ENV, generate, packages, QUICK } from "./lib/steps.mjs";

await installForApps();
await generate();
console.error("Packing...");
fs.rmSync(packages, { recursive: true, force: true });
fs.mkdirSync(packages, { recursive: true });
await Promise.all([
  run("dotnet", ["pack", "Contracts.sln", ...QUICK, "-o", packages], { capture: true, env: BUILD_ENV }),
  npm(["pack", "--pack-destination", packages], { capture: true }),
]);
for (const file of fs.readdirSync(packages).sort()) console.log(`dist/packages/${file}`);
