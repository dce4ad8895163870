// `--help`, `--version`, and the tag `helpIfEmpty`.
import { type CommandNode, loadDefaultChain, pathNodes, type Scan, versionOf } from "@tagline/core";
import { hasHook, listCommands, reviseHelp } from "../plugin-hooks.js";
import { ensurePluginOptions } from "../plugin-options.js";
import type { Invocation, Run } from "../state.js";
import { findBuiltinOption } from "./nodes.js";

/** Prints the help of the last command on a path, or this text in its place, through the plugins' `help` hooks. */
export async function printHelp(invocation: Invocation, path: readonly CommandNode[], text?: string): Promise<number> {
  const { grammar, io } = invocation.run;
  if (hasHook(invocation, "help") || hasHook(invocation, "listCommands")) await ensurePluginOptions(invocation);
  let page = text;
  if (page === undefined) {
    const listed = path.length === 1 ? await listCommands(invocation) : [];
    const { helpText } = await import("@tagline/help");
    page = await helpText(grammar, path, io, listed);
  }
  io.stdout.write(await reviseHelp(invocation, page, path));
  return 0;
}

async function printVersion({ grammar: { root, settings }, io }: Run): Promise<number> {
  const version = String(await versionOf(settings));
  const { format } = settings.builtins?.version || {};
  const text = format ? String(format(version, root.name)) : `${root.name} ${version}`;
  io.stdout.write(format && text.endsWith("\n") ? text : `${text}\n`);
  return 0;
}

export function answerHelpOptions(invocation: Invocation, scan: Scan): Promise<number> | undefined {
  if (findBuiltinOption(scan, "help")) {
    // The help of some other command would pass for that of the one that was mistyped.
    if (scan.problem?.kind === "unknown-command") return undefined;
    return printHelp(invocation, pathNodes(scan).slice(0, scan.namedDepth + 1));
  }
  return findBuiltinOption(scan, "version") && printVersion(invocation.run);
}

/** Prints help if nothing follows a command's name, and it or a default command below it has `helpIfEmpty`. */
export async function answerEmptyLine(invocation: Invocation, scan: Scan): Promise<number | undefined> {
  const endsWithName = scan.roles.length === 0 || scan.roles.at(-1) === "command";
  if (!endsWithName || scan.problem) return undefined;
  const named = pathNodes(scan).slice(0, scan.namedDepth + 1);
  if (named.at(-1)!.helpIfEmpty) return printHelp(invocation, named);
  const defaults = await loadDefaultChain(named.at(-1)!);
  // A command's help also shows the arguments and options of its default commands.
  return defaults.some((node) => node.helpIfEmpty) ? printHelp(invocation, named) : undefined;
}
