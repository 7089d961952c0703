// Generates C# for every ABI in OpenZeppelin and Solady and for seeded random ABIs, compiles it with warnings as
// errors, and compares what it encodes and decodes with viem. --quick takes a slice; --seed N gives other random ABIs.
import fs from "node:fs";
import { parseArgs } from "node:util";
import { compile } from "../harness/Waxseal.Build/generator/compile.mjs";
import { contractsOf } from "../harness/Waxseal.Build/generator/contract.mjs";
import { filesUnder, relativeName } from "../harness/Waxseal.Build/generator/files.mjs";
import { writeFiles } from "../harness/Waxseal.Build/generator/output.mjs";
import { render } from "../harness/Waxseal.Build/generator/render.mjs";
import { readSources } from "../harness/Waxseal.Build/generator/sources.mjs";
import { expectedOf } from "./checks/generator/expected.mjs";
import { randomContracts, seeded } from "./checks/generator/random.mjs";
import { inRoot, root } from "./lib/paths.mjs";
import { fail, run } from "./lib/run.mjs";

const options = /** @type {const} */ ({ quick: { type: "boolean" }, seed: { type: "string", default: "1" } });
const { quick, seed } = parseArgs({ options }).values;
const random = seeded(Number(seed));
const groups = {
  OpenZeppelin: libraryContracts("@openzeppelin/contracts", /\/(ERC2771Forwarder|draft-IERC7579|IGovernor)\.sol$/),
  Solady: libraryContracts("solady/src", /\/(ERC1155|Lifebuoy)\.sol$/),
  Random: randomContracts(random, quick ? 8 : 60),
};

const files = new Map();
const expected = Object.entries(groups).flatMap(([group, contracts]) => {
  const rendered = render(contracts, { namespace: `Proof.${group}`, root, warn: fail, artifacts: false });
  for (const [file, text] of rendered.files) files.set(`${group}/${file}`, text);
  console.log(`${group}: ${contracts.length} ABIs`);
  return rendered.places.map(({ contract, namespace, className }) => ({
    namespace: namespace.replaceAll("@", ""),
    className,
    ...expectedOf(random, contract.abi),
  }));
});
writeFiles(inRoot(".build/generator/code"), files);
const cases = inRoot(".build/generator/expected.json");
fs.writeFileSync(cases, JSON.stringify(expected));
await run("dotnet", ["run", "--project", "scripts/checks/generator/Proof.csproj", "--", cases]);

/**
 * @param {string} folder In node_modules.
 * @param {RegExp} slice The sources that a quick run takes.
 */
function libraryContracts(folder, slice) {
  const names = filesUnder(inRoot("node_modules", folder))
    .map((file) => relativeName(inRoot("node_modules"), file))
    .filter((name) => name.endsWith(".sol") && (!quick || slice.test(name)));
  const sources = readSources({ root, remappings: [] }, names);
  const { build } = compile(sources, { root, settings: {}, outputs: ["abi", "userdoc", "devdoc"] });
  // No code is compiled. One byte stands for it, so that constructors are generated too.
  return contractsOf(build)
    .filter(({ abi }) => abi.length > 0)
    .map((contract) => ({ ...contract, bytecode: "0x00" }));
}
