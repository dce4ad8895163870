// Tests import the source. There are four projects:
//   unit     needs no build, no shell and no git history
//   process  starts programs, which use dist/
//   package  installs the packed package, and downloads from npm and conda-forge
//   wine     runs Node for Windows, and only through .ci/wine
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join, sep } from "node:path";

const ROOT = import.meta.dirname;

function testsIn(folder) {
  if (!existsSync(join(ROOT, folder))) return [];
  const names = readdirSync(join(ROOT, folder)).filter((name) => name.endsWith(".test.ts"));
  return names.map((name) => join(ROOT, folder, name).replaceAll(sep, "/"));
}

/** Whether a file, or one that it imports by a relative path, uses the support for processes. */
function startsProcesses(file) {
  const text = readFileSync(file, "utf8");
  if (/"(#support\/(processes|terminal|released)|node:child_process)"/.test(text)) return true;
  const imports = [...text.matchAll(/^import .* from "(\.[^"]*)\.js";$/gm)];
  const files = imports.map(([, path]) => join(dirname(file), `${path}.ts`));
  return files.some((each) => !each.includes("/src/") && existsSync(each) && startsProcesses(each));
}

const folders = ["packages", "examples"].flatMap((parent) =>
  readdirSync(join(ROOT, parent)).map((name) => join(parent, name, "test")),
);
const allTests = [...folders, "test"].flatMap(testsIn);
const packageTests = allTests.filter((file) => file.endsWith(".package.test.ts"));
const tests = allTests.filter((file) => !packageTests.includes(file));

const shared = {
  roots: ["packages", "examples", "test"],
  setupFilesAfterEnv: ["<rootDir>/test/support/release-storages.ts"],
  transform: { "\\.[jt]s$": ["ts-jest", { tsconfig: "<rootDir>/test/tsconfig.json" }] },
  // These libraries are ES modules only, so they are compiled along with the tests.
  transformIgnorePatterns: ["/dist/[^/]*\\.cjs$", "/node_modules/(?!fast-string-|@scure|@noble)"],
  moduleNameMapper: {
    "^tagline$": "<rootDir>/packages/runtime/src/public.ts",
    "^tagline/([\\w-]+)$": "<rootDir>/packages/$1/src/public.ts",
    "^@tagline/([\\w-]+)$": "<rootDir>/packages/$1/src/index.ts",
    "^#support/(.+)$": "<rootDir>/test/support/$1.ts",
    "^(\\.\\.?/.*)\\.js$": "$1",
  },
};

const usesBuild = { ...shared, globalSetup: "<rootDir>/test/support/build-if-stale.mjs" };

export default {
  testTimeout: 60_000,
  maxWorkers: "100%",
  projects: [
    { ...shared, displayName: "unit", testMatch: tests.filter((file) => !startsProcesses(file)) },
    { ...usesBuild, displayName: "process", testMatch: tests.filter(startsProcesses) },
    { ...usesBuild, displayName: "package", testMatch: packageTests },
    { ...usesBuild, displayName: "wine", testMatch: ["**/test/*.wine.ts"] },
  ],
};
