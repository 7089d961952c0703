// Runs the tool's commands under Osaka's gas rules and under Amsterdam's, or under one: npm run tour -- FORK.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { parseArgs } from "node:util";
import { fail } from "./lib/run.mjs";
import { build } from "./lib/steps.mjs";

const FORKS = ["osaka", "amsterdam"];

const { values, positionals } = parseArgs({ options: { "no-build": { type: "boolean" } }, allowPositionals: true });
if (positionals.some((fork) => !FORKS.includes(fork))) fail(`No such fork. Choose from: ${FORKS.join(", ")}.`);
if (!values["no-build"]) await build();

// Imported only now, as the build is what installs their packages.
const { Chain } = await import("./lib/evm/chain.mjs");
const { methodsOf } = await import("./lib/evm/methods.mjs");
const { serve } = await import("./lib/evm/server.mjs");
const { watchAllowances } = await import("./lib/tour/allowances.mjs");
const { accounts, stops } = await import("./lib/tour/stops.mjs");
const { Tool } = await import("./lib/tour/tool.mjs");

for (const fork of positionals.length > 0 ? positionals : FORKS) {
  console.log(`## ${fork}`);
  await tour(fork).catch(({ message }) => report(false, message));
}

/** @param {string} fork */
async function tour(fork) {
  const funded = accounts.map(({ address }) => address);
  const chain = await Chain.create(fork, funded);
  const allowances = watchAllowances(chain);
  const node = await serve(methodsOf(chain));
  const tool = new Tool(chain, node.url, fs.mkdtempSync(path.join(os.tmpdir(), "waxseal-tour-")));
  try {
    for (const [name, visit] of Object.entries(stops)) {
      const first = chain.blocks.length;
      await visit(tool);
      const results = chain.blocks.slice(first).flatMap(({ executed }) => executed?.result ?? []);
      const gas = results.reduce((sum, { totalGasSpent }) => sum + totalGasSpent, 0n);
      const reverted = results.filter(({ execResult }) => execResult.exceptionError).length;
      report(reverted === 0, `${name}: ${results.length} transactions, ${reverted} reverted, ${grouped(gas)} gas`);
    }
  } finally {
    tool.stop();
    node.close();
    fs.rmSync(tool.home, { recursive: true, force: true, maxRetries: 5 });
  }

  for (const { name, gas, mostUsed } of allowances) {
    const use = mostUsed === undefined ? "never reached" : `used ${grouped(mostUsed)} of ${grouped(gas)}`;
    report(mostUsed !== undefined && mostUsed < gas, `${name}: ${use}`);
  }
}

/**
 * @param {boolean} ok
 * @param {string} line
 */
function report(ok, line) {
  console.log(`${ok ? "ok    " : "FAILED"}  ${line}`);
  if (!ok) process.exitCode = 1;
}

/** @param {bigint} number */
function grouped(number) {
  return number.toLocaleString("en-US");
}
