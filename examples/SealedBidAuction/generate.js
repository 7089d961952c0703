// Compiles Auctions.sol and writes its C# service to Generated/.
const fs = require("node:fs");
const path = require("node:path");
const solc = require("solc");
const { generateAllClasses } = require("nethereum-codegen");

const CSHARP = 0;
const input = {
  language: "Solidity",
  sources: { "Auctions.sol": { content: fs.readFileSync(path.join(__dirname, "Auctions.sol"), "utf8") } },
  settings: { evmVersion: "cancun", outputSelection: { "*": { "*": ["abi", "evm.bytecode.object"] } } },
};
const { contracts, errors = [] } = JSON.parse(solc.compile(JSON.stringify(input)));
for (const { formattedMessage } of errors) console.error(formattedMessage);
if (!contracts) process.exit(1);

const { abi, evm } = contracts["Auctions.sol"].Auctions;
generateAllClasses(
  JSON.stringify(abi),
  evm.bytecode.object,
  "Auctions",
  "SealedBidAuction",
  path.join(__dirname, "Generated"),
  CSHARP,
);
