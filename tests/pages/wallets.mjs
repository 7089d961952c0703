import assert from "node:assert/strict";
import { JsonRpcProvider, Wallet } from "ethers";
import { mined } from "./world.mjs";

/**
 * Gives a browser an EIP-1193 wallet, which starts on another chain and signs only for the one that it is on.
 * @param {import("playwright-core").Page} page
 */
export async function installWallet(page) {
  const key = Wallet.createRandom();
  const state = { address: key.address, signer: key, chainId: 1n, declines: false, known: [1n] };
  await page.exposeFunction(
    "askWallet",
    async (/** @type {{ method: string, params: any[] }} */ { method, params }) => {
      if (method === "eth_requestAccounts") return { result: [state.address.toLowerCase()] };
      if (method === "eth_chainId") return { result: `0x${state.chainId.toString(16)}` };
      if (method === "wallet_addEthereumChain") {
        // As wallets do, it asks the node which chain it is.
        const node = new JsonRpcProvider(params[0].rpcUrls[0]);
        state.known.push(BigInt(await node.send("eth_chainId", []).finally(() => node.destroy())));
        return { result: null };
      }
      if (method === "wallet_switchEthereumChain") {
        if (!state.known.includes(BigInt(params[0].chainId))) return { error: { code: 4902, message: "Unknown." } };
        state.chainId = BigInt(params[0].chainId);
        return { result: null };
      }
      if (method !== "eth_signTypedData_v4") return { error: { code: 4200, message: `${method} is not supported.` } };
      if (state.declines) return { error: { code: 4001, message: "User rejected the request." } };
      const { domain, types, message } = JSON.parse(params[1]);
      if (BigInt(domain.chainId) !== state.chainId) return { error: { code: -32602, message: "Wrong chain." } };
      delete types.EIP712Domain;
      return { result: await state.signer.signTypedData(domain, types, message) };
    },
  );
  await page.evaluate(() => {
    const browser = /** @type {any} */ (window);
    browser.ethereum = {
      async request(/** @type {unknown} */ call) {
        const { result, error } = await browser.askWallet(call);
        if (error) throw error;
        return result;
      },
    };
  });
  return state;
}

/**
 * @param {import("./suite.mjs").Stage} stage
 * @param {import("./world.mjs").Chain} chain
 */
export async function testWallets({ test, visit }, chain) {
  await test("a browser wallet is linked, and then takes the account over", async () => {
    const visitor = await visit();
    const { page } = visitor;
    await visitor.hatch();
    const address = await visitor.text("#address");
    await page.click("#wallet summary");
    await visitor.button("Link a wallet").click();
    await visitor.sees("#notice", "This browser has no wallet");

    const wallet = await installWallet(page);
    const key = wallet.signer;
    await visitor.button("Link a wallet").click();
    await visitor.sees("#notice", "Add the network with chain id 31337");
    wallet.known.push(31337n);
    wallet.declines = true;
    await visitor.button("Link a wallet").click();
    await visitor.sees("#notice", "You declined in your wallet");
    await visitor.inspect("wallet");
    await visitor.button("Dismiss").click();
    assert.equal(await visitor.text("#notice-text"), "");

    [wallet.declines, wallet.signer, visitor.expectsFailedRequests] = [false, Wallet.createRandom(), true];
    await visitor.button("Link a wallet").click();
    await visitor.sees("#notice", "That is not the signature");
    [wallet.signer, visitor.expectsFailedRequests] = [key, false];
    await visitor.button("Link a wallet").click();
    await visitor.sees("#custody", `Linked to ${key.address}`);
    const links = await chain.contract("AccountLinks");
    assert.deepEqual([...(await links.childrenOf(key.address, 0, 10)).children], [address]);

    await visitor.button("Take the account over").click();
    await visitor.sees("#custody", `Owned by ${key.address}`);
    await visitor.sees("h1", "The account is yours");
    const account = await chain.contract("PlayerAccount", { address });
    assert.deepEqual([...(await account.owners()).members], [key.address]);
    assert.equal(await page.locator("#main button").count(), 0);
    await visitor.inspect("taken-over");
  });

  await test("the duck on the prize counter is the one that the chain draws", async () => {
    const prize = await chain.contract("ArcadePrize", { account: 0 });
    await mined(prize.setPrice(0));
    await mined(prize.redeem(prize.runner.address, 0));
    await mined(prize.setPrice(10));
    const contentOf = (/** @type {string} */ uri) => atob(uri.split(",")[1]);
    const drawn = contentOf(JSON.parse(contentOf(await prize.tokenURI(1))).image);
    const { request } = (await visit()).page;
    assert.equal((await (await request.get("/assets/any/duck.svg")).text()).trim(), drawn);
  });
}
