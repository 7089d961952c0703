// Brings generated/ up to date, compiling only the contracts that changed. With --check it compiles all of them,
// changes nothing, and fails if it would.
import { staleFiles, writeFiles } from "../harness/Waxseal.Build/generator/output.mjs";
import { InputError } from "../harness/Waxseal.Build/generator/problems.mjs";
import { isGenerated, wantedFiles } from "./lib/bindings.mjs";
import { inRoot } from "./lib/paths.mjs";
import { fail } from "./lib/run.mjs";

const check = process.argv.includes("--check");
try {
  const wanted = wantedFiles({ fromScratch: check });
  const stale = (check ? staleFiles : writeFiles)(inRoot("generated"), wanted, isGenerated);
  if (check && stale.length > 0) {
    fail(`These files in generated/ are stale. Run "npm run generate" and commit them:\n${stale.join("\n")}`);
  }
} catch (error) {
  fail(InputError.from(error).message);
}
