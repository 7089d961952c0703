import assert from "node:assert/strict";

/**
 * @param {import("./suite.mjs").Stage} stage
 * @param {import("./world.mjs").Chain} chain
 */
export async function testOutages({ test, visit, server }, chain) {
  await test("the page says when the node is away, and when the budget is spent", async () => {
    const visitor = await visit();
    await visitor.hatch();
    visitor.expectsFailedRequests = true;
    chain.cut(true);
    try {
      await visitor.button("Paper").click();
      await visitor.sees("#trouble", /chain|node/);
      await visitor.inspect("node-away");
      await visitor.sees("#index-notice", "cannot follow the chain");
      assert.match(await (await visitor.page.request.get("/leaderboard")).text(), /may be out of date/);
    } finally {
      chain.cut(false);
    }
    await visitor.sees("h1", /^(You win!|You lose|A tie)$/);
    assert.equal(await visitor.text("#trouble"), "");

    await server.stop();
    await server.start({ WAXSEAL_VISITOR_GAS: "1" });
    await visitor.sees("#spent", "today's budget is spent");
    assert.equal(await visitor.button("Rock").count(), 0);
    await visitor.inspect("budget-spent");
  });
}
