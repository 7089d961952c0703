// Every family of commands that writes to a chain. Each stop builds on those before it.
import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { HDNodeWallet } from "ethers";
import { freePort } from "../background.mjs";

const MNEMONIC = `${"test ".repeat(11)}junk`;
const HOST_WINS = ["won", "lost"];
const STAKE = "--stake 0.01";

/** The standard test accounts. */
export const accounts = [0, 1, 2, 3, 4].map((index) =>
  HDNodeWallet.fromPhrase(MNEMONIC, "", `m/44'/60'/0'/0/${index}`),
);

/** @type {Record<string, (tool: import("./tool.mjs").Tool) => Promise<unknown>>} */
export const stops = {
  deploy: (tool) => tool.run(0, "deploy"),

  async game(tool) {
    const outcomes = await tool.play(`game play ${STAKE} --move paper`, `game play ${STAKE} --move rock`);
    assert.deepEqual(outcomes, HOST_WINS);
  },

  async duel(tool) {
    const create = `duel create --opponent ${accounts[2].address} ${STAKE} --move paper`;
    assert.deepEqual(await tool.play(create, "duel accept --id 0 --move rock"), HOST_WINS);
  },

  async match(tool) {
    const create = `match create --turns 3 ${STAKE} --moves paper`;
    assert.deepEqual(await tool.play(create, "match join --id 0 --moves rock"), HOST_WINS);
  },

  async channel(tool) {
    const peer = `127.0.0.1:${await freePort()}`;
    const host = `channel host --listen ${peer} --turns 5 ${STAKE} --moves paper`;
    assert.deepEqual(await tool.play(host, `channel join --peer ${peer} ${STAKE} --moves rock`), HOST_WINS);
  },

  async wager(tool) {
    const join = async () => {
      let wagers = [];
      while (wagers.length === 0) ({ wagers } = await tool.run(2, "wager list --open"));
      return tool.run(2, `wager join --id ${wagers[0].id} ${STAKE} --move rock`);
    };
    const results = await Promise.all([tool.run(1, `wager open ${STAKE} --move paper`), join()]);
    assert.deepEqual(
      results.map(({ outcome }) => outcome),
      HOST_WINS,
    );
  },

  async arcade(tool) {
    await tool.run(1, "arcade mint");
    await tool.run(2, "arcade mint");
    const challenge = "arcade challenge --piece 1 --move paper";
    assert.deepEqual(await tool.play(challenge, "arcade join --id 1 --piece 2 --move rock"), HOST_WINS);
    await tool.run(1, "arcade play --piece 1 --move rock");
    await tool.run(1, "arcade picture --piece 1 --out piece.svg");
  },

  async decision(tool) {
    await tool.run(0, "decision cycle --prompt Deploy? --output YES --model-version v1");
    await tool.run(0, `decision commit --prompt ${"long".repeat(2_000)} --output YES --model-version v1`);
    await tool.run(0, "decision reveal --commit-id 1");
  },

  async batch(tool) {
    const rows = Array.from({ length: 40 }, (_, row) => JSON.stringify({ prompt: `Row ${row}?`, output: "YES" }));
    fs.writeFileSync(path.join(tool.home, "rows.ndjson"), rows.join("\n"));
    await tool.run(0, "batch build --in rows.ndjson --out batch.json --model-version v1 --generate-nonces");
    await tool.run(0, "batch commit --manifest batch.json");
    await tool.run(0, "batch reveal --batch-id 0 --manifest batch.json --leaf-indexes 0-39");
  },

  async "sponsored account"(tool) {
    const session = `--session-key ${accounts[3].address} --allow game,duel,match,arcade,decision`;
    const { account } = await tool.run(1, `account create --piece ${session}`);
    const sponsor = { WAXSEAL_SPONSOR_KEY: accounts[0].privateKey };
    await tool.run(3, `arcade play --piece 3 --move rock --as ${account}`, sponsor);

    const grant = `account session grant --as ${account} --allow game,duel,match,arcade`;
    await tool.run(1, `${grant} --key ${accounts[2].address} --lane 1 --out first.json`);
    await tool.run(1, `${grant} --key ${accounts[4].address} --lane 2 --out second.json`);
    await tool.run(0, "account relay first.json second.json");
  },

  async "delegated key"(tool) {
    await tool.run(1, "account delegate");
    const outcomes = await tool.play(`game play ${STAKE} --move paper`, `game play ${STAKE} --move rock`);
    assert.deepEqual(outcomes, HOST_WINS);
    await tool.run(1, `account link offer --as ${accounts[1].address} --parent ${accounts[4].address} --all`);
    await tool.run(4, `account link claim --child ${accounts[1].address}`);
    await tool.run(4, "account children");
    await tool.run(1, "account clear");
  },

  async status(tool) {
    assert.deepEqual((await tool.run(1, "status")).games, []);
    await tool.run(1, "resume");
  },
};
