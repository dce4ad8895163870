import { lstatSync } from "node:fs";
import { basename } from "node:path";
import {
  Command,
  conversionFor,
  convertItem,
  type Grammar,
  internalsOf,
  type Io,
  Option,
  type OptionOccurrence,
  Positional,
  SHELL_NAMES,
  valueInputs,
} from "@tagline/core";
import { detectShell, install, uninstall } from "./install.js";
import { scriptOf, type ShellName } from "./shells/table.js";

/** The name that the user types: that of the symbolic link by which the program was started, or else its own. */
function typedName(grammar: Grammar, argv: readonly string[]): string {
  const [, entry = "", ...words] = process.argv;
  const isProcess = words.length === argv.length && words.every((word, at) => word === argv[at]);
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
      if (/[/\\\p{Cc}]|^\.{0,2}$/u.test(name)) throw new Error("expected a command's name, without a folder");
    },
  })
  name?: string;

  @Positional({ type: "string", choices: SHELL_NAMES, description: "The shell, if not your own" })
  shell?: ShellName;

  override execute(): void {
    const { ctx } = this;
    const { grammar, argv } = internalsOf(ctx);
    const name = this.name ?? typedName(grammar, argv());
    const shell = this.shell ?? detectShell(ctx.env, `name one of ${SHELL_NAMES.join(", ")}`);
    if (this.install) install(name, shell, ctx);
    else if (this.uninstall) uninstall(name, shell, ctx);
    else ctx.stdout.write(scriptOf(name, shell));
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
  if (choice === "install" || choice === "uninstall") {
    const shell = detectShell(io.env, `set SHELL to one of ${SHELL_NAMES.join(", ")} for this command`);
    ({ install, uninstall })[choice](typedName(grammar, argv), shell, io);
  } else io.stdout.write(scriptOf(typedName(grammar, argv), choice));
  return 0;
}
