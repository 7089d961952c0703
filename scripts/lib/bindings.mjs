// What belongs in generated/, and the record by which a source that has not changed is skipped.
import fs from "node:fs";
import { immutablesOf } from "../../harness/Waxseal.Build/generator/contract.mjs";
import { filesUnder, relativeName } from "../../harness/Waxseal.Build/generator/files.mjs";
import { render } from "../../harness/Waxseal.Build/generator/render.mjs";
import { contractsFrom, digestOf, jobs } from "./compile.mjs";
import { inRoot, root } from "./paths.mjs";

/** @typedef {import("./compile.mjs").Job} Job */
/** @typedef {Map<string, string>} Files Text by path, with forward slashes, relative to generated/. */

const SHIPPED = "Waxseal.Contracts";
const HARNESS = "Waxseal.Harness.Contracts";
const DIGESTS = "digests.txt";

/** @param {string} file */
export const isGenerated = (file) => !/^[^/]+\/([^/]+\.csproj|packages\.lock\.json|README\.md)$/.test(file);

/**
 * Each line of digests.txt has a source, one hash of all that went into its files and of the files themselves, and the
 * contracts that it gave. If the hash still holds, the files are taken as they are.
 * @param {{ fromScratch: boolean }} options Whether to compile everything, whatever is recorded or cached.
 * @returns {Files}
 */
export function wantedFiles({ fromScratch }) {
  const present = new Map(fromScratch ? [] : readTree(inRoot("generated")));
  const recorded = (present.get(DIGESTS) ?? "").split("\n").map((line) => line.split(" "));
  const generator = digestOf([
    readTree(inRoot("harness/Waxseal.Build/generator")),
    fs.readFileSync(new URL(import.meta.url), "utf8"),
  ]);

  /** @type {Files} */
  const wanted = new Map();
  const lines = jobs().map((job) => {
    const lineOf = (/** @type {Files} */ files, /** @type {string[]} */ names) => {
      const sorted = [...files].sort(([a], [b]) => (a < b ? -1 : 1));
      return [job.sourceName, digestOf([generator, job.digest, sorted]), ...names].join(" ");
    };
    const line = recorded.find(([sourceName]) => sourceName === job.sourceName) ?? [];
    let names = line.slice(2);
    const project = projectOf(job);
    const belongs = (/** @type {string} */ file) =>
      names.some((name) => file.startsWith(`${project}/${name}/`) || file === `${project}/artifacts/${name}.json`);
    let files = new Map([...present].filter(([file]) => belongs(file)));
    if (lineOf(files, names) !== line.join(" ")) ({ files, names } = filesOf(job, !fromScratch));

    for (const [file, text] of files) {
      if ((wanted.get(file) ?? text) !== text) throw new Error(`Two contracts would both write generated/${file}.`);
      wanted.set(file, text);
    }
    // The library sources that an explorer's verification needs.
    for (const [name, { content }] of project === SHIPPED ? job.sources : []) {
      if (!name.startsWith("contracts/")) wanted.set(`${SHIPPED}/imports/${name}`, content);
    }
    return lineOf(files, names);
  });
  // The blank lines let Git merge changes to neighbouring contracts.
  return wanted.set(DIGESTS, `${lines.join("\n\n")}\n`);
}

/**
 * @param {Job} job
 * @param {boolean} cache
 */
function filesOf(job, cache) {
  const project = projectOf(job);
  const contracts = contractsFrom(job, { cache });
  const rendered = render(contracts, {
    namespace: project,
    root,
    warn: console.error,
    // Mocks in this folder are generated as a user's contracts are. The shipped ones have artifacts/ instead.
    artifacts: job.sourceName.startsWith("contracts/mocks/user/"),
    internal: project === HARNESS,
    // Beside the messages, Move and Outcome would be ambiguous in a program that also uses Waxseal.Client's.
    enumsIn: job.sourceName.startsWith("contracts/mocks/user/") ? undefined : "Enums",
  });
  const files = new Map([...rendered.files].map(([file, text]) => [`${project}/${file}`, text]));
  for (const contract of project === SHIPPED ? contracts : []) {
    files.set(`${SHIPPED}/artifacts/${contract.name}.json`, artifactOf(contract));
  }
  return { files, names: rendered.places.map(({ folder }) => folder) };
}

/**
 * @param {Job} job
 * @returns {string} The folder in generated/, which is also the C# namespace.
 */
function projectOf({ sourceName }) {
  if (sourceName.startsWith("contracts/mocks/harness/")) return HARNESS;
  return sourceName.startsWith("contracts/mocks/") ? "Waxseal.Contracts.Mocks" : SHIPPED;
}

/**
 * What the client needs to recognise a deployed contract and to write an explorer's verification input, and what a
 * JavaScript program needs to deploy and call it.
 * @param {import("./compile.mjs").Contract} contract
 * @returns {string}
 */
function artifactOf(contract) {
  const { name, sourceName, compilerVersion, settings, sources, abi, bytecode, deployedBytecode } = contract;
  const artifact = {
    contractName: name,
    sourceName,
    compilerVersion,
    settings,
    sources: Object.keys(sources ?? {}),
    abi,
    bytecode,
    deployedBytecode,
    immutables: immutablesOf(contract),
  };
  return `${JSON.stringify(artifact, null, 2)}\n`;
}

/**
 * @param {string} folder
 * @returns {[string, string][]}
 */
function readTree(folder) {
  return filesUnder(folder).map((file) => [relativeName(folder, file), fs.readFileSync(file, "utf8")]);
}
