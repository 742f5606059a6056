// Paths are relative to `crates/`, where `npm run lint` runs ESLint so that it sees both pages.

import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["*/page/bundle.js"] },
  js.configs.recommended,
  { rules: { eqeqeq: "error", "prefer-const": "error" } },
  { languageOptions: { globals: globals.browser } },
  { files: ["*/page/*.js", "*/page/test/*.js"], languageOptions: { globals: globals.node } },
];
