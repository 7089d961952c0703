// The compiler's settings for each source. scripts/lib/compile.mjs reads them, and calls solc itself.
const { solc: version } = require("./package.json").devDependencies;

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

module.exports = {
  solidity: {
    compilers: [{ version, settings }],
    overrides: Object.fromEntries(optimised.map((name) => [`contracts/${name}.sol`, viaIR])),
  },
};
