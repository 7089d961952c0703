// A chain on @ethereumjs/vm, which has gas rules that Anvil and Hardhat lack. Each transaction gets its own block.
import { randomBytes } from "node:crypto";
import { createBlock } from "@ethereumjs/block";
import { createCustomCommon, Mainnet } from "@ethereumjs/common";
import { Account, bytesToHex, createAddressFromString } from "@ethereumjs/util";
import { createVM, runTx } from "@ethereumjs/vm";

/**
 * @typedef {import("@ethereumjs/tx").TypedTransaction} Transaction
 * @typedef {import("@ethereumjs/vm").RunTxResult} TransactionResult
 * @typedef {{ transaction: Transaction, result: TransactionResult }} Executed
 * @typedef {{ number: number, hash: Uint8Array, time: number, stateRoot: Uint8Array, executed?: Executed }} Block
 */

export const CHAIN_ID = 1337;
export const BLOCK_GAS_LIMIT = 200_000_000n;
export const BASE_FEE = 1_000_000_000n;

export class Chain {
  /** @type {Block[]} */
  blocks = [];

  /** @type {Map<string, Block>} */
  blockOfTransaction = new Map();

  /** @param {import("@ethereumjs/vm").VM} vm */
  constructor(vm) {
    this.vm = vm;
  }

  /**
   * @param {string} hardfork
   * @param {string[]} funded Addresses that start with 10,000 ETH.
   */
  static async create(hardfork, funded) {
    const common = createCustomCommon({ chainId: CHAIN_ID }, Mainnet, { hardfork });
    /** @type {import("@ethereumjs/evm").EVMMockBlockchainInterface} All that BLOCKHASH needs. */
    const blockchain = {
      getBlock: async (number) => ({ hash: () => chain.blocks[Number(number)].hash }),
      putBlock: async () => {},
      shallowCopy: () => blockchain,
    };
    const chain = new Chain(await createVM({ common, blockchain }));
    for (const address of funded) {
      await chain.state.putAccount(createAddressFromString(address), new Account(0n, 10n ** 22n));
    }
    await chain.mine();
    return chain;
  }

  get state() {
    return this.vm.stateManager;
  }

  get head() {
    return this.blocks[this.blocks.length - 1];
  }

  /** Time moves a second a block, whatever the wall clock does, so that a slow machine cannot miss a deadline. */
  get next() {
    const time = this.blocks.length === 0 ? Math.floor(Date.now() / 1000) : this.head.time + 1;
    return { number: this.blocks.length, time };
  }

  /**
   * @param {Transaction} [transaction]
   * @returns {Promise<Block>}
   */
  async mine(transaction) {
    const executed = transaction && {
      transaction,
      result: await runTx(this.vm, { tx: transaction, block: this.environment(this.next, BASE_FEE) }),
    };
    const block = { ...this.next, hash: randomBytes(32), stateRoot: await this.state.getStateRoot(), executed };
    this.blocks.push(block);
    if (transaction) this.blockOfTransaction.set(bytesToHex(transaction.hash()), block);
    return block;
  }

  /**
   * Runs `read` on the state that a block left, and undoes whatever it writes.
   * @template T
   * @param {Block} block
   * @param {() => Promise<T>} read
   */
  async inspect(block, read) {
    if (block !== this.head) await this.state.setStateRoot(block.stateRoot);
    await this.state.checkpoint();
    try {
      return await read();
    } finally {
      await this.state.revert();
      if (block !== this.head) await this.state.setStateRoot(this.head.stateRoot);
    }
  }

  /**
   * @param {{ number: number, time: number }} block
   * @param {bigint} baseFeePerGas
   */
  environment({ number, time }, baseFeePerGas) {
    const header = { number, timestamp: time, gasLimit: BLOCK_GAS_LIMIT, baseFeePerGas };
    return createBlock({ header }, { common: this.vm.common, skipConsensusFormatValidation: true });
  }
}
