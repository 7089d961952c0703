// Uses the packages as a stranger would, outside the checkout: those that "npm run pack" left in dist/packages, and
// those of the last commit, from a git URL. Arguments are patterns that choose checks by name.
import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { checkNpmPackage } from "./checks/npm-package.mjs";
import { checkOwnContract, checkXunitProject } from "./checks/own-contract.mjs";
import { checkExamples, checkKilledBidder, checkPostgreSql, checkProgram } from "./checks/programs.mjs";
import { scratchFolder, Stranger, version } from "./checks/stranger.mjs";
import { checkTemplates } from "./checks/templates.mjs";
import { checkManagedCurve, checkServer, checkTool } from "./checks/tools.mjs";
import { inRoot, root } from "./lib/paths.mjs";
import { fail, npm, run, sideBySide } from "./lib/run.mjs";
import { install, packages } from "./lib/steps.mjs";

/** @typedef {[name: string, test: () => Promise<void>]} Check */

if (!fs.existsSync(packages)) fail('There are no packages. Run "npm run pack" first.');
await install();
const packed = await Stranger.with(packages);
const gitUrl = pathToFileURL(root).href;
const releases = fs.readdirSync(inRoot("tests", "compatibility"));

/** @type {Promise<Stranger> | undefined} */
let cloning;
const cloned = () => (cloning ??= packClone());

/** @type {Check[]} The longest first, but for those that wait for the clone. */
const checks = [
  ["from git: npm run pack", async () => void (await cloned())],
  ["a new project", () => checkOwnContract(packed)],
  ["the SDK's templates", () => checkTemplates(packed)],
  ["from git: the npm package", () => checkNpmPackage(`git+${gitUrl}`)],
  ["the examples", () => checkExamples(packed)],
  ["an auction whose bidder is killed", () => checkKilledBidder(packed)],
  ["the dotnet tool", () => checkTool(packed)],
  ["the tool without its native curve", () => checkManagedCurve(packed)],
  ["the npm package", () => checkNpmPackage(path.join(packages, `waxseal-${version}.tgz`))],
  ...releases.flatMap(programsOf),
  ...newPackages("", async () => packed),
  ...newPackages("from git: ", cloned),
  [`from git: a program of ${version}`, async () => checkProgram(await cloned(), version, false)],
];

const words = process.argv.slice(2);
const chosen = checks.filter(([name]) => words.length === 0 || words.some((word) => new RegExp(word).test(name)));
if (chosen.length === 0) fail(`No such check. There are:\n${checks.map(([name]) => name).join("\n")}`);
await sideBySide(chosen.map((check) => () => report(check)));

/** @param {Check} check */
async function report([name, test]) {
  const started = Date.now();
  await test();
  console.log(`ok      ${name}, in ${Math.round((Date.now() - started) / 1000)} s`);
}

/**
 * @param {string} release
 * @returns {Check[]}
 */
function programsOf(release) {
  return [
    [`a program of ${release}, as it was compiled`, () => checkProgram(packed, release, true)],
    [`a program of ${release}, compiled again`, () => checkProgram(packed, release, false)],
  ];
}

/**
 * @param {string} prefix
 * @param {() => Promise<Stranger>} stranger
 * @returns {Check[]}
 */
function newPackages(prefix, stranger) {
  return [
    [`${prefix}a new project on xUnit`, async () => checkXunitProject(await stranger())],
    [`${prefix}the server`, async () => checkServer(await stranger())],
    [`${prefix}PostgreSQL`, async () => checkPostgreSql(await stranger())],
  ];
}

/** NuGet takes no git URL, so a user clones and packs. This shows up a file that is needed and was not committed. */
async function packClone() {
  const cwd = scratchFolder("waxseal clone ");
  await run("git", ["clone", "--quiet", "--depth", "1", gitUrl, cwd], { capture: true });
  await npm(["run", "pack"], { cwd, capture: true });
  return Stranger.with(path.join(cwd, "dist", "packages"));
}
