import assert from "node:assert/strict";
import { parseEther, sha256, toUtf8Bytes } from "ethers";
import { mined } from "./world.mjs";

/**
 * @param {import("./suite.mjs").Stage} stage
 * @param {import("./world.mjs").Chain} chain
 */
export async function testLists({ test, visit }, chain) {
  await test("the lobby, history and leaderboard follow a staked game, which the lobby's command joins", async () => {
    const [home, lobby, history, board] = [await visit(), await visit(), await visit(), await visit()];
    await Promise.all([
      home.page.goto("/"),
      lobby.page.goto("/lobby"),
      history.page.goto("/history"),
      board.page.goto("/leaderboard?by=eth"),
    ]);
    await lobby.sees("#empty", "No game is open");
    await history.sees("#empty", "No game has ended yet");
    await board.sees("#empty", "First place is free");
    await lobby.inspect("lobby-empty");

    const game = await chain.contract("Game");
    await mined(game.register(0, { value: parseEther("0.25") }));
    await home.sees("#lobby", "0.25 ETH");
    await lobby.sees("#open #game-1", "0.25 ETH");
    assert.match(await lobby.text("#game-1 .countdown"), /^(10:00|[89]:\d\d)$/);

    // The focus stays on a game's link while another game arrives above it.
    await lobby.page.focus("#game-1 a");
    await mined(
      (await chain.contract("Game", { account: 3 })).register(0, { value: parseEther("1234.000000000000000001") }),
    );
    await lobby.sees("#open #game-2", "1234.000000000000000001 ETH");
    assert.equal(await lobby.page.locator("#game-1 a:focus").count(), 1);

    const [program, ...args] = (await lobby.text("#game-1 .command")).split(" ");
    assert.equal(program, "waxseal");
    const joining = chain.cli([...args, "--move", "scissors", "--account", "2"]);
    await Promise.race([joining, lobby.page.locator("#playing #game-1").getByAltText("Sealed").waitFor()]);
    await lobby.inspect("lobby");
    await mined(game.play(sha256(toUtf8Bytes("1-a password"))));
    await mined(game.reveal("1-a password"));
    await joining;

    const winner = game.runner.address;
    await history.sees(`#game-1 .seat:has([title="${winner}"])`, "Won");
    assert.equal(
      await history.page
        .locator("#game-1")
        .getByAltText(/Rock|Scissors/)
        .count(),
      2,
    );
    await board.sees(`tbody tr:first-child:has([title="${winner}"])`, "0.25 ETH");
    await board.sees("tbody tr:last-child", "-0.25 ETH");
    await lobby.page.locator("#game-1").waitFor({ state: "detached" });
    await history.inspect("history");
    await board.inspect("leaderboard-eth");

    await board.page.getByRole("link", { name: "Most wins" }).click();
    await board.sees("thead", "Drawn");
    await board.inspect("leaderboard");
    await board.page.click("tbody a");
    await board.sees("#history", `The staked games of ${winner}`);
    await board.sees("#game-1", "Won");
  });

  await test("a long history has pages", async () => {
    const game = await chain.contract("Game", { account: 4 });
    const first = Number(await game.gameCounter()) + 1;
    for (let count = 0; count < 21; count++) {
      await mined(game.register(0, { value: parseEther("0.01") }));
      await mined(game.cancel());
    }
    const visitor = await visit();
    await visitor.page.goto(`/history?player=${game.runner.address}`);
    await visitor.sees(`.games > #game-${first + 20}:first-child`, "Refunded");
    assert.equal(await visitor.page.locator(".games > li").count(), 20);
    await visitor.page.getByRole("link", { name: "Older" }).click();
    await visitor.sees(`.games > #game-${first}:only-child`, "Refunded");
    await visitor.page.goto("/history?after=nonsense");
    await visitor.sees("#empty", "That link leads nowhere");
  });
}
