import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import ts from "typescript-eslint";

const NODE_GLOBALS = [
  "Buffer",
  "URL",
  "clearInterval",
  "clearTimeout",
  "console",
  "performance",
  "process",
  "setImmediate",
  "setInterval",
  "setTimeout",
];

const ONE_STEP_TO_A_STATEMENT = {
  "no-nested-ternary": "error",
  "no-restricted-syntax": [
    "error",
    { selector: "SequenceExpression", message: "Write one statement for each step, not a comma operator." },
    {
      selector:
        ":not(ExpressionStatement, ForStatement) > AssignmentExpression, ForStatement > AssignmentExpression.test",
      message: "Give the assignment a statement of its own.",
    },
  ],
};

export default defineConfig(
  { ignores: ["**/dist/", "**/.cache/", "coverage/"] },
  js.configs.recommended,
  ts.configs.recommended,
  { languageOptions: { globals: Object.fromEntries(NODE_GLOBALS.map((name) => [name, "readonly"])) } },
  { rules: { "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_", ignoreRestSiblings: true }] } },
  {
    files: ["packages/*/src/**/*.ts", "examples/*/src/**/*.ts"],
    languageOptions: { parserOptions: { project: "./tsconfig.json", tsconfigRootDir: import.meta.dirname } },
    rules: {
      "@typescript-eslint/await-thenable": "error",
      "@typescript-eslint/no-floating-promises": "error",
      "@typescript-eslint/no-misused-promises": "error",
    },
  },
  {
    files: ["packages/*/src/**/*.ts", "examples/*/src/**/*.ts", "scripts/**"],
    rules: ONE_STEP_TO_A_STATEMENT,
  },
  {
    files: ["packages/*/src/**/*.ts"],
    rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
  },
);
