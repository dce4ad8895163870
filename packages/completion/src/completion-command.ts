import { lstatSync } from "node:fs";
import { basename } from "node:path";
import {
  Command,
  conversionFor,
  convertItem,
  type Grammar,
  internalsOf,
  type Io,
  message,
  Option,
  type OptionOccurrence,
  Positional,
  Refusal,
  SHELL_NAMES,
  valueInputs,
} from "@tagline/core";
import { createTranslator } from "@tagline/terminal";
import { detectShell, install, uninstall } from "./install.js";
import { ordinaryScript, type ShellName } from "./shells/table.js";

/** The name that the user types: that of the symbolic link by which the program was started, or else its own. */
function typedName(grammar: Grammar, argv: readonly string[]): string {
  const [, entry = "", ...args] = process.argv;
  const isProcess = args.length === argv.length && args.every((argument, index) => argument === argv[index]);
  const isCommand = isProcess && !/\.[cm]?[jt]s$/.test(entry);
  try {
    return isCommand && lstatSync(entry).isSymbolicLink() ? basename(entry) : grammar.root.name;
  } catch {
    return grammar.root.name;
  }
}

/** `tool completion [SHELL] [--install | --uninstall] [--name NAME]` */
export class CompletionCommand extends Command {
  @Option({ type: "boolean", xor: "action", env: false, description: "Write the script where the shell loads it from" })
  install = false;

  @Option({ type: "boolean", xor: "action", env: false, description: "Remove the installed script" })
  uninstall = false;

  @Option({
    type: "string",
    env: false,
    valueName: "NAME",
    description: "The name that you type to run the program",
    validate(name: string) {
      if (/[/\\\p{Cc}]|^\.{0,2}$/u.test(name)) throw new Refusal(message("expected.command-name"));
    },
  })
  name?: string;

  @Positional({ type: "string", choices: SHELL_NAMES, description: "The shell, if not your own" })
  shell?: ShellName;

  override execute(): void {
    const { ctx } = this;
    const { grammar, argv } = internalsOf(ctx);
    const name = this.name ?? typedName(grammar, argv());
    const translator = createTranslator(grammar.settings, ctx.env);
    const shell = this.shell ?? detectShell(ctx.env, translator, { takesName: true });
    if (this.install) install({ name, shell, io: ctx, translator });
    else if (this.uninstall) uninstall({ name, shell, io: ctx, translator });
    else ctx.stdout.write(ordinaryScript(name, shell));
  }
}

/** `tool --completion SHELL|install|uninstall`, which a program with no subcommands has too. */
export async function answerOption(
  grammar: Grammar,
  io: Io,
  argv: readonly string[],
  { option, name, text }: OptionOccurrence,
): Promise<number> {
  const holder = { instance: new CompletionCommand(), warnings: [] };
  const conversion = conversionFor(holder, option, valueInputs(grammar.settings, io));
  const choice = (await convertItem(conversion, { text, name })) as ShellName | "install" | "uninstall";
  const programName = typedName(grammar, argv);
  if (choice === "install" || choice === "uninstall") {
    const translator = createTranslator(grammar.settings, io.env);
    const shell = detectShell(io.env, translator, { takesName: false });
    const action = choice === "install" ? install : uninstall;
    action({ name: programName, shell, io, translator });
  } else {
    io.stdout.write(ordinaryScript(programName, choice));
  }
  return 0;
}
