import assert from "node:assert/strict";
import { start, startAnvil } from "../lib/background.mjs";

const PHASE_SECONDS = 600;
const ETHER = 10n ** 18n;
const BALANCE_OF = "0x70a08231";

/**
 * Runs an auction of examples/SealedBidAuction for a token. The winner is killed between her commit and her reveal,
 * and one bidder never comes back.
 * @param {string} program The example's compiled .dll.
 * @param {string} home A folder for the vault.
 */
export async function checkAuction(program, home) {
  const { url, keys, rpc, stop } = await startAnvil();
  /** @type {(account: number, ...args: string[]) => ReturnType<typeof start>} */
  const runAs = (account, ...args) =>
    start("dotnet", [program, ...args], { RPC_URL: url, PRIVATE_KEY: keys[account], WAXSEAL_HOME: home });
  const endPhase = async () => {
    await rpc("evm_increaseTime", PHASE_SECONDS + 1);
    await rpc("evm_mine");
  };

  /** @type {string[]} */
  const accounts = (await rpc("eth_accounts")).slice(0, 4);
  const [, token] = await runAs(0, "token", ...accounts).prints(/token at (0x\w{40})/);
  /** @type {(holder: string) => Promise<bigint>} */
  const tokensOf = async (holder) =>
    BigInt(await rpc("eth_call", { to: token, data: BALANCE_OF + holder.slice(2).padStart(64, "0") }, "latest"));

  const [, contract] = await runAs(0, "open", "5", token).prints(/Opened auction 1 at (0x\w{40})/);
  const bidders = ["3", "2", "4"].map((amount, index) => runAs(index + 1, "bid", contract, "1", amount));
  await Promise.all(bidders.map((bidder) => bidder.prints(/Waiting/)));
  const [killed, bob, silent] = bidders;
  await Promise.all([killed.kill("SIGKILL"), silent.kill("SIGKILL")]);
  assert.equal(await tokensOf(contract), 15n * ETHER);

  await endPhase();
  const alice = runAs(1, "resume");
  await Promise.all([alice.prints(/Revealed/), bob.prints(/Revealed/)]);
  await endPhase();

  const sold = new RegExp(`Sold to ${accounts[1]} for 3 of ${token}`, "i");
  for (const player of [alice, bob, runAs(0, "resume")]) {
    await player.prints(sold);
    assert.deepEqual(await player.closed, [0, null]);
  }
  assert.deepEqual(
    await Promise.all([contract, ...accounts].map(tokensOf)),
    [0n, 108n, 97n, 100n, 95n].map((tokens) => tokens * ETHER),
  );

  const again = runAs(1, "resume");
  assert.deepEqual([await again.closed, again.output()], [[0, null], ""]);
  await stop();
}
