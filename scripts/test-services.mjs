// Runs the suites that need more than Node 20 and the .NET SDK. A missing service is a failure, never a skip.
// Arguments choose suites by a part of their names; --no-build uses the Release build that is already there.
import path from "node:path";
import { runPagesSuite } from "../tests/pages/suite.mjs";
import { runVerifierSuite } from "../tests/verifier/suite.mjs";
import { fail, sideBySide } from "./lib/run.mjs";
import { locate, SERVICES } from "./lib/services.mjs";
import { build, buildSolution } from "./lib/steps.mjs";
import { NOT_ANVIL_ONLY, runSuite } from "./lib/suite.mjs";
import { checkVectorsInBrowser } from "./lib/webassembly.mjs";

/**
 * @typedef {object} Suite
 * @property {string} name
 * @property {(keyof typeof SERVICES)[]} needs
 * @property {(env: Record<string, string>) => Promise<import("./lib/suite.mjs").Counts>} run
 *   Gets each service's variable, set to its executable.
 */

/** @type {Suite[]} */
const SUITES = [
  {
    name: "Server with PostgreSQL and Python",
    needs: ["PostgreSQL", "Python"],
    run: (env) => runSuite("Server", "services", { env, args: ["--filter", "TestCategory=Services"] }),
  },
  { name: "Stores in PostgreSQL", needs: ["PostgreSQL"], run: (env) => runSuite("PostgreSql", "services", { env }) },
  { name: "Verifier in Chromium", needs: ["Chromium"], run: runVerifierSuite },
  { name: "Pages in Chromium", needs: ["Chromium"], run: runPagesSuite },
  {
    name: "Harness on Hardhat 3",
    needs: ["Node 22"],
    run: ({ WAXSEAL_NODE22 }) => {
      const PATH = [path.dirname(WAXSEAL_NODE22), process.env.PATH].join(path.delimiter);
      return runSuite("Harness", "hardhat3", { env: { WAXSEAL_NODE: "hardhat3", PATH }, args: NOT_ANVIL_ONLY });
    },
  },
  {
    name: "Primitives in WebAssembly",
    needs: ["Chromium"],
    run: ({ WAXSEAL_CHROMIUM }) => checkVectorsInBrowser(WAXSEAL_CHROMIUM),
  },
];

const words = process.argv.slice(2).filter((argument) => argument !== "--no-build");
const chosen = SUITES.filter(
  ({ name }) => words.length === 0 || words.some((word) => name.toLowerCase().includes(word.toLowerCase())),
);
if (chosen.length === 0) fail(`No such suite. There are: ${SUITES.map(({ name }) => name).join(", ")}.`);

/** @type {Record<string, string>} */
const env = {};
const missing = [];
for (const name of new Set(chosen.flatMap(({ needs }) => needs))) {
  const { variable, advice } = SERVICES[name];
  const found = locate(SERVICES[name]);
  if (found) env[variable] = found;
  else missing.push(`${name} was not found. ${advice}, and put it on PATH or set ${variable} to its executable.`);
}
if (missing.length > 0) fail(missing.join("\n"));

// Some suites run the programs in dist/, which building the solution does not leave. It is quick if they are current.
await build();
if (!process.argv.includes("--no-build")) await buildSolution();

await sideBySide(
  chosen.map(({ name, run }) => async () => {
    const started = Date.now();
    const { passed, failed } = await run(env);
    console.log(`${name}: passed ${passed}, failed ${failed}, in ${Math.round((Date.now() - started) / 1000)} s`);
    if (failed > 0 || passed === 0) process.exitCode = 1;
  }),
  2,
);
