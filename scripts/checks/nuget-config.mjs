import fs from "node:fs";
import path from "node:path";
import { run } from "../lib/run.mjs";

const QUIET = { capture: true, env: { DOTNET_CLI_UI_LANGUAGE: "en" } };

/**
 * Writes a nuget.config under which Waxseal comes only from a folder of packed packages, and never from a source or a
 * cache that holds an earlier build of the same version.
 * @param {string} folder
 * @param {string} feed
 * @param {"restored" | "user's"} others Where all else comes from: what restoring the solution has already fetched,
 *   which needs no network, or the user's own sources.
 */
export async function writeNuGetConfig(folder, feed, others) {
  const sources = [`<add key="waxseal" value="${escape(feed)}" />`];
  let keys = ["restored"];
  if (others === "restored") {
    const cache = await run("dotnet", ["nuget", "locals", "global-packages", "--list"], QUIET);
    sources.unshift(
      "<clear />",
      `<add key="restored" value="${escape(cache.slice(cache.indexOf(":") + 1).trim())}" />`,
    );
  } else {
    const listed = await run("dotnet", ["nuget", "list", "source"], { ...QUIET, cwd: folder });
    keys = [...listed.matchAll(/^ *\d+\. +(.+) \[Enabled\]/gm)].map(([, key]) => key);
  }
  const config = `<configuration>
  <packageSources>${sources.join("")}</packageSources>
  <packageSourceMapping>
    <clear />
    <packageSource key="waxseal"><package pattern="Waxseal.*" /></packageSource>
    ${keys.map((key) => `<packageSource key="${escape(key)}"><package pattern="*" /></packageSource>`).join("")}
  </packageSourceMapping>
</configuration>`;
  fs.writeFileSync(path.join(folder, "nuget.config"), config);
}

/** @param {string} text */
function escape(text) {
  return text.replaceAll("&", "&amp;").replaceAll('"', "&quot;").replaceAll("<", "&lt;");
}
