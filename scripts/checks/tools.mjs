// The two dotnet tools, as installed.
import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { freePort, start } from "../lib/background.mjs";
import { version } from "./stranger.mjs";

/** @typedef {import("./stranger.mjs").Stranger} Stranger */

/** @param {Stranger} stranger */
export async function checkTool(stranger) {
  const waxseal = await stranger.tool("waxseal");
  assert.equal((await stranger.run(waxseal, ["--version"])).trim(), version);
  assert.match(await stranger.run(waxseal, ["demo"]), /verified/);
}

/**
 * A browser or a phone has no libsecp256k1, so a copy of the installed tool loses it too.
 * @param {Stranger} stranger
 */
export async function checkManagedCurve(stranger) {
  const copy = stranger.pathOf("managed");
  fs.cpSync(path.join(path.dirname(await stranger.tool("waxseal")), ".store"), copy, { recursive: true });
  const files = fs.readdirSync(copy, { recursive: true, encoding: "utf8" }).map((file) => path.join(copy, file));
  const native = files.filter((file) => /^(lib)?secp256k1\.(so|dylib|dll)$/.test(path.basename(file)));
  assert.notEqual(native.length, 0);
  for (const file of native) fs.rmSync(file);

  // The vector of the web3.js manual, for the key 0x4c08...2318.
  const signature =
    "0xb91467e570a6466aa9e9876cbcd013baba02900b8979d43fe208a4a4f339f5fd6007e74cd82e037b800186422fc2da167c747ef045e5d18a5f5d4300f8e1a0291c";
  const tool = files.find((file) => path.basename(file) === "waxseal.dll") ?? "";
  const recover = [tool, "signature", "recover", "--message", "Some data", "--signature", signature];
  assert.match(await stranger.run("dotnet", recover), /0x2c7536E3605D9C16a7a3D7b1898e529396a65c23/);
}

/**
 * The server starts its own chain, serves its pages with all that they load, and gives a receipt that the tool accepts.
 * @param {Stranger} stranger
 */
export async function checkServer(stranger) {
  const url = `http://127.0.0.1:${await freePort()}`;
  const token = "0123456789abcdef".repeat(2);
  const env = { ...stranger.env, WAXSEAL_HOME: stranger.pathOf("server home"), WAXSEAL_API_TOKEN: token };
  const server = start(await stranger.tool("waxseal-server"), ["--urls", url], env, stranger.folder);

  /** @type {(method: string, route: string, body?: object) => Promise<string>} */
  const ask = async (method, route, body) => {
    const headers = { authorization: `Bearer ${token}`, "content-type": "application/json" };
    const answer = await fetch(new URL(route, url), { method, headers, body: JSON.stringify(body) });
    const text = await answer.text();
    assert.ok(answer.ok, `${method} ${route}: ${answer.status} ${text}\n${server.output()}`);
    return text;
  };
  let hasEnded = false;
  server.closed.then(() => (hasEnded = true));
  for (const started = Date.now(); !(await fetch(`${url}/health`).catch(() => null))?.ok; await sleep(200)) {
    assert.ok(!hasEnded && Date.now() - started < 240_000, `The server did not become healthy:\n${server.output()}`);
  }

  assert.ok(JSON.parse(await ask("GET", "/openapi/v1.json")).paths["/v1/trails/{name}"]);
  assert.match(await ask("GET", "/verify"), /Verify a receipt/);
  const files = [...(await ask("GET", "/")).matchAll(/(?:href|src)="([^":]+\.(?:css|js)\b[^"]*)"/g)];
  assert.notEqual(files.length, 0);
  for (const [, file] of files) assert.notEqual(await ask("GET", file), "", file);

  await ask("PUT", "/v1/trails/loans");
  await ask("POST", "/v1/trails/loans/entries", { id: "order-1", fields: { output: "APPROVE" } });
  await ask("POST", "/v1/trails/loans/anchor");
  fs.writeFileSync(stranger.pathOf("receipt.json"), await ask("GET", "/v1/trails/loans/entries/order-1/receipt"));
  const verify = ["trail", "verify", "--receipt", "receipt.json", "--offline", "--json"];
  const { verified, fields } = JSON.parse(await stranger.run(await stranger.tool("waxseal"), verify));
  assert.deepEqual([verified, fields], [true, { output: "APPROVE" }]);
  await server.kill("SIGTERM");
}
