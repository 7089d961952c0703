// Compiles the samples as a user's tool would, and prints the folder that holds a folder of build info for each build.
import crypto from "node:crypto";
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { inRoot } from "../../../scripts/lib/paths.mjs";

const require = createRequire(import.meta.url);
const solcVersion = require("solc/package.json").version;
const TRACED = ["tests/Waxseal.Harness.Tests/Samples/Traced.sol", "hardhat/console.sol"];
const MAZE = ["contracts/mocks/samples/SampleMaze.sol"].concat(
  ["proxy/Clones", "utils/Create2", "utils/Errors", "utils/LowLevelCall"].map(
    (n) => `@openzeppelin/contracts/${n}.sol`,
  ),
);
const inputs = { legacy: inputOf(TRACED, false), ir: inputOf(TRACED, true), maze: inputOf(MAZE, false) };

const key = crypto.createHash("sha256").update(solcVersion + JSON.stringify(inputs));
const folder = inRoot(".build", "samples", key.digest("hex").slice(0, 12));
for (const [name, input] of Object.entries(inputs)) {
  const file = path.join(folder, name, "build.json");
  if (fs.existsSync(file)) continue;
  const output = JSON.parse(require("solc").compile(JSON.stringify(input)));
  if (!output.contracts) throw new Error(JSON.stringify(output.errors));
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(`${file}.${process.pid}`, JSON.stringify({ solcVersion, input, output }));
  fs.renameSync(`${file}.${process.pid}`, file);
}
console.log(folder);

/**
 * @param {string[]} names The first is the project's own, and the others are in node_modules.
 * @param {boolean} viaIR
 */
function inputOf(names, viaIR) {
  const sources = names.map((name, index) => [
    name,
    { content: fs.readFileSync(inRoot(index === 0 ? "" : "node_modules", name), "utf8") },
  ]);
  return {
    language: "Solidity",
    sources: Object.fromEntries(sources),
    settings: {
      viaIR,
      evmVersion: "cancun",
      optimizer: { enabled: true, runs: 10_000 },
      metadata: { bytecodeHash: "none" },
      outputSelection: { "*": { "": ["ast"] }, [names[0]]: { "*": ["evm.bytecode", "evm.deployedBytecode"] } },
    },
  };
}
