// Which commands are tools, and how they are listed.
import type { Tool as Listing } from "@modelcontextprotocol/server";
import { joinSentences } from "@tagline/schema";
import { type Context, DefinitionError, type Effect } from "tagline";
import type { Manifest } from "tagline/manifest";
import { type Argument, collectArguments, type Path } from "./arguments.js";
import { deprecationNote, inputSchema } from "./input-schema.js";
import { acceptedName } from "./names.js";
import { outputKind, type OutputKind, wrapOutputSchema } from "./output-schema.js";

export interface Tool {
  /** The names of its command, below the root. */
  readonly path: readonly string[];
  /** Its name as the protocol would allow it, with dots and at any length. A call may use this too. */
  readonly alias: string;
  /** The only fields that a call may set. */
  readonly arguments: readonly Argument[];
  /** What its command declares that it shows, if it does. */
  readonly output: OutputKind | undefined;
  /** Whether `--read-only` keeps it from being listed and called. */
  readonly isRefused: boolean;
  /** Values that every call has, keyed as for `toArgv`. */
  readonly fixedValues: Readonly<Record<string, unknown>>;
  readonly listing: Listing;
}

const ANNOTATIONS: Readonly<Record<Effect, Listing["annotations"]>> = {
  read: { readOnlyHint: true, destructiveHint: false },
  // `destructiveHint: false` would promise that the tool only adds. Without the hint, a client assumes that it may not.
  write: { readOnlyHint: false },
  destroy: { readOnlyHint: false, destructiveHint: true },
};

/** These plugins' commands have an `effect` only for `--read-only`. Among them, `config get` prints secrets. */
const NEVER_TOOLS = ["mcp", "configCommands"];

/** The paths of the commands that are tools. */
function findPaths(path: Path): Path[] {
  const { effect, runnable, hidden, plugin = "", commands } = path.at(-1)!;
  if (hidden || NEVER_TOOLS.includes(plugin)) return [];
  const below = commands.flatMap((child) => findPaths([...path, child]));
  return effect && runnable ? [path, ...below] : below;
}

/** The names below the root, or the root's own if it is the tool. */
function commandNames(path: Path): string[] {
  return (path.length > 1 ? path.slice(1) : path).map(({ name }) => name);
}

function checkUnique(paths: readonly Path[]): void {
  const seen = new Map<string, string>();
  for (const names of paths.map(commandNames)) {
    const [name, command] = [names.join("_"), names.join(" ")];
    const other = seen.get(name);
    if (other !== undefined) {
      throw new DefinitionError(
        `mcp: "${other}" and "${command}" would both be the tool ${name}; rename one, or remove its "effect"`,
      );
    }
    seen.set(name, command);
  }
}

function protocolName(path: Path): string {
  const joined = commandNames(path).join("_");
  return joined.replace(/[^\w.-]/gu, "_");
}

async function isReadOnly(ctx: Context, { plugins }: Manifest): Promise<boolean> {
  return plugins.includes("safeguards") && (await import("@tagline/ask")).isReadOnly(ctx);
}

/** `ctx` is the server's. */
export async function collectTools(ctx: Context, program: Manifest): Promise<Tool[]> {
  const paths = findPaths([program.command]);
  checkUnique(paths);
  const aliases = paths.map(protocolName);
  const readOnly = await isReadOnly(ctx, program);
  // A config file may make only the `mcp` command read-only, and that must still hold for what a tool runs with `ctx.run`.
  const fixedValues = readOnly ? { [`${program.command.name}.read-only`]: true } : {};
  const tools: Tool[] = [];
  for (const path of paths) {
    const { description, longDescription, deprecated, effect = "write", output } = path.at(-1)!;
    const alias = protocolName(path);
    const command = commandNames(path).join(" ");
    const toolArguments = await collectArguments(ctx, path);
    const name = acceptedName(alias, aliases, command);
    const isObscured = name !== command.replace(/[ .:]/g, "_");
    tools.push({
      path: path.slice(1).map((each) => each.name),
      alias,
      arguments: toolArguments,
      output: output && outputKind(output),
      isRefused: readOnly && effect !== "read",
      fixedValues,
      listing: {
        name,
        description: joinSentences([
          description,
          longDescription,
          isObscured && `Runs the command "${command}"`,
          deprecationNote(deprecated),
        ]),
        inputSchema: inputSchema(toolArguments),
        outputSchema: output && wrapOutputSchema(output),
        annotations: ANNOTATIONS[effect],
      },
    });
  }
  return tools;
}
