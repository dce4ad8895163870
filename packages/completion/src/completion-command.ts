import { Command, convertEntry, Option, Positional, type Run, type Spelled } from "@tagline/core";
import { detectShell, install, uninstall } from "./install.js";
import { scriptOf, SHELL_NAMES, type ShellName } from "./shells/table.js";

/** `tool completion [SHELL] [--install | --uninstall]` */
export class CompletionCommand extends Command {
  @Option({ type: "boolean", xor: "action", env: false, description: "Write the script where the shell loads it from" })
  install = false;

  @Option({ type: "boolean", xor: "action", env: false, description: "Remove the installed script" })
  uninstall = false;

  @Positional({ type: "string", choices: SHELL_NAMES, description: "The shell, if not your own" })
  shell?: ShellName;

  override execute(): void {
    const { ctx } = this;
    const { name } = ctx.program;
    const shell = this.shell ?? detectShell(ctx.env, `name one of ${SHELL_NAMES.join(", ")}`);
    if (this.install) install(name, shell, ctx);
    else if (this.uninstall) uninstall(name, shell, ctx);
    else ctx.stdout.write(scriptOf(name, shell));
  }
}

/** `tool --completion SHELL|install|uninstall`, which a program with no subcommands has too. */
export async function answerOption({ grammar: { root }, io }: Run, { option, name, text }: Spelled): Promise<number> {
  const conversion = {
    command: new CompletionCommand(),
    env: io.env,
    cwd: io.cwd,
    configDirectory: undefined,
    label: name,
  };
  const choice = (await convertEntry(option, { text }, conversion)) as ShellName | "install" | "uninstall";
  if (choice === "install" || choice === "uninstall") {
    const shell = detectShell(io.env, `set SHELL to one of ${SHELL_NAMES.join(", ")} for this command`);
    ({ install, uninstall })[choice](root.name, shell, io);
  } else io.stdout.write(scriptOf(root.name, choice));
  return 0;
}
