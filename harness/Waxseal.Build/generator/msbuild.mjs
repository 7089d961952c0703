// The entry for Waxseal.Build. Its argument is a folder under obj/, in which the targets have left request.txt.
import fs from "node:fs";
import path from "node:path";
import { filesRead, readText } from "./files.mjs";
import { generate } from "./generate.mjs";
import { InputError, describe } from "./problems.mjs";

const inWork = (/** @type {string[]} */ ...parts) => path.resolve(process.argv[2], ...parts);

try {
  // Until this run succeeds, nothing says that the output is current.
  fs.rmSync(inWork("hashes.txt"), { force: true });
  const lines = readText(inWork("request.txt")).split(/\r?\n/);
  const setting = (/** @type {string} */ name) =>
    lines.find((line) => line.startsWith(`${name}=`))?.slice(name.length + 1) || undefined;
  const runs = setting("optimizerRuns");
  const { files, warnings, builds } = generate({
    sources: setting("sources"),
    artifacts: setting("artifacts"),
    out: inWork("code"),
    namespace: setting("namespace") ?? "",
    solc: setting("solc"),
    evmVersion: setting("evmVersion"),
    optimizerRuns: runs === undefined ? undefined : Number(runs),
    viaIR: setting("viaIR")?.toLowerCase() === "true",
  });
  for (const warning of warnings) console.log(describe(warning));

  fs.rmSync(inWork("build-info"), { recursive: true, force: true });
  fs.mkdirSync(inWork("build-info"));
  const records = builds.map((build, index) => {
    const file = inWork("build-info", `${setting("assembly")}${index > 0 ? `.${index}` : ""}.json`);
    fs.writeFileSync(file, JSON.stringify(build));
    return file;
  });

  // The outputs are listed too, so that one that is deleted or edited is made again.
  for (const file of [...records, ...files.map((name) => inWork("code", name))]) readText(file);
  const escape = (/** @type {string} */ file) =>
    file.replace(/[%*?;$@]/g, (each) => `%${Buffer.from(each).toString("hex")}`);
  fs.writeFileSync(inWork("files.txt"), [...filesRead.keys()].map(escape).join("\n"));
  fs.writeFileSync(inWork("hashes.txt"), [...filesRead.values()].join("\n"));
} catch (error) {
  console.log(InputError.from(error).message);
  process.exitCode = 1;
}
