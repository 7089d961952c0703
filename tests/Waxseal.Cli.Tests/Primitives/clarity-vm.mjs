// Deploys contracts/stacks/commit-reveal.clar on the Clarity VM, runs steps, and prints each result's SIP-005 bytes.
// A step is Clarity code, a number of Bitcoin blocks to mine, or a call whose arguments are SIP-005 bytes.
import fs from "node:fs";
import { json } from "node:stream/consumers";
import { getSDK } from "@stacks/clarinet-sdk";
import { Cl } from "@stacks/transactions";

const { deployer, steps } = await json(process.stdin);
const source = fs.readFileSync(new URL("../../../contracts/stacks/commit-reveal.clar", import.meta.url), "utf8");

// The VM logs to stdout, which is for the result alone.
console.log = console.error;
const vm = await getSDK();
await vm.initEmptySession({ enabled: false });
vm.setEpoch("3.0");
vm.deployContract("commit-reveal", source, { clarityVersion: 3 }, deployer);

const results = steps.map((step) => {
  if (typeof step === "number") return vm.mineEmptyBurnBlocks(step) && null;
  const { result } =
    typeof step === "string"
      ? vm.execute(step)
      : vm.callPublicFn(`${deployer}.commit-reveal`, step.name, step.args.map(Cl.deserialize), step.sender);
  return Cl.serialize(result);
});
process.stdout.write(JSON.stringify(results));
