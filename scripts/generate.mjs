// Compiles the contracts and brings generated/ up to date. With --check it changes nothing and fails if it would.
import { render, staleFiles, write } from "./lib/bindings.mjs";
import { compile } from "./lib/compile.mjs";

const wanted = render(await compile());
if (!process.argv.includes("--check")) {
  write(wanted);
} else {
  const stale = staleFiles(wanted);
  if (stale.length > 0) {
    console.error(`These files in generated/ are stale. Run "npm run generate" and commit them:\n${stale.join("\n")}`);
    process.exitCode = 1;
  }
}
