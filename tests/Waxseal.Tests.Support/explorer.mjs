// Stands in for Etherscan's and Sourcify's v2 APIs on loopback. It compiles what it is sent, and compares that with the
// code on the node. Like them it is slow to see a contract, limits requests and answers through jobs.
// Usage: node explorer.mjs NODE_URL API_KEY. It prints its port, and ends with its stdin.
import http from "node:http";
import solc from "solc";

const [nodeUrl, apiKey] = process.argv.slice(2);
const jobs = new Map();
const seen = new Set();
const verified = new Set();
const outputs = new Map();

/** True the first time that it is asked. */
const isFirst = (key) => !seen.has(key) && Boolean(seen.add(key));

async function rpc(method, ...params) {
  const body = JSON.stringify({ jsonrpc: "2.0", id: 1, method, params });
  const response = await fetch(nodeUrl, { method: "POST", headers: { "content-type": "application/json" }, body });
  return (await response.json()).result;
}

function compile(input, identifier) {
  const text = JSON.stringify({
    ...input,
    settings: { ...input.settings, outputSelection: { "*": { "*": ["evm.bytecode", "evm.deployedBytecode"] } } },
  });
  if (!outputs.has(text)) outputs.set(text, JSON.parse(solc.compile(text)));
  const [file, name] = identifier.split(":");
  return outputs.get(text).contracts?.[file]?.[name]?.evm;
}

/** The deployed code and the compiled code, with zeros where a constructor or, if allowed, a linker writes. */
async function codesOf(address, { deployedBytecode }, links) {
  const { object, immutableReferences, linkReferences } = deployedBytecode;
  const places = Object.values(immutableReferences).flat();
  if (links) places.push(...Object.values(linkReferences).flatMap((file) => Object.values(file).flat()));
  // A library starts by pushing its own address.
  if (object.startsWith(`73${"00".repeat(20)}`)) places.push({ start: 1, length: 20 });
  const blank = (code, { start, length }) =>
    code.slice(0, 2 * start) + "00".repeat(length) + code.slice(2 * (start + length));
  return [(await rpc("eth_getCode", address, "latest")).slice(2), object].map((code) => places.reduce(blank, code));
}

const withoutMetadata = (code) => code.slice(0, -4 - 2 * parseInt(code.slice(-4), 16));

async function wasSent(evm, constructorArguments) {
  for (let number = Number(await rpc("eth_blockNumber")); number > 0; number--) {
    for (const { input, to } of (await rpc("eth_getBlockByNumber", `0x${number.toString(16)}`, true)).transactions) {
      const creation = input.slice(to ? 66 : 2);
      const { object } = evm.bytecode;
      if (creation.startsWith(withoutMetadata(object)) && creation.slice(object.length) === constructorArguments)
        return true;
    }
  }
  return false;
}

async function etherscan(method, query, form) {
  const no = (result) => [200, { status: "0", message: "NOTOK", result }];
  const yes = (result) => [200, { status: "1", message: "OK", result }];
  if (query.get("chainid") !== `${Number(await rpc("eth_chainId"))}`)
    return no("Missing or unsupported chainid parameter");
  if (query.get("apikey") !== apiKey) return no(`Invalid API Key (#err2)|${query.get("apikey")}`);
  if (query.get("module") !== "contract") return no("Error! Missing Or invalid Module name");
  if (isFirst("rate")) return no("Max calls per sec rate limit reached (3/sec)");
  if (query.get("action") === "checkverifystatus") {
    if (isFirst(query.get("guid"))) return no("Pending in queue");
    return jobs.get(query.get("guid")) ? yes("Pass - Verified") : no("Fail - Unable to verify");
  }

  const address = form.get("contractaddress");
  if (method !== "POST" || query.get("action") !== "verifysourcecode")
    return no("Error! Missing Or invalid Action name");
  if (form.get("codeformat") !== "solidity-standard-json-input") return no("Missing or invalid codeformat");
  if (form.get("compilerversion") !== `v${solc.version().split(".Emscripten")[0]}`)
    return no("Invalid compilerversion");
  if (isFirst("index")) return no(`Unable to locate ContractCode at ${address}`);
  if (verified.has(`etherscan ${address}`)) return no("Contract source code already verified");

  const evm = compile(JSON.parse(form.get("sourceCode")), form.get("contractname"));
  const [found, compiled] = evm ? await codesOf(address, evm, false) : [];
  const passes =
    evm &&
    withoutMetadata(found) === withoutMetadata(compiled) &&
    (await wasSent(evm, form.get("constructorArguments")));
  if (passes) verified.add(`etherscan ${address}`);
  jobs.set(`guid${jobs.size}`, passes);
  return yes(`guid${jobs.size - 1}`);
}

async function sourcify(method, [first, address], text) {
  const error = (customCode, message) => ({ customCode, message, errorId: "0" });
  if (method === "GET")
    return [200, isFirst(first) ? { isJobCompleted: false, contract: { match: null } } : jobs.get(first)];
  if (first !== `${Number(await rpc("eth_chainId"))}`)
    return [400, error("unsupported_chain", "The chain is not supported")];
  if (isFirst("outage")) return [503, "busy"];
  if (verified.has(`sourcify ${address}`)) return [409, error("already_verified", "The contract is already verified")];

  const { stdJsonInput, compilerVersion, contractIdentifier, creationTransactionHash } = JSON.parse(text);
  if (
    compilerVersion !== solc.version().split(".Emscripten")[0] ||
    !(await rpc("eth_getTransactionReceipt", creationTransactionHash))
  )
    return [400, error("invalid_parameter", "The compiler or the transaction is not known")];

  const evm = compile(stdJsonInput, contractIdentifier);
  const [found, compiled] = evm ? await codesOf(address, evm, true) : ["", "none"];
  const match =
    found === compiled ? "exact_match" : withoutMetadata(found) === withoutMetadata(compiled) ? "match" : null;
  if (match) verified.add(`sourcify ${address}`);
  const failure = match ? undefined : error("no_match", "The onchain and recompiled bytecodes don't match.");
  jobs.set(`job${jobs.size}`, { isJobCompleted: true, contract: { match }, error: failure });
  return [202, { verificationId: `job${jobs.size - 1}` }];
}

const server = http.createServer(async (request, response) => {
  const { pathname, searchParams } = new URL(request.url, "http://127.0.0.1");
  const text = Buffer.concat(await request.toArray()).toString();
  let answer = [404, "not found"];
  if (pathname === "/v2/api") answer = await etherscan(request.method, searchParams, new URLSearchParams(text));
  if (pathname.startsWith("/server/v2/verify/"))
    answer = await sourcify(request.method, pathname.split("/").slice(4), text);
  response
    .writeHead(answer[0], { "content-type": "application/json", connection: "close" })
    .end(JSON.stringify(answer[1]));
});
server.listen(0, "127.0.0.1", () => console.log(server.address().port));
process.stdin.on("end", () => process.exit()).resume();
