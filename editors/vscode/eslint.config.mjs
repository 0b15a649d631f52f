import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import typescript from "typescript-eslint";

/** The playground's scripts run in Node.js, and hand some functions to a browser. */
const GLOBALS = `Buffer ClipboardEvent DataTransfer DragEvent File MutationObserver URL Worker console
  document getComputedStyle getSelection localStorage performance process scrollY window`;
const scripts = {
  files: ["web/**/*.js", "web/*.mjs"],
  languageOptions: {
    globals: Object.fromEntries(GLOBALS.split(/\s+/).map((name) => [name, false])),
  },
};

// It is for all of `editors/`, from where `scripts/lint-editors` runs it.
export default defineConfig({ ignores: ["*/dist"] }, js.configs.recommended, scripts, {
  files: ["**/*.ts", "**/*.mts"],
  extends: [typescript.configs.strictTypeChecked, typescript.configs.stylisticTypeChecked],
  languageOptions: { parserOptions: { projectService: true } },
  rules: {
    "@typescript-eslint/no-confusing-void-expression": ["error", { ignoreArrowShorthand: true }],
    "@typescript-eslint/restrict-template-expressions": ["error", { allowNumber: true }],
    "@typescript-eslint/switch-exhaustiveness-check": "error",
    "@typescript-eslint/no-floating-promises": [
      "error",
      { allowForKnownSafeCalls: [{ from: "package", package: "node:test", name: "test" }] },
    ],
  },
});
