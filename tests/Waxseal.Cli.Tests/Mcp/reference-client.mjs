// Starts a server, makes calls with MCP's reference client, and prints what it saw. A list of calls is made at once.
import { json } from "node:stream/consumers";
import { Client } from "@modelcontextprotocol/sdk/client/index.js";
import { StdioClientTransport } from "@modelcontextprotocol/sdk/client/stdio.js";

const { args, env, cwd, calls } = await json(process.stdin);
const patience = { timeout: 240_000 };
const client = new Client({ name: "reference", version: "1.0.0" });
const protocolErrors = [];
client.onerror = (error) => protocolErrors.push(error.message);
await client.connect(new StdioClientTransport({ command: "dotnet", args, env, cwd }), patience);

const { tools } = await client.listTools({}, patience);
const results = [];
for (const step of calls) results.push(...(await Promise.all([step].flat().map(call))));
console.log(JSON.stringify({ server: client.getServerVersion(), tools, results, protocolErrors }));
await client.close();

/** @param {{ name: string, arguments: Record<string, unknown> }} request */
async function call(request) {
  const { content, isError, code } = await client.callTool(request, undefined, patience).catch((error) => error);
  return content ? { ...JSON.parse(content[0].text), isError } : { code };
}
