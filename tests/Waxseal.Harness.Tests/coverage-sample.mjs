// The two halves of the coverage script, for one sample: "build FOLDER" before its calls, "report FOLDER" after.
import fs from "node:fs";
import path from "node:path";
import { compileForCoverage } from "../../scripts/lib/coverage-build.mjs";
import { measure } from "../../scripts/lib/coverage-lines.mjs";
import { lcov, summary } from "../../scripts/lib/coverage-report.mjs";

const [step, folder] = process.argv.slice(2);
const buildFile = path.join(folder, "build.json");
if (step === "build") {
  const build = compileForCoverage(["contracts/mocks/samples/SampleMaze.sol"]);
  fs.writeFileSync(buildFile, JSON.stringify(build));
  console.log(build.bytecodes.SampleMaze);
} else {
  const files = measure(JSON.parse(fs.readFileSync(buildFile, "utf8")), folder);
  console.log(lcov(files) + summary(files));
}
