// The module in Node and the page in Chromium, on the vectors that the C# is tested with and on their real chain.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import fs from "node:fs";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { verifyReceipt } from "waxseal/verifier";
import { inRoot } from "../../scripts/lib/paths.mjs";
import { binOf } from "../../scripts/lib/run.mjs";
import { buildPage, PAGE } from "../../scripts/lib/verifier-page.mjs";

/** @param {string} file */
const readJson = (file) => JSON.parse(fs.readFileSync(inRoot(file), "utf8"));

const vectors = readJson("tests/vectors/receipts.json");

/** @param {any} vector */
const textOf = (vector) => vector.text ?? JSON.stringify(vector.receipt);

/** @param {string} name */
const named = (name) => vectors.cases.find((/** @type {any} */ vector) => vector.name === name);

/** @param {Record<string, string>} env */
export async function runVerifierSuite({ WAXSEAL_CHROMIUM }) {
  const counts = { passed: 0, failed: 0 };
  /** @type {(name: string, body: () => unknown) => Promise<void>} */
  const test = async (name, body) => {
    try {
      await body();
      counts.passed++;
    } catch (error) {
      counts.failed++;
      console.error(`Failed: ${name}\n${error}`);
    }
  };

  const anvil = spawn(process.execPath, [binOf("@foundry-rs/anvil", "anvil"), "--port", "0"]);
  let browser;
  try {
    const rpcUrl = await setUpChain(anvil);
    await testModule(test, rpcUrl);
    browser = await chromium.launch({ executablePath: WAXSEAL_CHROMIUM });
    await testPage(test, rpcUrl, await browser.newPage());
  } finally {
    anvil.kill();
    await browser?.close();
  }
  return counts;
}

/** @typedef {(name: string, body: () => unknown) => Promise<void>} Test */

/** @param {import("node:child_process").ChildProcessWithoutNullStreams} anvil */
async function setUpChain(anvil) {
  /** @type {string} */
  const url = await new Promise((resolve, reject) => {
    let output = "";
    anvil.on("exit", () => reject(new Error(`Anvil stopped: ${output}`)));
    anvil.stdout.on("data", (data) => {
      const host = /Listening on (\S+)\s/.exec((output += data))?.[1];
      if (host) resolve(`http://${host}`);
    });
  });
  /** @type {(method: string, ...params: unknown[]) => Promise<void>} */
  const rpc = async (method, ...params) => {
    const body = JSON.stringify({ jsonrpc: "2.0", id: 1, method, params });
    const answer = await fetch(url, { method: "POST", headers: { "content-type": "application/json" }, body });
    assert.ifError(/** @type {any} */ (await answer.json()).error);
  };
  await rpc("evm_setAutomine", false);
  for (const { from, to, data, deploy, timestamp } of vectors.setup) {
    const input = data ?? readJson(`client/Waxseal.Client/Catalog/Versions/1.1.0/${deploy}.json`).creationCode;
    await rpc("evm_setNextBlockTimestamp", timestamp);
    await rpc("eth_sendTransaction", { from, to, data: input });
    await rpc("evm_mine");
  }
  return url;
}

/** @type {(test: Test, rpcUrl: string) => Promise<void>} */
async function testModule(test, rpcUrl) {
  /** @type {(text: string | Uint8Array, options?: object) => Promise<string>} */
  const outcome = (text, options) =>
    verifyReceipt(text, options).then(
      (verdict) => {
        assert.equal(verdict.anchored, verdict.verified && options !== undefined);
        assert.deepEqual(["fields" in verdict, "owner" in verdict], [verdict.verified, verdict.anchored]);
        return verdict.fault ?? "verified";
      },
      (error) => error.code ?? error.name,
    );
  for (const vector of vectors.cases) {
    await test(`module: ${vector.name}`, async () => {
      assert.equal(await outcome(textOf(vector)), vector.offline);
      assert.equal(await outcome(textOf(vector), { rpcUrl, owner: vector.expectOwner }), vector.online);
    });
  }

  const [good, { owner }] = [textOf(vectors.cases[0]), vectors.cases[0].receipt];
  await test("module: options and encodings", async () => {
    assert.equal(await outcome(Buffer.from(`\uFEFF${good}`, "utf16le")), "verified");
    assert.equal(await outcome(good.replace('"index":0', '"index":0.0')), "malformed");
    assert.equal(await outcome(good, { rpcUrl, confirmations: 100 }), "node");
    assert.equal(await outcome(good, { rpcUrl, confirmations: vectors.setup.length - 2 }), "anchor");
    assert.equal(await outcome(good, { rpcUrl, contract: owner }), "contract");
    for (const options of [{ owner }, { rpcUrl, owner: "" }, { rpcUrl, onwer: owner }]) {
      assert.equal(await outcome(good, options), "TypeError");
    }
  });
}

