import fs from "node:fs";
import path from "node:path";
import { readArtifacts } from "./artifacts.mjs";
import { compile } from "./compile.mjs";
import { contractsOf, isWorthBinding, withLibraries } from "./contract.mjs";
import { staleFiles, writeFiles } from "./output.mjs";
import { InputError } from "./problems.mjs";
import { checkNamespace, render } from "./render.mjs";
import { openProject, readSources } from "./sources.mjs";

/** @typedef {import("./problems.mjs").Problem} Problem */

/**
 * @typedef {object} Request Paths are full.
 * @property {string} [sources]
 * @property {string} [artifacts]
 * @property {string} out
 * @property {string} namespace
 * @property {boolean} [check] Change nothing.
 * @property {string} [solc] A version.
 * @property {string} [evmVersion]
 * @property {number} [optimizerRuns] 0 turns the optimizer off.
 * @property {boolean} [viaIR]
 */

const DEFAULT_RUNS = 200;

/**
 * From sources or artifacts to a folder of C#.
 * @param {Request} request
 */
export function generate(request) {
  const { out, namespace, check } = request;
  const input = path.resolve(request.artifacts ?? request.sources ?? "");
  if (parseInt(process.versions.node) < 20)
    throw new InputError(`Node.js ${process.version} is too old. Use 20 or later.`);
  checkNamespace(namespace);
  if (!fs.existsSync(input) || !fs.statSync(input).isDirectory()) throw new InputError(`${input} is not a folder.`);
  if (fs.existsSync(out) && !fs.statSync(out).isDirectory()) throw new InputError(`${out} is not a folder.`);

  const { contracts, builds, warnings } = request.artifacts
    ? { ...readArtifacts(input), warnings: /** @type {Problem[]} */ ([]) }
    : compileFolder(input, request);
  const warn = (/** @type {string} */ message) => void warnings.push({ severity: "warning", message });
  const { files, places } = render(contracts, { namespace, root: input, warn });
  const changed = check ? staleFiles(out, files) : writeFiles(out, files);
  return { contracts: places.map(({ folder }) => folder), files: [...files.keys()], changed, warnings, builds };
}

/**
 * @param {string} folder
 * @param {Request} request
 */
function compileFolder(folder, { solc: version, evmVersion, optimizerRuns = DEFAULT_RUNS, viaIR }) {
  if (!Number.isInteger(optimizerRuns) || optimizerRuns < 0 || optimizerRuns >= 2 ** 32) {
    throw new InputError("The optimizer's runs are a whole number below 2^32; 0 turns it off.");
  }
  const { project, names } = openProject(folder);
  const knowsCancun = !version || version.localeCompare("0.8.24", "en", { numeric: true }) >= 0;
  const settings = {
    // Cancun runs on Ethereum, BNB Chain and the main rollups, where the compiler's own default may not.
    evmVersion: evmVersion ?? (knowsCancun ? "cancun" : undefined),
    optimizer: { enabled: optimizerRuns > 0, runs: optimizerRuns || DEFAULT_RUNS },
    viaIR: viaIR || undefined,
    remappings: project.remappings.length > 0 ? project.remappings : undefined,
  };
  const sources = readSources(project, names);
  const { build, warnings } = compile(sources, { root: project.root, settings, version, own: names });
  const all = contractsOf(build);
  const own = all.filter((each) => names.includes(each.sourceName ?? "") && isWorthBinding(each));
  return { contracts: withLibraries(own, all), builds: [build], warnings };
}
