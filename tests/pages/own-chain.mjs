// What the pages say of the server's own chain must be enough to use it.
import { runCli } from "./world.mjs";
import { installWallet } from "./wallets.mjs";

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
}
