// Compiles a standard JSON input as an explorer would, and prints the compiler's version and one contract's code.
import fs from "node:fs";
import solc from "solc";

const [file, name] = process.argv.slice(2);
const { contracts } = JSON.parse(solc.compile(fs.readFileSync(file, "utf8")));
const contract = Object.values(contracts).find((each) => name in each)[name];
console.log(JSON.stringify({ version: solc.version(), code: contract.evm.bytecode.object }));
