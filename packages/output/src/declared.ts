// What a command's `output` tag means for `--columns`.
import { internalsOf } from "@tagline/core";
import type { OutputKey } from "@tagline/schema";
import { translatorFor } from "@tagline/terminal";
import { type Candidate, type CompletionRequest, type Context, DefinitionError, UsageError } from "tagline";
import { knownKey } from "./selection.js";

export interface DeclaredOutput {
  /** The keys of a row, with the dotted ones. */
  readonly keys: readonly OutputKey[];
  /** Whether a row may have a key. A map may have keys that are not listed. */
  allows(key: string): boolean;
}

/** Returns the running command's declared output, if it has the tag. */
export async function declaredOutput(ctx: Context): Promise<DeclaredOutput | undefined> {
  const command = internalsOf(ctx).commands().at(-1)?.node;
  if (!command?.output) return undefined;
  const { allowsKey, outputKeys, outputSchema } = await import("@tagline/schema");
  try {
    const schema = outputSchema(command.output, command.name);
    return { keys: outputKeys(schema).filter(({ inList }) => !inList), allows: (key) => allowsKey(schema, key) };
  } catch (error) {
    throw new DefinitionError((error as Error).message, { cause: error });
  }
}

/** Throws if `--columns` names a key that the command's `output` tag rules out. */
export async function checkColumns(ctx: Context, names: readonly string[]): Promise<void> {
  const declared = await declaredOutput(ctx);
  if (!declared) return;
  const known = declared.keys.map(({ key }) => key);
  const unknown = names.find((name) => knownKey(name, known) === undefined && !declared.allows(name));
  if (unknown === undefined) return;
  const { text } = translatorFor(ctx);
  throw new UsageError(text("invalid-choice.column", { name: { quoted: unknown } }), {
    kind: "invalid-choice",
    hint: text("hint.columns", { names: known.map((key) => ({ oneLine: key })) }),
  });
}

/** The completer of `--columns`. */
export async function completeColumns({ command }: CompletionRequest): Promise<Candidate[]> {
  const declared = await declaredOutput(command.ctx);
  return declared?.keys.map(({ key, description }) => ({ value: key, description })) ?? [];
}
