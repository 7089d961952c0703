// Compiles TipJar.sol and writes its C# service to Generated/.
const fs = require("node:fs");
const path = require("node:path");
const solc = require("solc");
const { generateAllClasses } = require("nethereum-codegen");

const CSHARP = 0;
const input = {
  language: "Solidity",
  sources: { "TipJar.sol": { content: fs.readFileSync(path.join(__dirname, "TipJar.sol"), "utf8") } },
  settings: { evmVersion: "cancun", outputSelection: { "*": { "*": ["abi", "evm.bytecode.object"] } } },
};
const { contracts, errors = [] } = JSON.parse(solc.compile(JSON.stringify(input)));
for (const { formattedMessage } of errors) console.error(formattedMessage);
if (!contracts) process.exit(1);

const { abi, evm } = contracts["TipJar.sol"].TipJar;
generateAllClasses(
  JSON.stringify(abi),
  evm.bytecode.object,
  "TipJar",
  "Tips",
  path.join(__dirname, "Generated"),
  CSHARP,
);
