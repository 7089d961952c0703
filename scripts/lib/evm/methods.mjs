// The JSON-RPC methods that Waxseal uses, on a Chain.
import { createTxFromRLP } from "@ethereumjs/tx";
import { bytesToHex, createAddressFromString, hexToBytes, setLengthLeft } from "@ethereumjs/util";
import { call, estimateGas } from "./calls.mjs";
import { BASE_FEE, BLOCK_GAS_LIMIT, CHAIN_ID } from "./chain.mjs";
import { RpcError } from "./server.mjs";

/**
 * @typedef {import("./chain.mjs").Block} Block
 * @typedef {string | string[] | null | undefined} Choice
 * @typedef {{ fromBlock?: string, toBlock?: string, address?: Choice, topics?: Choice[] }} LogFilter
 */

const TIP = 1_000_000n;
const MAX_TRANSACTION_BYTES = 128 * 1024;

/**
 * @param {import("./chain.mjs").Chain} chain
 * @returns {import("./server.mjs").Methods}
 */
export function methodsOf(chain) {
  const { state } = chain;
  const find = (tag = "latest") => (tag.startsWith("0x") ? chain.blocks.at(Number(tag)) : chain.head);
  const at = (tag = "latest") => find(tag) ?? refuse("header not found");
  const accountAt = (/** @type {string} */ address, tag = "latest") =>
    chain.inspect(at(tag), () => state.getAccount(createAddressFromString(address)));

  return {
    web3_clientVersion: () => "EthereumJS",
    eth_chainId: () => BigInt(CHAIN_ID),
    eth_blockNumber: () => BigInt(chain.head.number),
    eth_gasPrice: () => BASE_FEE + TIP,
    eth_maxPriorityFeePerGas: () => TIP,
    eth_getBlockByNumber: (tag, full) => describeBlock(find(tag), full),
    eth_getBalance: async (address, tag) => (await accountAt(address, tag))?.balance ?? 0n,
    eth_getTransactionCount: async (address, tag) => (await accountAt(address, tag))?.nonce ?? 0n,
    eth_getCode: (address, tag) =>
      chain.inspect(at(tag), () => state.getCode(createAddressFromString(address))).then(bytesToHex),
    eth_getStorageAt: (address, slot, tag) =>
      chain.inspect(at(tag), async () => {
        const key = hexToBytes(`0x${slot.slice(2).padStart(64, "0")}`);
        return bytesToHex(setLengthLeft(await state.getStorage(createAddressFromString(address), key), 32));
      }),
    eth_call: (request, tag) => call(chain, request, at(tag)),
    eth_estimateGas: (request, tag) => estimateGas(chain, request, at(tag)),
    eth_getTransactionByHash: (hash) => describeTransaction(chain.blockOfTransaction.get(hash)),
    eth_getTransactionReceipt: (hash) => describeReceipt(chain.blockOfTransaction.get(hash)),
    eth_getLogs: (/** @type {LogFilter} */ { fromBlock, toBlock, address, topics = [] }) =>
      chain.blocks
        .slice(at(fromBlock).number, at(toBlock).number + 1)
        .flatMap((block) => describeReceipt(block)?.logs ?? [])
        .filter((log) => allows(address, log.address) && topics.every((each, i) => allows(each, log.topics[i]))),
    evm_mine: () => chain.mine().then(() => 0n),

    async eth_sendRawTransaction(raw) {
      const bytes = hexToBytes(raw);
      if (bytes.length > MAX_TRANSACTION_BYTES) refuse("oversized data");
      const transaction = createTxFromRLP(bytes, { common: chain.vm.common });
      const { nonce = 0n } = (await state.getAccount(transaction.getSenderAddress())) ?? {};
      if (transaction.nonce !== nonce) refuse(transaction.nonce < nonce ? "nonce too low" : "nonce too high");
      await chain.mine(transaction);
      return bytesToHex(transaction.hash());
    },
  };
}

/**
 * @param {string} message
 * @returns {never}
 */
function refuse(message) {
  throw new RpcError(message);
}

/**
 * @param {Choice} choice
 * @param {string | undefined} value
 */
function allows(choice, value) {
  const options = [choice ?? []].flat();
  return options.length === 0 || options.some((option) => option.toLowerCase() === value);
}

/**
 * @param {Block | undefined} block
 * @param {boolean} full
 */
function describeBlock(block, full) {
  if (!block) return null;
  const transaction = describeTransaction(block);
  return {
    number: BigInt(block.number),
    hash: bytesToHex(block.hash),
    timestamp: BigInt(block.time),
    gasLimit: BLOCK_GAS_LIMIT,
    baseFeePerGas: BASE_FEE,
    transactions: transaction ? [full ? transaction : transaction.hash] : [],
  };
}

/** @param {Block | undefined} block */
function describeTransaction(block) {
  if (!block?.executed) return null;
  const { transaction } = block.executed;
  return {
    blockNumber: BigInt(block.number),
    blockHash: bytesToHex(block.hash),
    transactionIndex: 0n,
    hash: bytesToHex(transaction.hash()),
    type: BigInt(transaction.type),
    from: transaction.getSenderAddress().toString(),
    to: transaction.to?.toString() ?? null,
    nonce: transaction.nonce,
    value: transaction.value,
    gas: transaction.gasLimit,
    input: bytesToHex(transaction.data),
  };
}

/** @param {Block | undefined} block */
function describeReceipt(block) {
  const transaction = describeTransaction(block);
  if (!transaction || !block?.executed) return null;
  const { blockNumber, blockHash, transactionIndex, hash, type, from, to } = transaction;
  const { totalGasSpent, amountSpent, createdAddress, execResult, receipt } = block.executed.result;
  const place = { blockNumber, blockHash, transactionIndex, transactionHash: hash };
  return {
    ...place,
    type,
    from,
    to,
    status: execResult.exceptionError ? 0n : 1n,
    gasUsed: totalGasSpent,
    cumulativeGasUsed: totalGasSpent,
    effectiveGasPrice: amountSpent / totalGasSpent,
    contractAddress: createdAddress?.toString() ?? null,
    logs: receipt.logs.map(([address, topics, data], index) => ({
      ...place,
      logIndex: BigInt(index),
      address: bytesToHex(address),
      topics: topics.map((topic) => bytesToHex(topic)),
      data: bytesToHex(data),
      removed: false,
    })),
  };
}