/** @type {(test: Test, rpcUrl: string, page: import("playwright-core").Page) => Promise<void>} */
async function testPage(test, rpcUrl, page) {
  /** @type {import("playwright-core").Request[]} */
  const requests = [];
  /** @type {unknown[]} */
  const surprises = [];
  await page.goto(pathToFileURL(PAGE).href);
  page.on("request", (request) => requests.push(request));
  page.on("pageerror", (error) => surprises.push(error));
  page.on("dialog", (dialog) => surprises.push(dialog.dismiss()));

  /** @type {(vector: any, node: string) => Promise<string>} */
  const drop = (vector, node) =>
    page.evaluate(
      async ([text, node, owner]) => {
        const input = (/** @type {string} */ id) => /** @type {HTMLInputElement} */ (document.getElementById(id));
        [input("node").value, input("owner").value] = [node, owner];
        const dataTransfer = new DataTransfer();
        dataTransfer.items.add(new File([text], "receipt.json"));
        document.dispatchEvent(new DragEvent("drop", { dataTransfer }));
        while (input("verdict").dataset.state === "checking") await new Promise((wake) => setTimeout(wake, 5));
        return `${input("verdict").dataset.state}`;
      },
      [textOf(vector), node, (node && vector.expectOwner) || ""],
    );

  await test("page: it is made from today's sources", () =>
    assert.ok(fs.readFileSync(PAGE, "utf8") === buildPage(), 'Run "npm run verifier".'));
  for (const vector of vectors.cases) {
    await test(`page: ${vector.name}`, async () => {
      assert.equal(await drop(vector, ""), vector.offline.replace("verified", "consistent"));
      assert.equal(await drop(vector, rpcUrl), vector.online);
      assert.equal((await page.textContent("#details")) === "", vector.online !== "verified");
    });
  }

  await test("page: fields stay text, and a change of settings takes the verdict away", async () => {
    const buffer = Buffer.from(textOf(named("awkward names and values")));
    await page.fill("#node", rpcUrl);
    await page.setInputFiles("#file", { name: "receipt.json", mimeType: "application/json", buffer });
    await page.waitForSelector("[data-state=verified]");
    const shown = `${await page.textContent("#fields")}`;
    assert.ok(shown.includes("<img src=x onerror=alert(1)><script>alert(1)</script>\r\nU+0000U+202E\\"));
    assert.ok(shown.includes("__proto__a name like any other"));
    assert.equal(await page.locator("#details :is(img, script)").count(), 0);
    if (process.env.WAXSEAL_SCREENSHOT) await page.screenshot({ path: process.env.WAXSEAL_SCREENSHOT, fullPage: true });

    await page.fill("#owner", `0x${"1".repeat(40)}`);
    assert.equal(await page.textContent("#details"), "");
    await page.click("button");
    await page.waitForSelector("[data-state=owner]");
  });

  await test("page: a letter or mark that is invisible is shown by its code", async () => {
    const buffer = Buffer.from(JSON.stringify({ ...vectors.cases[0].receipt, "a\u3164\u034f\ufe0f": 1 }));
    await page.setInputFiles("#file", { name: "hidden.json", mimeType: "application/json", buffer });
    await page.waitForSelector("[data-state=unsealed]");
    assert.ok(`${await page.textContent("#verdict")}`.includes("aU+3164U+034FU+FE0F"));
  });

  await test("page: only the reader's node is asked, and it is told no id or field", () => {
    assert.deepEqual(surprises, []);
    assert.deepEqual([...new Set(requests.map((request) => request.url()))], [`${rpcUrl}/`]);
    const bodies = requests.map((request) => request.postData() ?? "");
    const methods = new Set(bodies.filter(Boolean).map((body) => JSON.parse(body).method));
    assert.deepEqual([...methods].sort(), ["eth_blockNumber", "eth_call", "eth_chainId", "eth_getCode"]);
    const { entry, fields, salts } = vectors.cases[0].receipt;
    for (const secret of [entry.id, fields.output, salts.output.slice(2)]) {
      assert.ok(!bodies.some((body) => body.includes(secret) || body.includes(Buffer.from(secret).toString("hex"))));
    }
  });
}
