import assert from "node:assert/strict";

/** @param {import("./suite.mjs").Stage} stage */
export async function testForms({ test, visit }) {
  await test("a form needs its own browser's token and sound fields, and no script", async () => {
    const [visitor, other] = [await visit({ javaScriptEnabled: false }), await visit()];
    const tokenOf = async (/** @type {typeof visitor} */ { page }) => {
      await page.goto("/");
      return page.inputValue("[name=__RequestVerificationToken]");
    };
    const start = { do: "start", background: 1, head: 2, torso: 3, legs: 4 };
    const proven = { ...start, __RequestVerificationToken: await tokenOf(visitor) };
    for (const form of [
      start,
      { ...start, __RequestVerificationToken: await tokenOf(other) },
      { ...proven, head: 20 },
      { ...proven, head: "<b>" },
      { ...proven, do: "house", turn: 0, move: "4" },
      { ...proven, do: "nothing" },
    ]) {
      const answer = await visitor.page.request.post("/", { form });
      assert.equal(answer.status(), 400, JSON.stringify(form));
      assert.match(await answer.text(), /Nothing was done[^]*$/);
      assert.match(await answer.text(), /Hatch this monster/);
    }
    assert.equal((await visitor.page.request.post("/", { data: start })).status(), 400);
    assert.equal((await visitor.page.request.post("/wallet", { form: { ...proven, do: "link" } })).status(), 400);
    assert.equal((await visitor.page.request.post("/", { form: { a: "a".repeat(70_000) } })).status(), 413);

    await visitor.button("Hatch this monster").click();
    await visitor.sees("h1", /Hatching your monster|Your monster is ready/);
  });

  await test("every page forbids inline and outside script, and a picture is sandboxed", async () => {
    const { request } = (await visit()).page;
    for (const url of ["/", "/lobby", "/history", "/leaderboard", "/history?player=%3Cscript%3E&after=%00"]) {
      const answer = await request.get(url);
      assert.equal(answer.status(), 200, url);
      assert.match(answer.headers()["content-security-policy"], /^default-src 'none'; script-src 'self'; /);
      assert.doesNotMatch(answer.headers()["content-security-policy"], /unsafe|data:|\*/);
      assert.match(answer.headers()["cache-control"], /no-store/);
      assert.equal((await answer.text()).match(/<script/g)?.length, 1);
    }
    assert.match((await request.get("/art/parts/0-0-0-0.svg")).headers()["content-security-policy"], /^sandbox; /);
    for (const url of ["/art/parts/0-0-0-20.svg", "/art/monsters/999.svg", "/art/opponent/1", "/assets/1/none.css"]) {
      assert.equal((await request.get(url)).status(), 404, url);
    }
  });
}
