import assert from "node:assert/strict";

const RESULT = /^(You win!|You lose|A tie)$/;

/** @param {import("./suite.mjs").Stage} stage */
export async function testArcade({ test, visit, server }) {
  await test("two visitors play through a reload and a kill of the server, and the winner buys a duck", async () => {
    const ada = await visit({ reducedMotion: "no-preference" });
    const ben = await visit({ viewport: { width: 375, height: 720 }, hasTouch: true });
    await ada.page.goto("/");
    await ada.sees("#terms", "Nothing is wagered. The server holds your account's key");
    for (const [part, look] of Object.entries({ Head: "8", Body: "9", Legs: "1", Scene: "0" })) {
      await ada.page.getByLabel(part, { exact: true }).selectOption(look);
    }
    await ada.button("Previous scene").click();
    // A live refresh brings other looks, which must not replace those that were chosen.
    await ada.page.waitForResponse(`${server.url}/`);
    await ada.inspect("welcome");
    assert.equal(await ada.page.getAttribute("#preview", "src"), "/art/parts/19-8-9-1.svg");
    await Promise.all([ada.button("Hatch this monster").click(), ben.hatch()]);
    await ada.sees("h1", "Your monster is ready");
    await ada.inspect("ready");
    const picture = async (/** @type {string | null} */ url) => (await ada.page.request.get(`${url}`)).text();
    const minted = await picture(await ada.page.getAttribute(".fighter.mine img", "src"));
    assert.ok(minted.startsWith((await picture("/art/parts/19-8-9-1.svg")).replace("</svg>", "")));
    assert.ok(await ada.button("Buy a duck for 10 tickets").isDisabled());

    await ada.challenge();
    const clock = await ada.text("#clock .countdown");
    assert.match(clock, /^(10:00|[89]:\d\d)$/);
    await ada.page.waitForFunction((was) => document.querySelector("#clock .countdown")?.textContent !== was, clock);
    await ada.inspect("waiting");
    await ben.sees("#challenges", "Monster #");
    await ben.inspect("challenged");
    await ben.button(/^Join/).tap();
    await ada.sees("#seal", "Choose a move");
    assert.equal(await ada.page.title(), "Your move · Waxseal");
    await ada.seal("Paper");
    await ada.sees("h1", "Your move is sealed");
    await ben.sees(".hand.theirs", "Sealed");
    const hash = await ada.page.getAttribute(".hand.mine .hash", "title");
    assert.match(`${hash}`, /^0x[0-9a-f]{64}$/);
    assert.equal(await ben.page.getAttribute(".hand.theirs .hash", "title"), hash);
    assert.doesNotMatch(await ben.page.innerHTML("#arena"), /paper/i);
    await ben.inspect("your-move");

    await ada.page.reload();
    await ada.sees(".hand.mine", "Paper, sealed");
    await ada.page.evaluate(() =>
      Promise.all(
        document
          .querySelector(".sealed")
          ?.getAnimations({ subtree: true })
          .map((each) => each.finished) ?? [],
      ),
    );
    await ada.inspect("sealed");
    ada.expectsFailedRequests = ben.expectsFailedRequests = true;
    await server.stop("SIGKILL");
    await ada.sees("#connection", "The server is not answering");
    await ben.seal("Rock");
    await ben.sees("#notice", "The server did not answer");
    await ben.inspect("server-away");
    await server.start();
    await ben.seal("Rock");
    await ada.sees("#announcer", "You win! Paper wraps rock. You get 10 tickets.");
    await ben.sees("#announcer", "You lose Paper wraps rock.");
    ada.expectsFailedRequests = ben.expectsFailedRequests = false;
    assert.equal(await ada.text("#connection"), "");
    assert.equal(await ada.page.getAttribute(".hand.mine .hash", "title"), hash);
    assert.equal(await ada.page.locator(".envelope.broken").count(), 2);
    assert.equal(await ben.page.evaluate(() => document.getAnimations().length), 0, "Ben asked for reduced motion.");
    assert.deepEqual([await ada.text("#tickets"), await ben.text("#tickets")], ["10 tickets", "0 tickets"]);
    await ben.inspect("lost");
    await ada.page.emulateMedia({ reducedMotion: "reduce" });
    await ada.inspect("won");

    await ada.button("Buy a duck for 10 tickets").click();
    await ada.sees("#ducks", "You own 1 duck.");
    assert.equal(await ada.text("#tickets"), "0 tickets");
    await ada.inspect("duck");
  });

  await test("a keyboard alone hatches a monster, plays the house and leaves a match", async () => {
    const visitor = await visit();
    const { page } = visitor;
    const focused = () =>
      page.evaluate(() => (document.activeElement?.ariaLabel ?? document.activeElement?.textContent ?? "").trim());
    /** @param {string} name */
    const tabTo = async (name) => {
      await page.locator("button:enabled").and(visitor.button(name)).waitFor();
      for (let presses = 0; (await focused()) !== name; presses++) {
        assert.ok(presses < 40, `Tab never reaches "${name}".`);
        await page.keyboard.press("Tab");
      }
    };

    await page.goto("/");
    await tabTo("Next head");
    const head = Number(await page.inputValue("#part-head"));
    await page.keyboard.press("Space");
    assert.equal(Number(await page.inputValue("#part-head")), (head + 1) % 20);
    await tabTo("Hatch this monster");
    await page.keyboard.press("Enter");
    await visitor.sees("h1:focus", "Your monster is ready");

    await tabTo("Rock");
    const token = await page.inputValue("#house [name=__RequestVerificationToken]");
    await page
      .locator(`#house [name=__RequestVerificationToken]:not([value="${token}"])`)
      .waitFor({ state: "attached" });
    assert.equal(await focused(), "Rock", "A live refresh took the focus.");
    await page.keyboard.press("Enter");
    await visitor.sees("h1:focus", RESULT);
    const expected = { Rock: "A tie", Paper: "You lose", Scissors: "You win!" };
    const house = /** @type {keyof typeof expected} */ (await visitor.text(".hand.theirs b"));
    assert.ok((await visitor.text("#announcer[role=status]")).startsWith(expected[house]));
    await visitor.inspect("house");

    await tabTo("Challenge another visitor");
    await page.keyboard.press("Enter");
    await tabTo("Leave the match");
    await page.keyboard.press("Enter");
    await visitor.sees("h1:focus", "No contest");
  });
}
