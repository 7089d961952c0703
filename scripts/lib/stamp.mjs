// Records what a build was made from and what it left, so that it can be skipped without asking MSBuild.
import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { filesUnder, relativeName } from "../../harness/Waxseal.Build/generator/files.mjs";

/** @typedef {Record<string, string>} Marks What tells one version of a file from another, by the file's name. */

export class Stamp {
  /** @type {string} */
  #file;
  /** @type {string} */
  #root;
  /** @type {{ inputs: Marks, outputs: Marks }} */
  #last;

  /**
   * @param {string} file Where the record is kept.
   * @param {string} root The folder that inputs and outputs are named from.
   */
  constructor(file, root) {
    [this.#file, this.#root] = [file, root];
    try {
      this.#last = JSON.parse(fs.readFileSync(file, "utf8"));
    } catch {
      this.#last = { inputs: {}, outputs: {} };
    }
  }

  /**
   * Inputs are told by their content, as a copy or an archive may give a changed file an old date.
   * @param {string[]} names Files and folders.
   * @returns {Marks}
   */
  read(names) {
    const files = names.flatMap((name) => filesAt(path.join(this.#root, name)));
    return this.#marks(files, (file) => createHash("sha256").update(fs.readFileSync(file)).digest("base64"));
  }

  /** @param {Marks} inputs */
  isCurrent(inputs) {
    const outputs = Object.entries(this.#last.outputs);
    return (
      outputs.length > 0 &&
      JSON.stringify(inputs) === JSON.stringify(this.#last.inputs) &&
      outputs.every(([name, mark]) => sizeAndTime(path.join(this.#root, name)) === mark)
    );
  }

  /**
   * MSBuild goes by dates, so before it runs each changed input gets today's.
   * @param {Marks} inputs
   */
  touchChanged(inputs) {
    const now = new Date();
    for (const [name, mark] of Object.entries(this.#last.inputs)) {
      if (name in inputs && inputs[name] !== mark) fs.utimesSync(path.join(this.#root, name), now, now);
    }
  }

  removeOutputs() {
    for (const name of Object.keys(this.#last.outputs)) fs.rmSync(path.join(this.#root, name), { force: true });
  }

  /**
   * @param {Marks} inputs As they were read before the build, so that an edit during it counts as a change.
   * @param {string[]} outputs Full paths.
   */
  save(inputs, outputs) {
    this.#last = { inputs, outputs: this.#marks(outputs, sizeAndTime) };
    fs.mkdirSync(path.dirname(this.#file), { recursive: true });
    fs.writeFileSync(this.#file, JSON.stringify(this.#last));
  }

  /**
   * @param {string[]} files
   * @param {(file: string) => string} markOf
   */
  #marks(files, markOf) {
    return Object.fromEntries(files.map((file) => [relativeName(this.#root, file), markOf(file)]));
  }
}

/** @param {string} place */
function filesAt(place) {
  const found = fs.statSync(place, { throwIfNoEntry: false });
  return found?.isDirectory() ? filesUnder(place) : found ? [place] : [];
}

/** @param {string} file */
function sizeAndTime(file) {
  const found = fs.statSync(file, { throwIfNoEntry: false });
  return found ? `${found.size} ${found.mtimeMs}` : "";
}
