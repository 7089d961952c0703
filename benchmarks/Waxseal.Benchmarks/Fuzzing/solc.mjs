#!/usr/bin/env node
// npm's solc behind the two calls that forge makes of a native one, so that forge downloads no compiler.
import fs from "node:fs";
import solc from "solc";

if (process.argv.includes("--version")) {
  console.log(`solc, the solidity compiler commandline interface\nVersion: ${solc.version()}`);
} else {
  console.log(solc.compile(fs.readFileSync(0, "utf8")));
}
