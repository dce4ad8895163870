// Fails when a report in api/ no longer matches the declarations in dist/. With --update it rewrites the reports.
import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { spawnSync } from "node:child_process";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { CompilerState, Extractor, ExtractorConfig } from "@microsoft/api-extractor";
import { DIST, ENTRIES, ROOT } from "./layout.mjs";

const API = join(ROOT, "api");

const declarationFile = (name) => join(DIST, `${name}.entry.d.cts`);
const FILES = ENTRIES.map(({ name }) => declarationFile(name));

function createConfig(name, folder) {
  const compilerOptions = { target: "ES2023", module: "NodeNext", types: ["node"], strict: true, skipLibCheck: true };
  return ExtractorConfig.prepare({
    packageJsonFullPath: join(ROOT, "package.json"),
    configObject: {
      projectFolder: ROOT,
      mainEntryPointFilePath: declarationFile(name),
      compiler: { overrideTsconfig: { compilerOptions, files: FILES } },
      newlineKind: "lf",
      apiReport: {
        enabled: true,
        reportFileName: name,
        reportFolder: folder,
        reportTempFolder: join(folder, "temp"),
        // The steps by which a public type is computed are promises too. What other entries reach is in this report.
        includeForgottenExports: name === "index",
      },
      messages: {
        compilerMessageReporting: { default: { logLevel: "error" } },
        extractorMessageReporting: { default: { logLevel: "none" } },
        tsdocMessageReporting: { default: { logLevel: "none" } },
      },
    },
  });
}

/** Writes each entry's report into a folder. */
function extract(folder) {
  const configs = ENTRIES.map(({ name }) => createConfig(name, folder));
  const typescriptCompilerFolder = join(ROOT, "node_modules/typescript");
  const compilerState = CompilerState.create(configs[0], { additionalEntryPoints: FILES, typescriptCompilerFolder });
  const messageCallback = (message) => {
    message.handled = message.logLevel !== "error";
  };
  for (const config of configs) {
    const { succeeded } = Extractor.invoke(config, { localBuild: true, compilerState, messageCallback });
    if (!succeeded) throw new Error(`API Extractor failed on ${config.mainEntryPointFilePath}`);
  }
  rmSync(join(folder, "temp"), { recursive: true });
}

const { update } = parseArgs({ options: { update: { type: "boolean" } } }).values;
if (!FILES.every(existsSync)) {
  console.error("dist/ has no declarations; run `npm run build` first");
  process.exit(1);
}

const fresh = mkdtempSync(join(tmpdir(), "tagline-api-"));
try {
  extract(fresh);
  mkdirSync(API, { recursive: true });
  const read = (path) => (existsSync(path) ? readFileSync(path, "utf8") : undefined);
  const names = new Set([...readdirSync(API), ...readdirSync(fresh)]);
  const stale = [...names].filter(
    (name) => name.endsWith(".api.md") && read(join(API, name)) !== read(join(fresh, name)),
  );
  if (update) {
    for (const name of stale) {
      const text = read(join(fresh, name));
      if (text === undefined) rmSync(join(API, name));
      else writeFileSync(join(API, name), text);
      console.log(`updated api/${name}`);
    }
  } else if (stale.length) {
    spawnSync("git", ["--no-pager", "diff", "--no-index", API, fresh], { stdio: "inherit" });
    console.error(`stale in api/: ${stale.join(", ")}\nIf the change is meant, run \`npm run api:update\`.`);
    process.exitCode = 1;
  } else console.log("The API reports are up to date.");
} finally {
  rmSync(fresh, { recursive: true, force: true });
}
