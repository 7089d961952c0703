import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";

/**
 * @typedef {object} Service
 * @property {string} variable Names its executable. A suite that needs the service is given it.
 * @property {string[]} programs Its names on PATH.
 * @property {() => string[]} [elsewhere] Folders to search after PATH.
 * @property {(version: string) => boolean} [accepts] Judges what `--version` prints.
 * @property {string} advice
 */

/** Debian keeps the server's programs off PATH. */
const DEBIAN_POSTGRES = "/usr/lib/postgresql";

/** @satisfies {Record<string, Service>} */
export const SERVICES = {
  PostgreSQL: {
    variable: "WAXSEAL_INITDB",
    programs: ["initdb"],
    elsewhere: () =>
      (fs.existsSync(DEBIAN_POSTGRES) ? fs.readdirSync(DEBIAN_POSTGRES) : [])
        .sort((a, b) => Number(b) - Number(a))
        .map((version) => path.join(DEBIAN_POSTGRES, version, "bin")),
    accepts: (version) => Number(version.match(/\d+/)?.[0]) >= 15,
    advice: 'Install version 15 or later of the server, as with "apt-get install postgresql"',
  },
  Python: {
    variable: "WAXSEAL_PYTHON",
    programs: ["python3", "python"],
    accepts: (version) => version.startsWith("Python 3."),
    advice: 'Install version 3, as with "apt-get install python3"',
  },
  Chromium: {
    variable: "WAXSEAL_CHROMIUM",
    programs: ["chromium", "chromium-browser", "google-chrome"],
    advice: 'Install it, as with "apt-get install chromium"',
  },
  "Node 22": {
    variable: "WAXSEAL_NODE22",
    programs: ["node"],
    accepts: (version) => parseInt(version.slice(1)) >= 22,
    advice: 'Install it or a later one, as with "micromamba create -n node22 -c conda-forge nodejs=22"',
  },
};

/**
 * @param {Service} service
 * @returns {string | undefined} Its executable.
 */
export function locate({ variable, programs, elsewhere = () => [], accepts = () => true }) {
  const folders = [...(process.env.PATH ?? "").split(path.delimiter), ...elsewhere()];
  const suffix = process.platform === "win32" ? ".exe" : "";
  const chosen = process.env[variable];
  const candidates = chosen ? [chosen] : folders.flatMap((f) => programs.map((name) => path.join(f, name + suffix)));
  return candidates
    .map((file) => path.resolve(file))
    .find((file) => {
      const { status, stdout } = spawnSync(file, ["--version"], { encoding: "utf8" });
      return status === 0 && accepts(stdout);
    });
}
