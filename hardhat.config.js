const { subtask } = require("hardhat/config");
const { TASK_COMPILE_SOLIDITY_GET_SOLC_BUILD } = require("hardhat/builtin-tasks/task-names");
const { version } = require("solc/package.json");

// The compiler comes from the lockfile, so a build downloads nothing but npm packages.
subtask(TASK_COMPILE_SOLIDITY_GET_SOLC_BUILD, async () => ({
  compilerPath: require.resolve("solc/soljson.js"),
  isSolcJs: true,
  version,
  longVersion: require("solc").version().replace(".Emscripten.clang", ""),
}));

/** @type {import("hardhat/config").HardhatUserConfig} */
module.exports = {
  solidity: {
    version,
    settings: {
      // Cancun runs on Ethereum, BNB Chain and the main rollups.
      evmVersion: "cancun",
      optimizer: { enabled: true, runs: 10_000 },
      // Without the metadata hash, bytecode changes only when the code does, not when a comment does.
      metadata: { bytecodeHash: "none" },
    },
  },
  paths: { artifacts: ".build/hardhat/artifacts", cache: ".build/hardhat/cache" },
};
