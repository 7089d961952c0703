// Measures the calls that the contracts make with a fixed amount of gas.
import fs from "node:fs";
import { bytesToHex } from "@ethereumjs/util";
import { id } from "ethers";
import { inRoot } from "../paths.mjs";

/** What a call that carries ETH is given on top of its allowance. */
const STIPEND = 2_300n;

/** @type {[file: string, constant: string, callee: string | null][]} A payment calls no function. */
const ALLOWANCES = [
  ["games/Payouts.sol", "PAYMENT_GAS", null],
  ["libraries/ResolverQueries.sol", "QUERY_GAS", "resolveDuel(uint256)"],
  ["wagers/Wager.sol", "RULES_GAS", "judge(uint24,uint24)"],
  ["arcade/PieceEscrow.sol", "TRANSFER_GAS", "transferFrom(address,address,uint256)"],
  ["arcade/PieceEscrow.sol", "QUERY_GAS", "ownerOf(uint256)"],
  ["arcade/GamePiece.sol", "CARD_GAS", "cardJson(uint256,address)"],
  ["accounts/TokenCalls.sol", "QUERY_GAS", "epoch()"],
];

/** @typedef {{ name: string, gas: bigint, mostUsed?: bigint }} Allowance A call that runs out has used all. */

/**
 * @param {import("../evm/chain.mjs").Chain} chain
 * @returns {Allowance[]} Kept up to date as the chain runs calls.
 */
export function watchAllowances(chain) {
  /** @type {Map<string, Allowance>} By the selector and gas limit that give such a call away. */
  const allowances = new Map();
  for (const [file, constant, callee] of ALLOWANCES) {
    const gas = readConstant(file, constant) + (callee ? 0n : STIPEND);
    allowances.set(`${callee ? id(callee).slice(0, 10) : "0x"}/${gas}`, { name: `${file} ${constant}`, gas });
  }

  /** @type {(Allowance | undefined)[]} */
  const stack = [];
  chain.vm.evm.events?.on("beforeMessage", ({ data, gasLimit, depth }) => {
    stack.length = depth;
    stack.push(depth > 0 ? allowances.get(`${bytesToHex(data.subarray(0, 4))}/${gasLimit}`) : undefined);
  });
  chain.vm.evm.events?.on("afterMessage", ({ execResult: { executionGasUsed } }) => {
    const allowance = stack.pop();
    if (allowance && executionGasUsed >= (allowance.mostUsed ?? 0n)) allowance.mostUsed = executionGasUsed;
  });
  return [...allowances.values()];
}

/**
 * @param {string} file
 * @param {string} name
 */
function readConstant(file, name) {
  const value = fs.readFileSync(inRoot("contracts", file), "utf8").match(new RegExp(`constant ${name} = ([\\d_]+);`));
  if (!value) throw new Error(`contracts/${file} has no constant ${name}.`);
  return BigInt(value[1].replaceAll("_", ""));
}
