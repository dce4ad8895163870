import { type Context, message, problem } from "@tagline/core";
import { formatForPath, readConfigFile, sampleFile, tryStat } from "@tagline/config-read";
import { translatorFor } from "@tagline/terminal";
import { findTarget, readerFor, warn } from "../run-config.js";
import { updatePlace } from "../save.js";
import { collectRows } from "./list.js";

/** Opens the file in the user's editor, and then reports what is wrong with it. A new file starts as a sample. */
export async function edit(ctx: Context, isProject: boolean): Promise<void> {
  const reader = readerFor(ctx);
  const { root } = reader.grammar;
  const place = findTarget(ctx, isProject);
  // The default editor needs a terminal, and would wait for ever without one.
  const hasEditor = ctx.env["VISUAL"]?.trim() || ctx.env["EDITOR"]?.trim() || ctx.stdin.isTTY;
  if (!hasEditor) throw problem(message("config.no-editor", { file: { oneLine: place.name } }));

  if (!tryStat(place.path)) {
    const format = formatForPath(place.path) ?? "toml";
    const sample = await sampleFile(root, format, translatorFor(ctx), (option) => !isProject || option.project);
    await updatePlace(ctx, place, {
      isPrivate: !isProject,
      edit: (old) => Promise.resolve(old.length ? old : Buffer.from(sample)),
    });
  }
  const { runEditor } = await import("@tagline/ask");
  await runEditor(ctx, place.path);

  const view = { files: [await readConfigFile(reader, place)], isOnlySource: true, warnings: [] };
  await collectRows(ctx, view, [root], []);
  warn(ctx, view.warnings);
}
