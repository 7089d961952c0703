// Delegates a key and relays its first signed batch in one type-4 transaction, with nothing but viem.
import { createWalletClient, encodeAbiParameters, encodeFunctionData, http, parseAbi, parseAbiParameters } from "viem";
import { privateKeyToAccount } from "viem/accounts";
import { foundry } from "viem/chains";

const [url, playerKey, sponsorKey, implementation, to, data] = process.argv.slice(2);
const player = privateKeyToAccount(playerKey);
const sponsor = createWalletClient({ account: privateKeyToAccount(sponsorKey), chain: foundry, transport: http(url) });

const nobody = `0x${"00".repeat(20)}`;
const calls = [{ to, value: 0n, data }];
const terms = { session: nobody, relayer: nobody, lane: 7n, sequence: 0n, epoch: 0n, expiry: 2n ** 40n, minGas: 9n };
const call = parseAbiParameters("address to, uint256 value, bytes data");
const termTypes = parseAbiParameters(
  "address session, address relayer, uint256 lane, uint256 sequence, uint256 epoch, uint256 expiry, uint256 minGas",
);
const signature = await player.signTypedData({
  domain: { name: "PlayerAccount", version: "1", chainId: foundry.id, verifyingContract: player.address },
  types: { Call: call, Batch: [{ name: "calls", type: "Call[]" }, ...termTypes] },
  primaryType: "Batch",
  message: { calls, ...terms },
});
const opData = encodeAbiParameters([{ type: "tuple", components: termTypes }, { type: "bytes" }], [terms, signature]);
const batch = encodeAbiParameters([{ type: "tuple[]", components: call }, { type: "bytes" }], [calls, opData]);

const hash = await sponsor.sendTransaction({
  to: player.address,
  data: encodeFunctionData({
    abi: parseAbi(["function execute(bytes32 mode, bytes executionData)"]),
    args: ["0x01000000000078210001".padEnd(66, "0"), batch],
  }),
  authorizationList: [await sponsor.signAuthorization({ account: player, contractAddress: implementation })],
  gas: 500_000n,
});
console.log(hash);
