import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("..", import.meta.url));
export const DIST = join(ROOT, "dist");
export const MANIFEST = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));

export const sourceFile = (workspace, file) => join(ROOT, "packages", workspace, "src", file);

export const WORKSPACES = readdirSync(join(ROOT, "packages")).filter((name) =>
  existsSync(sourceFile(name, "index.ts")),
);

/** These share the bundle "core", the one file that every run loads. Each other workspace is a file of its own. */
export const ALWAYS_LOADED = ["core", "runtime"];

export const bundleName = (workspace) => (ALWAYS_LOADED.includes(workspace) ? "core" : workspace);

/** A workspace with a public.ts is an import for users: `tagline` for the runtime, else `tagline/<workspace>`. */
export const ENTRIES = WORKSPACES.filter((name) => existsSync(sourceFile(name, "public.ts"))).map((workspace) => ({
  workspace,
  name: workspace === "runtime" ? "index" : workspace,
}));
