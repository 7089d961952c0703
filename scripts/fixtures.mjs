// Records what a release stores, and its public assemblies, in tests/compatibility/VERSION, to test later ones on.
import fs from "node:fs";
import path from "node:path";
import { parseArgs } from "node:util";
import { inRoot } from "./lib/paths.mjs";
import { fail, run } from "./lib/run.mjs";
import { buildSolution } from "./lib/steps.mjs";

const USAGE = `Usage: npm run fixtures -- [--only data|assemblies] [--tool FILE]
  --only  leaves the other part as it is
  --tool  the waxseal.dll to make the data with, such as an earlier release's`;

const options = readOptions();
const coming = JSON.parse(fs.readFileSync(inRoot("package.json"), "utf8")).version;
if (!options.tool) await buildSolution();
const tool = path.resolve(options.tool ?? inRoot(".build/dotnet/bin/Waxseal.Cli/release/waxseal.dll"));
const version = (await run("dotnet", [tool, "--version"], { capture: true })).trim();
const folder = inRoot("tests", "compatibility", version);

if (options.only !== "assemblies") await replace("Fixtures", recordData);
if (options.only !== "data" && !options.tool) await replace("reference", copyAssemblies);

/**
 * @param {string} name
 * @param {(place: string) => Promise<void>} make
 */
async function replace(name, make) {
  const [place, scratch] = [path.join(folder, name), inRoot(".build", "fixtures", name)];
  if (version !== coming && fs.existsSync(place)) fail(`${version} is released, so its ${name} never change.`);
  fs.rmSync(scratch, { recursive: true, force: true });
  fs.mkdirSync(scratch, { recursive: true });
  await make(scratch);
  fs.rmSync(place, { recursive: true, force: true });
  fs.cpSync(scratch, place, { recursive: true });
  console.log(path.relative(inRoot(), place));
}

/** @param {string} place */
async function recordData(place) {
  // Imported only now, as the build is what installs their packages.
  const { Recording } = await import("./lib/recording/recording.mjs");
  const { scenes } = await import("./lib/recording/scenes.mjs");
  const recording = await Recording.start(tool, place);
  for (const { name, since, play } of scenes) {
    if (since.localeCompare(version, "en", { numeric: true }) > 0) continue;
    console.error(`Recording ${name}...`);
    await play(recording);
  }
  await recording.finish();
}

/**
 * Reference assemblies hold a library's API and none of its code.
 * @param {string} place
 */
async function copyAssemblies(place) {
  const projects = ["client", "harness"]
    .flatMap((each) => fs.readdirSync(inRoot(each)).map((name) => inRoot(each, name)))
    .filter((each) => fs.existsSync(path.join(each, "PublicAPI.Shipped.txt")))
    .map((each) => [path.basename(each), "release"]);
  for (const [name, build] of [...projects, ["Waxseal.Contracts", "release_net10.0"]]) {
    fs.copyFileSync(inRoot(".build/dotnet/obj", name, build, "ref", `${name}.dll`), path.join(place, `${name}.dll`));
  }
}

function readOptions() {
  try {
    const { values } = parseArgs({ options: { only: { type: "string" }, tool: { type: "string" } } });
    return [undefined, "data", "assemblies"].includes(values.only) ? values : fail(USAGE);
  } catch (error) {
    return fail(`${error instanceof Error ? error.message : error}\n${USAGE}`);
  }
}
