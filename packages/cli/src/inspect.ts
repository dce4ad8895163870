// Reading a program's tree means running its entry file, up to the call of `run`. That is done in a process of its own,
// so that nothing the file starts, prints or changes can reach this one.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { CommandError, type Io } from "@tagline/core";
import { bundle, loadedLater, wrap } from "./build/bundle.js";
import type { Compilation } from "./build/compile.js";
import type { Description, Product } from "./inspect-child.js";
import { inTemporaryFolder } from "./temporary.js";

const TIME_LIMIT = 120_000;
/** Node's own report of a crash begins with the line of code, which in a bundle is the whole program. */
const BRIEF_CRASH = `process.on("uncaughtException", (error) => { console.error(String(error)); process.exit(1); });`;

/** Loads a program without running a command, and gives the files of one product. */
export async function inspect(
  compilation: Compilation,
  externals: readonly string[],
  product: Product,
  env: Io["env"],
): Promise<Description> {
  const { code } = await bundle(compilation, externals, {
    entry: (specifier, file) =>
      loadedLater(file) + (specifier === "tagline" ? "module.exports = { ...module.exports, run: $describe };" : ""),
  });
  return inTemporaryFolder((folder) => {
    const [script, answer] = [join(folder, "inspect.cjs"), join(folder, "answer.json")];
    const [self, ...request] = [__filename, product, answer].map((text) => JSON.stringify(text));
    const prelude = `${BRIEF_CRASH} process.argv[1] = file; const $describe = (root, settings) => require(${self}).describeProgram(root, settings, ${request.join()});`;
    writeFileSync(script, wrap(code, JSON.stringify(compilation.entry), prelude));
    const { stderr, error } = spawnSync(process.execPath, [script], {
      env,
      stdio: ["ignore", "ignore", "pipe"],
      encoding: "utf8",
      timeout: TIME_LIMIT,
      killSignal: "SIGKILL",
    });

    if (!existsSync(answer)) {
      const said = (error?.message ?? stderr).trimEnd();
      throw new CommandError(
        said ? `the program failed while it was loading\n${said}` : "the entry file ended without calling run",
        {
          kind: "no-run",
          hint: said
            ? "if a package cannot be bundled, name it with --external"
            : 'end it with: await run(Root, { name: "…" })',
        },
      );
    }
    const description = JSON.parse(readFileSync(answer, "utf8")) as Description;
    if (description.errors.length)
      throw new CommandError(["the program is not well defined", ...description.errors].join("\n"), {
        kind: "definition",
      });
    return description;
  });
}
