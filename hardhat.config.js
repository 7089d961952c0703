const { subtask } = require("hardhat/config");
const {
  TASK_COMPILE_SOLIDITY_GET_SOLC_BUILD,
  TASK_COMPILE_SOLIDITY_LOG_COMPILATION_ERRORS,
} = require("hardhat/builtin-tasks/task-names");
const { version } = require("solc/package.json");

// The compiler comes from the lockfile, so a build downloads nothing but npm packages.
subtask(TASK_COMPILE_SOLIDITY_GET_SOLC_BUILD, async () => ({
  compilerPath: require.resolve("solc/soljson.js"),
  isSolcJs: true,
  version,
  longVersion: require("solc").version().replace(".Emscripten.clang", ""),
}));

// Warnings about a dependency's own style are not ours to fix, and would bury those that are.
subtask(TASK_COMPILE_SOLIDITY_LOG_COMPILATION_ERRORS, (taskArgs, _hardhat, runSuper) => {
  const args = /** @type {{ output: { errors?: { severity: string, sourceLocation?: { file: string } }[] } }} */ (
    taskArgs
  );
  const messages = args.output.errors ?? [];
  const errors = messages.filter(
    ({ severity, sourceLocation }) =>
      severity === "error" || (sourceLocation?.file ?? "contracts/").startsWith("contracts/"),
  );
  return runSuper({ ...args, output: { ...args.output, errors } });
});

const settings = {
  // Cancun runs on Ethereum, BNB Chain and the main rollups.
  evmVersion: "cancun",
  optimizer: { enabled: true, runs: 10_000 },
  // Without the metadata hash, bytecode changes only when the code does, not when a comment does.
  metadata: { bytecodeHash: "none" },
};

// The IR pipeline compiles slowly, so it is kept for the games, where a call is repeated often enough to repay it.
const viaIR = { version, settings: { ...settings, viaIR: true } };
const games = ["DuelManager", "DuelResolver", "Game", "RockPaperScissors", "WinningToken"];
const optimised = [
  ...games.map((name) => `games/${name}`),
  "channels/MatchChannel",
  "wagers/Wager",
  "wagers/RockPaperScissorsRules",
];

/** @type {import("hardhat/config").HardhatUserConfig} */
module.exports = {
  solidity: {
    compilers: [{ version, settings }],
    overrides: Object.fromEntries(optimised.map((name) => [`contracts/${name}.sol`, viaIR])),
  },
  paths: { artifacts: ".build/hardhat/artifacts", cache: ".build/hardhat/cache" },
};
