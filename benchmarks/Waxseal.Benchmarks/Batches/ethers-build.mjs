// The baseline for `waxseal batch build`: the same job, written the plain way with ethers.
// Usage: node ethers-build.mjs ROWS.ndjson MANIFEST.json MODEL_VERSION
import { readFileSync, writeFileSync } from "node:fs";
import { AbiCoder, concat, id, keccak256 } from "ethers";

const [inPath, outPath, modelVersion] = process.argv.slice(2);
const leafTypes = ["string", "string", "string", "string", "uint256"];

const lines = readFileSync(inPath, "utf8").split("\n");
const leaves = lines
  .filter((line) => line.trim() !== "")
  .map((line, leafIndex) => {
    const row = /** @type {{ prompt: string, output: string, nonce: string }} */ (JSON.parse(line));
    const nonce = row.nonce.trim();
    const encoded = AbiCoder.defaultAbiCoder().encode(leafTypes, [
      row.prompt,
      row.output,
      modelVersion,
      nonce,
      leafIndex,
    ]);
    return { leafIndex, prompt: row.prompt, output: row.output, nonce, leafHash: keccak256(encoded) };
  });

let level = leaves.map((leaf) => leaf.leafHash);
while (level.length > 1) {
  const parents = [];
  for (let left = 0; left < level.length; left += 2) {
    parents.push(keccak256(concat([level[left], level[left + 1] ?? level[left]])));
  }
  level = parents;
}

const manifest = { version: "clawcommit-batch-v1", modelVersion, leafCount: leaves.length, root: level[0], leaves };
const manifestHash = id(JSON.stringify(manifest));
writeFileSync(outPath, `${JSON.stringify(manifest, null, 2)}\n`);
console.log(JSON.stringify({ root: manifest.root, manifestHash }));
