import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { run } from "../lib/run.mjs";
import { writeNuGetConfig } from "./nuget-config.mjs";
import { scratchFolder, version } from "./stranger.mjs";

/**
 * The SDK's template for each package that does not go into a console program. Null for a tool.
 * @type {Record<string, string | null>}
 */
const TEMPLATES = {
  "Waxseal.Cli": null,
  "Waxseal.Server": null,
  "Waxseal.Build": "classlib",
  "Waxseal.Harness.NUnit": "nunit",
  "Waxseal.Harness.Xunit": "xunit",
  "Waxseal.Hosting": "worker",
  "Waxseal.PostgreSql": "web",
};

/** @type {Record<string, { namespace: string, attribute: string }>} */
const FRAMEWORKS = {
  nunit: { namespace: "Waxseal.Harness.NUnit", attribute: "Test" },
  xunit: { namespace: "Waxseal.Harness.Xunit", attribute: "Fact" },
};

/**
 * Adds each package to the SDK's own template, unedited, and builds it. A package that asks for a newer version of
 * something than the template does fails here. The test templates then run a test on a node.
 * @param {import("./stranger.mjs").Stranger} stranger
 */
export async function checkTemplates({ feed, env: { NUGET_PACKAGES } }) {
  // What the templates ask for comes from the user's own sources.
  const cwd = scratchFolder("waxseal templates ");
  await writeNuGetConfig(cwd, feed, "user's");
  /** @param {string[]} args */
  const dotnet = (...args) => run("dotnet", args, { cwd, env: { NUGET_PACKAGES }, capture: true });

  const suffix = `.${version}.nupkg`;
  const names = fs.readdirSync(feed).flatMap((file) => (file.endsWith(suffix) ? file.slice(0, -suffix.length) : []));
  const projects = [];
  for (const name of names.filter((each) => TEMPLATES[each] !== null)) {
    const template = TEMPLATES[name] ?? "console";
    const project = `Uses${name.replaceAll(".", "")}`;
    await dotnet("new", template, "-o", project, "--no-restore");
    await dotnet("add", project, "package", name, "--version", version, "--no-restore");
    if (template in FRAMEWORKS) fs.writeFileSync(path.join(cwd, project, "Payments.cs"), testFor(FRAMEWORKS[template]));
    projects.push(`<Project Path="${project}/${project}.csproj" />`);
  }
  fs.writeFileSync(path.join(cwd, "All.slnx"), `<Solution>${projects.join("")}</Solution>`);

  // NU16xx: a version was lowered, or could not be met exactly.
  assert.doesNotMatch(await dotnet("build", "All.slnx"), /warning NU16/);
  const tested = await dotnet("test", "All.slnx", "--no-build");
  assert.equal(tested.match(/Passed: +3\b/g)?.length, Object.keys(FRAMEWORKS).length, tested);
}

/** @param {{ namespace: string, attribute: string }} framework */
function testFor({ namespace, attribute }) {
  return `using Waxseal.Harness;
using ${namespace};

public class Payments : ChainTest
{
    [${attribute}]
    public async Task APayment_Arrives() => await Alice.SendAsync(Bob, 5).ShouldChangeBalance(Bob, 5);

    [${attribute}]
    public async Task DealtTokens_CanBeSpent()
    {
        var token = await HostileToken.DeployAsync(Node);
        await Node.DealAsync(token, Alice, 5);
        await token.TransferAsync(Alice, Bob, 5);
    }
}
`;
}
