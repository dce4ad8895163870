// Only the declarations of the config commands are here, since every start loads them.
import {
  type Candidate,
  Command,
  type CompletionRequest,
  type CompletionResult,
  Define,
  Option,
  type OptionLookup,
  Plugin,
  type PluginClass,
  Positional,
  STANDS_ALONE,
  Subcommand,
} from "@tagline/core";

type Work = typeof import("@tagline/config-write");

function loadWork(): Promise<Work> {
  return import("@tagline/config-write");
}

async function completeKey({ command, word }: CompletionRequest<FileCommand>): Promise<CompletionResult> {
  return (await loadWork()).completeKey(command.ctx, word, command.project);
}

async function completeValue(
  request: CompletionRequest<SetCommand> & OptionLookup<SetCommand>,
): Promise<Iterable<Candidate> | CompletionResult> {
  return (await loadWork()).completeValue(request.command.ctx, request.command.key, request);
}

abstract class FileCommand extends Command {
  static readonly [STANDS_ALONE] = true;

  @Option({ type: "boolean", env: false, config: false, description: "Use the project's file" })
  project = false;
}

abstract class KeyCommand extends FileCommand {
  @Positional({
    type: "string",
    required: true,
    complete: completeKey,
    description: "The setting, spelt as in the file",
  })
  key!: string;
}

@Define({ description: "Print the value of a setting", effect: "read" })
class GetCommand extends KeyCommand {
  override async execute(): Promise<number> {
    return (await loadWork()).actions.get(this.ctx, this.key, this.project);
  }
}

@Define({ description: "Save a setting", effect: "write" })
class SetCommand extends KeyCommand {
  // Until the key is known, any value may be a secret, and must stay out of errors and of a console's history.
  @Positional({
    type: ["string"],
    secret: true,
    valueName: "VALUE",
    complete: completeValue,
    description: "Its value. Leave out a secret to be asked for it",
  })
  values!: string[];

  override async execute(): Promise<void> {
    await (await loadWork()).actions.set(this.ctx, this.key, this.values, this.project);
  }
}

@Define({ description: "Remove a setting from the file", effect: "write" })
class UnsetCommand extends KeyCommand {
  override async execute(): Promise<void> {
    await (await loadWork()).actions.unset(this.ctx, this.key, this.project);
  }
}

@Define({ description: "Show each setting and where it comes from", effect: "read" })
class ListCommand extends FileCommand {
  override async execute(): Promise<void> {
    await (await loadWork()).actions.list(this.ctx, this.project);
  }
}

@Define({ description: "Open the file in an editor", effect: "write" })
class EditCommand extends FileCommand {
  override async execute(): Promise<void> {
    await (await loadWork()).actions.edit(this.ctx, this.project);
  }
}

@Define({ description: "Print the path of the file", effect: "read" })
class PathCommand extends FileCommand {
  override async execute(): Promise<void> {
    await (await loadWork()).actions.path(this.ctx, this.project);
  }
}

@Define({ description: "Read and change settings" })
class Config extends Command {
  static readonly [STANDS_ALONE] = true;

  @Subcommand(GetCommand) get?: GetCommand;
  @Subcommand(SetCommand) set?: SetCommand;
  @Subcommand(UnsetCommand) unset?: UnsetCommand;
  @Subcommand(ListCommand) list?: ListCommand;
  @Subcommand(EditCommand) edit?: EditCommand;
  @Subcommand(PathCommand) path?: PathCommand;
}

class ConfigCommands extends Plugin {
  /** Messages and the manifest name a plugin by its class, which minifying would rename. */
  static override readonly name = "configCommands";

  @Subcommand(Config) config?: Config;
}

/**
 * A plugin that adds `config get`, `set`, `unset`, `list`, `edit` and `path`. It needs the `config` setting.
 * They work even while the file has a bad value, or a required option is missing, and they run no hook of the root.
 *
 * @example
 * await run(Tool, { config: true, plugins: [configCommands()] });
 */
export function configCommands(): PluginClass {
  return ConfigCommands;
}
