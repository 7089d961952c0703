// A player from outside, whose own collection says whatever it likes.
import assert from "node:assert/strict";
import { createRequire } from "node:module";
import { ContractFactory, id as hashOf } from "ethers";
import { mined } from "./world.mjs";

const SOURCE = `pragma solidity ^0.8.28;
contract Hostile {
  mapping(uint256 => address) public ownerOf;
  mapping(uint256 => string) public tokenURI;
  function mint(uint256 id, string calldata uri) external { ownerOf[id] = msg.sender; tokenURI[id] = uri; }
  function transferFrom(address, address to, uint256 id) external { ownerOf[id] = to; }
}`;

const NAME = '"><img src=x onerror=alert(1)><script>';

/** @type {(type: string, content: string) => string} */
const dataUri = (type, content) => `data:${type};base64,${Buffer.from(content).toString("base64")}`;

/** @param {import("./world.mjs").Chain} chain */
async function deploy(chain) {
  const settings = { outputSelection: { "*": { "*": ["abi", "evm.bytecode.object"] } } };
  const input = JSON.stringify({ language: "Solidity", sources: { source: { content: SOURCE } }, settings });
  const { abi, evm } = JSON.parse(createRequire(import.meta.url)("solc").compile(input)).contracts.source.Hostile;
  const factory = new ContractFactory(abi, evm.bytecode.object, await chain.provider.getSigner(1));
  return /** @type {any} */ (await (await factory.deploy()).waitForDeployment());
}

/**
 * @param {import("./suite.mjs").Stage} stage
 * @param {import("./world.mjs").Chain} chain
 */
export async function testStrangers({ test, visit, server }, chain) {
  await test("a hostile token's name stays text, and its picture runs nothing", async () => {
    const [collection, arcade] = [await deploy(chain), await chain.contract("Arcade")];
    const picture =
      `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 9 9" onload="alert(2)"><circle cx="4.5" cy="4.5" r="3"/>` +
      `<script>document.documentElement.id = "ran"</script><image href="${server.url}/beacon"/></svg>`;
    const visitor = await visit();
    const { page } = visitor;
    await visitor.hatch();

    /** @type {(id: number, metadata: object) => Promise<number>} */
    const face = async (id, metadata) => {
      await mined(collection.mint(id, dataUri("application/json", JSON.stringify(metadata))));
      const match = await visitor.challenge();
      await mined(arcade.join(match, collection.target, id));
      await visitor.sees("#seal", "Choose a move");
      return match;
    };

    const first = await face(1, { name: `\u202e${NAME}`, image: dataUri("image/svg+xml", picture) });
    assert.equal(await visitor.text(".fighter.theirs .name"), NAME);
    await visitor.sees(".fighter.theirs", "Of another collection");
    assert.equal(await page.locator("#main :is(script, [onerror])").count(), 0);
    await visitor.inspect("stranger");

    const url = `${await page.getAttribute(".fighter.theirs img", "src")}`;
    assert.equal((await (await visit()).page.request.get(url)).status(), 404, "It is served to anyone.");
    const tab = await page.context().newPage();
    /** @type {string[]} */
    const answered = [];
    page.context().on("response", (response) => answered.push(response.url()));
    assert.equal(await (await tab.goto(url))?.text(), picture);
    assert.deepEqual(await tab.evaluate(() => [document.documentElement.id, self.origin]), ["", "null"]);
    assert.ok(!answered.includes(`${server.url}/beacon`));
    await tab.close();

    await visitor.button("Leave the match").click();
    await visitor.sees("h1", "No contest");
    assert.equal(await collection.ownerOf(1), arcade.runner.address);

    // A page that poses as a picture is not shown. This opponent then seals, and never reveals.
    const second = await face(2, { name: 7, image: dataUri("text/html", "<script>alert(3)</script>") });
    assert.equal(second, first + 1);
    assert.equal(await visitor.text(".fighter.theirs .name"), "A stranger's token");
    assert.match(`${await page.getAttribute(".fighter.theirs img", "src")}`, /\/stranger\.svg$/);
    assert.equal((await page.request.get(`/art/opponent/${second}`)).status(), 404);
    const commitment = hashOf("never opened");
    await mined(arcade.commit(second, commitment));
    await visitor.seal("Scissors");
    await visitor.sees("h1", "Your seal is broken");
    await visitor.sees("#clock", "left for your rival to reveal");
    assert.equal(await page.getAttribute(".hand.theirs .hash", "title"), commitment);
    await visitor.inspect("revealed");
    await chain.provider.send("evm_increaseTime", [601]);
    await chain.provider.send("evm_mine", []);
    await visitor.sees("#announcer", "You win! Your rival did not reveal in time.");
  });
}
