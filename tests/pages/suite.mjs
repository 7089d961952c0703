// The server's pages in Chromium, against the server's own process.
import assert from "node:assert/strict";
import { chromium } from "playwright-core";
import { testArcade } from "./arcade.mjs";
import { testForms } from "./forms.mjs";
import { testLists } from "./lists.mjs";
import { testOutages } from "./outages.mjs";
import { testOwnChain } from "./own-chain.mjs";
import { testStrangers } from "./strangers.mjs";
import { Visitor } from "./visitor.mjs";
import { testWallets } from "./wallets.mjs";
import { Chain, Server } from "./world.mjs";

/**
 * @typedef {object} Stage
 * @property {(name: string, body: () => Promise<unknown>) => Promise<void>} test
 * @property {(options?: import("playwright-core").BrowserContextOptions) => Promise<Visitor>} visit
 *   A new visitor, who leaves when the test ends. Anything that surprised their browser fails it.
 * @property {Server} server
 */

/** @param {Record<string, string>} env */
export async function runPagesSuite({ WAXSEAL_CHROMIUM }) {
  const counts = { passed: 0, failed: 0 };
  const browser = await chromium.launch({ executablePath: WAXSEAL_CHROMIUM });

  /** @type {(server: Server) => Stage} */
  const stageOf = (server) => {
    /** @type {Visitor[]} */
    const visitors = [];
    return {
      server,
      async visit(options) {
        const visitor = await Visitor.create(browser, server.url, options);
        visitors.push(visitor);
        return visitor;
      },
      async test(name, body) {
        if (!name.includes(process.env.WAXSEAL_TEST ?? "")) return;
        try {
          await body();

          assert.deepEqual(
            visitors.flatMap(({ surprises }) => surprises),
            [],
          );
          counts.passed++;
        } catch (error) {
          counts.failed++;
          console.error(`Failed: ${name}\n${/** @type {Error} */ (error).stack}\n${server.log.slice(-1500)}`);
        }
        await Promise.all(visitors.splice(0).map(({ page }) => page.context().close()));
      },
    };
  };

  const [alone, onChain] = [new Server(), new Server()];
  const chain = new Chain(onChain.home);
  // Side by side, as most of the time is spent waiting for a page to refresh.
  const runs = await Promise.allSettled([
    // As `npm run serve` starts it, with its own chain.
    alone.start().then(async () => {
      for (const tests of [testArcade, testForms, testOwnChain]) await tests(stageOf(alone));
    }),
    // On a chain that the tests can read, play on and cut off.
    chain.start().then(async () => {
      onChain.args = ["--rpc-url", chain.serverUrl];
      await onChain.start();
      for (const tests of [testLists, testWallets, testStrangers, testOutages]) await tests(stageOf(onChain), chain);
    }),
  ]);
  await browser.close();
  await Promise.all([alone.dispose(), onChain.dispose()]);
  await chain.dispose();
  for (const run of runs) if (run.status === "rejected") throw run.reason;
  return counts;
}
