// Programs that are built on the libraries' packages.
import assert from "node:assert/strict";
import fs from "node:fs";
import { inRoot } from "../lib/paths.mjs";
import { checkAuction } from "./auction.mjs";
import { version } from "./stranger.mjs";

/** @typedef {import("./stranger.mjs").Stranger} Stranger */

/**
 * Compiles a release's program and runs it on today's packages.
 * @param {Stranger} stranger
 * @param {string} release
 * @param {boolean} againstRelease Whether the compiler sees that release's assemblies, or today's.
 */
export async function checkProgram(stranger, release, againstRelease) {
  const copy = `${release}-${againstRelease ? "then" : "now"}`;
  stranger.copy(`tests/compatibility/${release}`, copy);
  const hasAssemblies = fs.existsSync(stranger.pathOf(copy, "reference"));
  assert.ok(
    hasAssemblies || !againstRelease,
    `${release} has no assemblies. Run: npm run fixtures -- --only assemblies`,
  );
  const settings = [`-p:WaxsealVersion=${version}`, `-p:AgainstRelease=${againstRelease}`];
  await stranger.run("dotnet", ["build", "program", "-o", "out", ...settings], copy);
  const printed = await stranger.run("dotnet", ["out/OldProgram.dll", stranger.pathOf(copy, "home")], copy);
  assert.equal(printed.replaceAll("\r\n", "\n"), fs.readFileSync(stranger.pathOf(copy, "expected.txt"), "utf8"));
}

/** @param {Stranger} stranger */
export async function checkExamples(stranger) {
  stranger.copy("examples", "examples");
  const printed = await stranger.run("dotnet", ["run"], "examples/DuelAndDecision");
  assert.match(printed, /Alice's duel: Won/);
  assert.match(printed, /Decision 0 verified: True/);

  assert.match(await stranger.run("dotnet", ["test"], "examples/TipJarTests"), /Passed: +3\b/);
}

/** @param {Stranger} stranger */
export async function checkKilledBidder(stranger) {
  stranger.copy("examples", "auction");
  await stranger.run("dotnet", ["build", "SealedBidAuction", "-o", "out"], "auction");
  await checkAuction(stranger.pathOf("auction/out/SealedBidAuction.dll"), stranger.pathOf("auction home"));
}

/**
 * It starts a PostgreSQL of its own as the tests do, and fails with instructions if none is installed.
 * @param {Stranger} stranger
 */
export async function checkPostgreSql(stranger) {
  stranger.copy("scripts/checks/postgresql", "postgresql");
  fs.copyFileSync(inRoot("tests/Waxseal.Tests.Support/PostgresCluster.cs"), stranger.pathOf("postgresql/Cluster.cs"));
  const printed = await stranger.run("dotnet", ["run", `-p:WaxsealVersion=${version}`], "postgresql");
  assert.match(printed, /^decision: True\r?\ntrail: APPROVE True\r?\nfiles: 0$/m);
}
