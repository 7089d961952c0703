// Runs the tool's commands under Osaka's gas rules and under Amsterdam's, or under one: npm run tour -- FORK.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { parseArgs } from "node:util";
import { attempt, fail, sideBySide } from "./lib/run.mjs";
import { buildTool, install } from "./lib/steps.mjs";

const FORKS = ["osaka", "amsterdam"];

const { positionals } = parseArgs({ options: { "no-build": { type: "boolean" } }, allowPositionals: true });
if (positionals.some((fork) => !FORKS.includes(fork))) fail(`No such fork. Choose from: ${FORKS.join(", ")}.`);
// Even with --no-build: the tests' build leaves nothing in dist/, and a tool that is current is not built again.
await install();
await buildTool();

// Imported only now, as their packages may just have been installed.
const { Chain } = await import("./lib/evm/chain.mjs");
const { methodsOf } = await import("./lib/evm/methods.mjs");
const { serve } = await import("./lib/evm/server.mjs");
const { watchAllowances } = await import("./lib/tour/allowances.mjs");
const { accounts, stops } = await import("./lib/tour/stops.mjs");
const { Tool } = await import("./lib/tour/tool.mjs");

if (positionals.length === 1) {
  console.log(`## ${positionals[0]}`);
  await tour(positionals[0]).catch(({ message }) => report(false, message));
} else {
  await sideBySide((positionals.length > 0 ? positionals : FORKS).map((fork) => () => tourApart(fork)));
}

/**
 * The EVM runs on this thread, so each fork needs a process of its own to get a core of its own.
 * @param {string} fork
 */
async function tourApart(fork) {
  const { ok, output } = await attempt(process.execPath, ["scripts/tour.mjs", fork], { capture: true });
  process.stdout.write(output);
  if (!ok) process.exitCode = 1;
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
