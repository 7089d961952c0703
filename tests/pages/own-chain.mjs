// What the pages say of the server's own chain must be enough to use it.
import assert from "node:assert/strict";
import fs from "node:fs";
import { inRoot } from "../../scripts/lib/paths.mjs";
import { installWallet } from "./wallets.mjs";
import { runCli } from "./world.mjs";

/** @param {import("./suite.mjs").Stage} stage */
export async function testOwnChain({ test, visit, server }) {
  await test("a wallet adds the server's own chain, and the lobby's options reach it", async () => {
    const visitor = await visit();
    await visitor.hatch();
    const wallet = await installWallet(visitor.page);
    await visitor.page.click("#wallet summary");
    await visitor.button("Link a wallet").click();
    await visitor.sees("#custody", `Linked to ${wallet.address}`);

    await visitor.page.goto("/lobby");
    await visitor.inspect("lobby-own-chain");
    await runCli(server.home, ["game", "list", ...(await visitor.text("#joining .command")).split(" ")]);
  });

  await test("the verifier is served as it is, and under its policy checks a receipt and asks a node", async () => {
    const visitor = await visit();
    const { page } = visitor;
    await page.goto("/lobby");
    const node = (await visitor.text("#joining .command")).split(" ").at(-1);
    await page.getByRole("link", { name: "Verify" }).click();
    await page.waitForURL("/verify");
    assert.deepEqual(await (await page.request.get("/verify")).body(), fs.readFileSync(inRoot("verifier/verify.html")));

    const { receipt } = JSON.parse(fs.readFileSync(inRoot("tests/vectors/receipts.json"), "utf8")).cases[0];
    const buffer = Buffer.from(JSON.stringify(receipt));
    await page.setInputFiles("#file", { name: "receipt.json", mimeType: "application/json", buffer });
    await page.waitForSelector("[data-state=consistent]");

    // The receipt's trail is not on this chain, which only an answer from the node can show.
    await page.fill("#node", `${node}`);
    await page.click("button");
    await page.waitForSelector("[data-state=contract]");
    visitor.surprises = visitor.surprises.filter((url) => url !== `${node}/`);
  });
}
