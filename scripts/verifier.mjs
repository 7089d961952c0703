// Writes verifier/verify.html. It is committed, so that an install from a git URL needs no build.
import fs from "node:fs";
import { buildPage, PAGE } from "./lib/verifier-page.mjs";

fs.writeFileSync(PAGE, buildPage());
