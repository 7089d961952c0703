// Enters every contract whose bytecode has changed in the client's catalogue: npm run catalog -- VERSION
import fs from "node:fs";
import path from "node:path";
import { keccak256 } from "ethers";
import { compile, jobs } from "./lib/compile.mjs";
import { inRoot } from "./lib/paths.mjs";

/** @typedef {import("./lib/compile.mjs").CompiledContract} CompiledContract */

const VERSIONS = inRoot("client/Waxseal.Client/Catalog/Versions");

const version = process.argv[2] ?? "";
if (!/^\d+\.\d+\.\d+$/.test(version)) fail("Name the coming release, as in: npm run catalog -- 1.1.0");
if (fs.existsSync(inRoot("tests/compatibility", version))) {
  fail(`${version} is released, so its entries never change. Name the coming release.`);
}

const earlier = fs
  .readdirSync(VERSIONS)
  .filter((each) => compare(each, version) < 0)
  .sort(compare);
const shipped = jobs().filter(({ sourceName }) => !sourceName.startsWith("contracts/mocks/"));
for (const contract of shipped.flatMap(compile)) {
  const fileIn = (/** @type {string} */ folder) => path.join(VERSIONS, folder, `${contract.name}.json`);
  const previous = earlier.map(fileIn).filter(fs.existsSync).at(-1);
  if (previous && JSON.parse(fs.readFileSync(previous, "utf8")).creationCode === contract.bytecode) {
    fs.rmSync(fileIn(version), { force: true });
  } else {
    fs.mkdirSync(path.join(VERSIONS, version), { recursive: true });
    fs.writeFileSync(fileIn(version), entryOf(contract));
    console.log(`${contract.name} ${version}`);
  }
}

/**
 * One line for each field, and one for each item of the ABI.
 * @param {CompiledContract} contract
 * @returns {string}
 */
function entryOf({ deployedBytecode, immutableOffsets, abi, bytecode }) {
  return `{
  "codeHash": "${keccak256(deployedBytecode)}",
  "codeSize": ${(deployedBytecode.length - 2) / 2},
  "immutables": ${JSON.stringify(immutableOffsets)},
  "abi": [
${abi.map((item) => `    ${JSON.stringify(item)}`).join(",\n")}
  ],
  "creationCode": "${bytecode}"
}
`;
}

/**
 * @param {string} a
 * @param {string} b
 * @returns {number}
 */
function compare(a, b) {
  return a.localeCompare(b, "en", { numeric: true });
}

/**
 * @param {string} message
 * @returns {never}
 */
function fail(message) {
  console.error(message);
  process.exit(1);
}
