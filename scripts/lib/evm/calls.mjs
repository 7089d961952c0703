// eth_call and eth_estimateGas, with geth's limits and errors.
import { createEOACode7702Tx, createFeeMarket1559Tx } from "@ethereumjs/tx";
import { bigIntToUnpaddedBytes, bytesToHex, createAddressFromString, createZeroAddress } from "@ethereumjs/util";
import { runTx } from "@ethereumjs/vm";
import { RpcError } from "./server.mjs";

/**
 * @typedef {import("./chain.mjs").Chain} Chain
 * @typedef {import("./chain.mjs").Block} Block
 * @typedef {`0x${string}`} Hex
 * @typedef {Record<"address" | "chainId" | "nonce" | "yParity" | "r" | "s", Hex>} Authorization
 * @typedef {Partial<Record<"from" | "to" | "data" | "input" | "value" | "gas", Hex>>} CallFields
 * @typedef {CallFields & { authorizationList?: Authorization[] }} Call
 */

/** EIP-7825 caps a whole transaction. EIP-8037 leaves state out of that cap, so geth's default --rpc.gascap binds. */
const GAS_CAPS = { osaka: 1n << 24n, amsterdam: 50_000_000n };

/**
 * @param {Chain} chain
 * @param {Call} request
 * @param {Block} block
 * @returns {Promise<Hex>}
 */
export async function call(chain, request, block) {
  return bytesToHex((await succeed(chain, request, block)).execResult.returnValue);
}

/**
 * Like geth's, the estimate may be up to 1.5% too high.
 * @param {Chain} chain
 * @param {Call} request
 * @param {Block} block
 * @returns {Promise<bigint>}
 */
export async function estimateGas(chain, request, block) {
  const { totalGasSpent, gasRefund } = await succeed(chain, request, block);
  let [tooLittle, enough] = [totalGasSpent - 1n, limitOf(chain, request)];
  let trial = totalGasSpent + gasRefund + totalGasSpent / 100n;
  while ((enough - tooLittle) * 1000n > enough * 15n) {
    if (trial >= enough) trial = (tooLittle + enough) / 2n;
    const result = await execute(chain, request, block, trial).catch(() => undefined);
    if (result && !result.execResult.exceptionError) enough = trial;
    else tooLittle = trial;
    trial = enough > 3n * tooLittle ? (tooLittle * 5n) / 4n : (tooLittle + enough) / 2n;
  }
  return enough;
}

/**
 * @param {Chain} chain
 * @param {Call} request
 */
function limitOf(chain, { gas }) {
  const cap = chain.vm.common.isActivatedEIP(8037) ? GAS_CAPS.amsterdam : GAS_CAPS.osaka;
  return gas && BigInt(gas) < cap ? BigInt(gas) : cap;
}

/**
 * @param {Chain} chain
 * @param {Call} request
 * @param {Block} block
 */
async function succeed(chain, request, block) {
  const limit = limitOf(chain, request);
  const result = await execute(chain, request, block, limit);
  const { exceptionError, returnValue } = result.execResult;
  if (!exceptionError) return result;
  if (exceptionError.error === "revert") throw new RpcError("execution reverted", 3, bytesToHex(returnValue));
  const isStarved = exceptionError.error.includes("out of gas");
  throw new RpcError(isStarved ? `gas required exceeds allowance (${limit})` : exceptionError.error);
}

/**
 * @param {Chain} chain
 * @param {Call} request
 * @param {Block} block
 * @param {bigint} gasLimit
 */
function execute(chain, request, block, gasLimit) {
  return chain.inspect(block, async () => {
    const { vm, state } = chain;
    const from = request.from ? createAddressFromString(request.from) : createZeroAddress();
    const { nonce = 0n, balance = 0n } = (await state.getAccount(from)) ?? {};
    const value = BigInt(request.value ?? 0);
    if (value > balance)
      throw new RpcError(`insufficient funds for gas * price + value: have ${balance} want ${value}`);

    const fields = { nonce, value, gasLimit, to: request.to ?? undefined, data: request.input ?? request.data };
    const options = { common: vm.common, freeze: false };
    const authorizationList = request.authorizationList?.map(toRlpForm);
    const tx = authorizationList
      ? createEOACode7702Tx({ ...fields, authorizationList }, options)
      : createFeeMarket1559Tx(fields, options);
    tx.getSenderAddress = () => from;

    // A call may come from a contract, but runTx refuses one (EIP-3607), so its code is hidden from that check.
    const code = await state.getCode(from);
    /** @type {(message: unknown, proceed?: () => void) => void} */
    const restoreCode = (_, proceed) => void state.putCode(from, code).then(proceed);
    if (code.length > 0 && code[0] !== 0xef) {
      await state.putCode(from, new Uint8Array());
      vm.evm.events?.once("beforeMessage", restoreCode);
    }
    try {
      return await runTx(vm, { tx, block: chain.environment(block, 0n) });
    } finally {
      vm.evm.events?.off("beforeMessage", restoreCode);
    }
  });
}

/**
 * @param {Authorization} authorization
 * @returns {Authorization}
 */
function toRlpForm({ address, chainId, nonce, yParity, r, s }) {
  const bytes = (/** @type {Hex} */ quantity) => bytesToHex(bigIntToUnpaddedBytes(BigInt(quantity)));
  return { address, chainId: bytes(chainId), nonce: bytes(nonce), yParity: bytes(yParity), r: bytes(r), s: bytes(s) };
}
