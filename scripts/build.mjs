import { build } from "./lib/steps.mjs";

await build();
console.error("The tool is at dist/waxseal, and the server at dist/waxseal-server.");
