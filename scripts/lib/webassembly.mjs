import path from "node:path";
import { chromium } from "playwright-core";
import { inRoot } from "./paths.mjs";
import { run } from "./run.mjs";

const PROJECT = "Waxseal.Primitives.Browser";

/** The page's requests are answered from the build's folder, so nothing listens here. */
const ORIGIN = "http://localhost";

/**
 * Builds Waxseal.Primitives into a WebAssembly program, and has it check the vectors in Chromium.
 * @param {string} executablePath Chromium.
 * @returns {Promise<import("./suite.mjs").Counts>}
 */
export async function checkVectorsInBrowser(executablePath) {
  await run("dotnet", ["build", inRoot("tests", PROJECT), "-c", "Release", "-v", "quiet"], { capture: true });
  const site = inRoot(".build/dotnet/bin", PROJECT, "release/wwwroot");

  const browser = await chromium.launch({ executablePath });
  try {
    const page = await browser.newPage();
    /** @type {string[]} */
    const lines = [];
    page.on("console", (message) => lines.push(message.text()));
    await page.route("**/*", (route) => {
      const { pathname } = new URL(route.request().url());
      return route.fulfill(
        pathname === "/" ? { contentType: "text/html", body: "" } : { path: path.join(site, pathname) },
      );
    });
    await page.goto(ORIGIN);
    const exitCode = await page.evaluate(async (runtime) => {
      const { dotnet } = await import(runtime);
      return (await dotnet.create()).runMain();
    }, "/_framework/dotnet.js");

    const failures = lines.filter((line) => line.startsWith("fail "));
    if (exitCode !== 0) failures.push(`The program ended with ${exitCode}.`);
    for (const failure of failures) console.error(failure);
    return { passed: lines.filter((line) => line.startsWith("pass ")).length, failed: failures.length };
  } finally {
    await browser.close();
  }
}
