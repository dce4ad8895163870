import { watch as watchFolder } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { setTimeout } from "node:timers/promises";
import { CommandError, type Context, messageOf } from "@tagline/core";
import { findUp, isInside, libraryFolder, pathKind } from "@tagline/graph";
import type { CompilerOptions } from "./typescript/compile.js";

/** How long to wait for the rest of an editor's or git's changes. */
const QUIET = 100;

/** Builds now and after each change, until the run is stopped. A failure is reported, and the watch goes on. */
export async function watch(
  { signal, stderr, cwd }: Context,
  { entry, tsconfig }: CompilerOptions,
  out: string,
  build: (onInput: (file: string) => void) => Promise<void>,
): Promise<void> {
  const [inputs, folders] = [new Set<string>(), new Set<string>()];
  let wake = (): void => undefined;
  // Folders are watched, since an editor saves by replacing the file, and a new file may mend a failed build.
  const onInput = (file: string | undefined): void => {
    if (!file || libraryFolder(file)) return;
    const folder = dirname(file);
    inputs.add(file);
    if (folders.has(folder) || !pathKind(folder)) return;
    folders.add(folder);
    const watcher = watchFolder(folder, { signal }, (_, name) => {
      const path = join(folder, name ?? "");
      if (!pathKind(folder)) folders.delete(folder);
      if (inputs.has(path) || (/^[^.].*\.([cm]?[jt]sx?|json)$/.test(name ?? "") && !isInside(out, path))) wake();
    });
    watcher.on("error", () => folders.delete(folder));
  };
  signal.addEventListener("abort", () => wake());

  while (!signal.aborted) {
    const changed = new Promise<void>((done) => {
      wake = done;
    });
    for (const file of [entry, tsconfig ?? findUp(dirname(entry), "tsconfig.json")]) onInput(file);
    await build(onInput).catch((error: unknown) => {
      if (signal.aborted) return;
      // A program that does not compile has not been followed, so its files are known only from tsc's report.
      for (const [file] of messageOf(error).matchAll(/^.+?(?=\(\d+,\d+\): error)/gm)) onInput(resolve(cwd, file));
      const hint = error instanceof CommandError && error.hint ? `hint: ${error.hint}\n` : "";
      stderr.write(`error: ${messageOf(error)}\n${hint}`);
    });
    await changed;
    await setTimeout(QUIET);
  }
}
