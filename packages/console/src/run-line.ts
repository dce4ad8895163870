import {
  CommandError,
  expectsCommand,
  type Grammar,
  type Io,
  loadPath,
  type RunOptions,
  type Scan,
  scanArguments,
} from "@tagline/core";
import { topicsOf, topicText } from "@tagline/help";
import {
  createGrammar,
  createInvocation,
  createProgram,
  createRun,
  type Host,
  printHelp,
  runEmbedded,
  withPublicErrors,
} from "@tagline/runtime";
import { createTranslator } from "@tagline/terminal";
import { ExitCommand } from "./controls.js";
import type { OpenMenu } from "./menu.js";
import type { MenuState } from "./settings.js";

/** The built-in command that a line starts with, where the root has no commands or wants its own arguments first. */
async function shadowedBuiltin(grammar: Grammar, [first]: readonly string[]): Promise<string | undefined> {
  if (expectsCommand(await scanArguments(grammar, []))) return undefined;
  return grammar.builtinCommands.find(({ name }) => name === first)?.name;
}

function refuseWithheld({ withheld, grammar }: OpenMenu, { path }: Scan, { env }: Io): void {
  const depth = path.findIndex(({ node }) => withheld.has(node));
  if (depth < 0) return;
  const names = path.slice(1, depth + 1).map(({ node }) => node.name);
  const text = createTranslator(grammar.settings, env).text("console.unavailable", {
    command: { quoted: names.join(" ") },
  });
  throw new CommandError(text, { kind: "unavailable", exitCode: grammar.settings.usageExitCode ?? 2 });
}

/** Runs one line's arguments, and returns the exit code. */
export async function runLine(
  menu: OpenMenu,
  argv: readonly string[],
  { values }: MenuState,
  io: Io & RunOptions,
  host: Host,
): Promise<number> {
  const { program, grammar, leading } = menu;
  const builtin = await shadowedBuiltin(grammar, argv);
  if (builtin === "help") {
    const topic = argv.length === 2 && new Map(topicsOf(grammar)).get(argv[1]!);
    const invocation = createInvocation(createRun(program, grammar, io), []);
    if (topic) return printHelp(invocation, [grammar.root], await topicText(grammar, topic, io));
    return printHelp(invocation, await withPublicErrors(invocation, loadPath(grammar, argv.slice(1))));
  }
  if (builtin === "exit") {
    const { messages, usageExitCode } = grammar.settings;
    const alone = createGrammar(ExitCommand, { name: builtin, messages, usageExitCode });
    return (await runEmbedded(createProgram(alone), alone, argv.slice(1), io, host)).exitCode;
  }
  const layers: Host["layers"] = (scan) => {
    refuseWithheld(menu, scan, io);
    return menu.layers(scan, values);
  };
  return (await runEmbedded(program, grammar, [...leading, ...argv], io, { ...host, layers })).exitCode;
}
