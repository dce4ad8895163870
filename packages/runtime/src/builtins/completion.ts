// `--completion`, and the request that a completion script makes.
import type { CompletionHost } from "@tagline/completion";
import { COMPLETION_REQUEST, type Scan } from "@tagline/core";
import { inputsFromLayers, readLayers } from "../inputs.js";
import { createCommands } from "../instances.js";
import { listCommands, lookUp, rewriteArguments } from "../plugin-hooks.js";
import { createInvocation, type Invocation } from "../state.js";
import { regularFileReader } from "../value-files.js";
import { findBuiltinOption } from "./nodes.js";

/** What the completion engine needs of a run. `invocation` is an inspection. */
export function completionHost(invocation: Invocation): CompletionHost {
  const { grammar, io, secrets } = invocation.run;
  return {
    grammar,
    io,
    secrets,
    rewrite(argv) {
      invocation.progress = { argv };
      return rewriteArguments(invocation);
    },
    listCommands: () => listCommands(invocation),
    layers: (scan) => readLayers(invocation, scan),
    inputs: (layers) => inputsFromLayers(invocation, layers),
    createCommands: (scan) => createCommands(invocation, scan.path),
    readFile: regularFileReader(invocation.run),
    lookup: (option, path) => lookUp(invocation, option, path),
  };
}

export function isCompletionRequest({ run, parent, progress }: Invocation): boolean {
  return progress.argv[0] === COMPLETION_REQUEST && !parent && run.grammar.settings.builtins?.completion !== false;
}

export async function answerCompletionRequest({ run, progress: { argv } }: Invocation): Promise<number> {
  const isWholeProcess = Boolean(run.host.ownsProcess) && process.argv[2] === COMPLETION_REQUEST;
  const { answerRequest } = await import("@tagline/completion");
  const inspection = createInvocation(run, argv, { isInspection: true });
  return answerRequest(completionHost(inspection), argv.slice(1), isWholeProcess);
}

export async function answerCompletionOption({ run, progress }: Invocation, scan: Scan): Promise<number | undefined> {
  const occurrence = findBuiltinOption(scan, "completion");
  if (!occurrence) return undefined;
  const { answerOption } = await import("@tagline/completion");
  return answerOption(run.grammar, run.io, progress.argv, occurrence);
}
