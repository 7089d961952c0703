// The steps of a build. Each skips what is current. None runs the C# analyzers, which `npm run lint` does.
import fs from "node:fs";
import path from "node:path";
import { filesUnder } from "../../harness/Waxseal.Build/generator/files.mjs";
import { install, installForApps } from "./install.mjs";
import { inRoot, root } from "./paths.mjs";
import { run } from "./run.mjs";
import { Stamp } from "./stamp.mjs";

export { install };

/** The built apps, for `dotnet` to run: unlike dist/waxseal, that works wherever the SDK is installed. */
export const tool = inRoot("dist", "waxseal.dll");
export const server = inRoot("dist", "server", "waxseal-server.dll");

export const packages = inRoot("dist", "packages");

/** A build is over before the JIT's profiling could repay it, and the compiler's own threads need the cores. */
export const BUILD_ENV = { DOTNET_TieredPGO: "0", DOTNET_gcServer: "0" };

const NO_AUDIT = "-p:NuGetAudit=false";
export const QUICK = ["-c", "Release", "-p:RunAnalyzers=false", NO_AUDIT];

/** All that an app is built from, besides its own folder and generated/. */
const SOURCES = [
  ...["apps/Common", "client", "contracts", "harness", "scripts/lib", "verifier"],
  ...["Directory.Build.props", "Directory.Build.targets", "Directory.Packages.props", "global.json"],
  ...["hardhat.config.js", "package.json", "package-lock.json"],
];

/** Leaves the tool in dist/, and installs only what it needs. */
export function buildTool() {
  return publish("the tool", "apps/Waxseal.Cli", path.dirname(tool));
}

/** Leaves the server in dist/. It has a folder of its own, as it may need other versions of the tool's libraries. */
export async function buildServer() {
  await publish("the server", "apps/Waxseal.Server", path.dirname(server));
  if (process.platform === "win32") {
    fs.writeFileSync(inRoot("dist", "waxseal-server.cmd"), '@"%~dp0server\\waxseal-server.exe" %*\r\n');
  } else {
    fs.rmSync(inRoot("dist", "waxseal-server"), { force: true });
    fs.symlinkSync("server/waxseal-server", inRoot("dist", "waxseal-server"));
  }
}

/** Installs every package, and leaves the tool and the server in dist/. */
export async function build() {
  await install();
  await buildTool();
  await buildServer();
}

/** Installs every package, and builds every project. Tests use the apps where the compiler leaves them. */
export async function buildSolution() {
  await install();
  await generate();
  console.error("Building the solution...");
  await run("dotnet", ["build", "Contracts.sln", ...QUICK], { capture: true, env: BUILD_ENV });
}

/** Brings generated/ up to date. The Solidity compiler is fetched and loaded only if a contract has changed. */
export async function generate() {
  await run(process.execPath, ["scripts/generate.mjs"]);
}

/**
 * @param {string} title
 * @param {string} project
 * @param {string} folder Gets the app. Whatever else it holds is left alone.
 */
async function publish(title, project, folder) {
  const work = inRoot(".build", "publish", path.basename(project));
  const stamp = new Stamp(`${work}.json`, root);
  const sources = stamp.read([project, ...SOURCES]);
  const withGenerated = () => ({ ...sources, ...stamp.read(["generated"]) });
  if (stamp.isCurrent(withGenerated())) return installForApps();

  console.error(`Building ${title}...`);
  const options = { capture: true, env: BUILD_ENV };
  await Promise.all([installForApps().then(generate), run("dotnet", ["restore", project, NO_AUDIT], options)]);
  const inputs = withGenerated();
  stamp.touchChanged(inputs);
  fs.rmSync(work, { recursive: true, force: true });
  await run("dotnet", ["publish", project, ...QUICK, "--no-restore", "-o", work], options);

  stamp.removeOutputs();
  const outputs = filesUnder(work).map((file) => {
    const place = path.join(folder, path.relative(work, file));
    fs.mkdirSync(path.dirname(place), { recursive: true });
    fs.rmSync(place, { force: true });
    fs.copyFileSync(file, place);
    return place;
  });
  stamp.save(inputs, outputs);
  fs.rmSync(work, { recursive: true });
}
