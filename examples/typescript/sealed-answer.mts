// Asks a model, and seals its answer in a Waxseal trail before returning it.
import { writeFile } from "node:fs/promises";
import { setTimeout as sleep } from "node:timers/promises";

type Completion = { model: string; choices: { message: { content: string } }[] };

const { WAXSEAL_URL = "http://127.0.0.1:5080", WAXSEAL_API_TOKEN } = process.env;
const { OPENAI_BASE_URL, OPENAI_API_KEY, OPENAI_MODEL } = process.env;

function call(method: string, url: string, token = "", body?: object): Promise<Response> {
  const headers = { authorization: `Bearer ${token}`, "content-type": "application/json" };
  return fetch(url, { method, headers, body: body && JSON.stringify(body) });
}

/** Every trail route is safe to repeat, so an outage or a restart is waited out. */
async function waxseal(method: string, path = "", body?: object): Promise<string> {
  for (let pause = 1000; ; pause *= 2) {
    const sending = call(method, `${WAXSEAL_URL}/v1/trails/answers${path}`, WAXSEAL_API_TOKEN, body);
    const isLast = pause > 8000;
    const response = await (isLast ? sending : sending.catch(() => undefined));
    if (response?.ok) return response.text();
    if (response && (isLast || (response.status < 500 && response.status !== 429))) {
      throw new Error(`Waxseal answered ${response.status}: ${await response.text()}`);
    }
    await sleep(pause);
  }
}

/** Returns the model's answer once it is durable in the trail. If it cannot be sealed, it is not returned. */
async function sealedAnswer(id: string, prompt: string): Promise<string> {
  const request = { model: OPENAI_MODEL, messages: [{ role: "user", content: prompt }] };
  const response = await call("POST", `${OPENAI_BASE_URL}/chat/completions`, OPENAI_API_KEY, request);
  if (!response.ok) throw new Error(`The model answered ${response.status}.`);
  const { model, choices } = (await response.json()) as Completion;
  const output = choices[0].message.content;
  await waxseal("POST", "/entries", { id, fields: { model, prompt, output } });
  return output;
}

/** The server anchors by itself. Asking for an anchor only saves the wait. */
async function receipt(id: string): Promise<string> {
  await waxseal("POST", "/anchor");
  return waxseal("GET", `/entries/${encodeURIComponent(id)}/receipt`);
}

const [id, prompt, receiptFile] = process.argv.slice(2);
if (!prompt) throw new Error("Usage: node sealed-answer.mts ID PROMPT [RECEIPT_FILE]");
await waxseal("PUT");
console.log(await sealedAnswer(id, prompt));
if (receiptFile) await writeFile(receiptFile, await receipt(id));
