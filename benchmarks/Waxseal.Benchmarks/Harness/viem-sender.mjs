// For each line on standard input, "poll" or "sync", makes one token transfer with viem and prints its milliseconds.
import readline from "node:readline";
import { createWalletClient, erc20Abi, getAddress, http, publicActions, TransactionReceiptNotFoundError } from "viem";
import { mnemonicToAccount } from "viem/accounts";
import { foundry } from "viem/chains";

const [url, token, recipient, accountIndex] = process.argv.slice(2);
const client = createWalletClient({
  account: mnemonicToAccount(`${"test ".repeat(11)}junk`, { addressIndex: Number(accountIndex) }),
  chain: foundry,
  transport: http(url),
}).extend(publicActions);
const transfer = /** @type {const} */ ({
  address: getAddress(token),
  abi: erc20Abi,
  functionName: "transfer",
  args: [getAddress(recipient), 1n],
});

/**
 * The quickest that viem can wait. Its own waitForTransactionReceipt can hang if no later block follows.
 * @param {`0x${string}`} hash
 */
async function receiptOf(hash) {
  for (;;) {
    try {
      return await client.getTransactionReceipt({ hash });
    } catch (error) {
      if (!(error instanceof TransactionReceiptNotFoundError)) throw error;
    }
  }
}

for await (const mode of readline.createInterface({ input: process.stdin })) {
  const start = performance.now();
  const receipt =
    mode === "sync" ? await client.writeContractSync(transfer) : await receiptOf(await client.writeContract(transfer));
  if (receipt.status !== "success") throw new Error(`${receipt.transactionHash} failed.`);
  console.log(performance.now() - start);
}
