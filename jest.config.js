// Tests import the source. Those that start a process use dist/, which `npm test` builds first.
export default {
  roots: ["packages", "examples", "test"],
  testMatch: ["**/*.test.ts"],
  testTimeout: 60_000,
  transform: { "\\.[jt]s$": ["ts-jest", { tsconfig: "<rootDir>/test/tsconfig.json" }] },
  // These libraries are ES modules only, so they are compiled along with the tests.
  transformIgnorePatterns: ["/dist/[^/]*\\.cjs$", "/node_modules/(?!chalk|fast-string-|@scure|@noble)"],
  moduleNameMapper: {
    "^tagline$": "<rootDir>/packages/runtime/src/public.ts",
    "^tagline/([\\w-]+)$": "<rootDir>/packages/$1/src/public.ts",
    "^@tagline/([\\w-]+)$": "<rootDir>/packages/$1/src/index.ts",
    "^#support/(.+)$": "<rootDir>/test/support/$1.ts",
    "^(\\.\\.?/.*)\\.js$": "$1",
  },
};
