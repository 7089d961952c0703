import fs from "node:fs";
import path from "node:path";
import { inRoot } from "./paths.mjs";
import { run } from "./run.mjs";

const TESTS = "tests/Waxseal.Contracts.Tests";

/** Plays every gas scenario, which fails unless it uses what its snapshot says, and prints each beside its peer. */
export async function printGasTable() {
  await run("dotnet", ["test", TESTS, "-c", "Release", "--filter", "TestCategory=Gas"], { capture: true });

  const peers = readJson("benchmarks/peer-gas.json");
  const snapshots = fs
    .readdirSync(inRoot(TESTS), { recursive: true, encoding: "utf8" })
    .filter((file) => file.endsWith(".gas.json"));
  console.log(`## gas\n${row("", "ours", "peer", "saved")}`);
  for (const file of snapshots.sort()) {
    console.log(path.dirname(file));
    for (const [scenario, gas] of Object.entries(readJson(path.join(TESTS, file)).gas)) {
      const peer = peers[scenario];
      const saved = peer ? `${Math.round(100 * (1 - gas / peer))}%` : "";
      console.log(row(scenario, gas.toLocaleString("en"), peer?.toLocaleString("en") ?? "", saved));
    }
  }
}

/**
 * @param {string} scenario
 * @param {string[]} figures
 */
function row(scenario, ...figures) {
  return `  ${scenario.padEnd(48)}${figures.map((figure) => figure.padStart(11)).join("")}`.trimEnd();
}

/** @param {string} file */
function readJson(file) {
  return JSON.parse(fs.readFileSync(inRoot(file), "utf8"));
}
