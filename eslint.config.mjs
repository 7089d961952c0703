import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: [".build/", "dist/", "coverage/", "**/bin/", "**/obj/"] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ["verifier/page/**", "apps/*/wwwroot/**", "tests/verifier/**", "tests/pages/**"],
    languageOptions: { globals: globals.browser },
  },
  { files: ["**/*.js"], languageOptions: { sourceType: "commonjs" } },
];
