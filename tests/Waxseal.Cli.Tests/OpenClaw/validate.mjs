// Prints whether each of the logs on stdin fits the published schema.
import fs from "node:fs";
import { json } from "node:stream/consumers";
import { Ajv } from "ajv";

const file = new URL("../../../integrations/openclaw/openclaw-decision.schema.json", import.meta.url);
const fits = new Ajv({ allowUnionTypes: true }).compile(JSON.parse(fs.readFileSync(file, "utf8")));
const logs = await json(process.stdin);
console.log(JSON.stringify(logs.map((log) => fits(log))));
