// Which commands are tools, and which of their fields a call may set.
import type { Tool as Listing } from "@modelcontextprotocol/sdk/types.js";
import { type Context, DefinitionError, type Source } from "tagline";
import type { ManifestCommand, ManifestField, ManifestOption } from "tagline/manifest";
import { deprecation, fieldSchema, sentences } from "./schema.js";

export interface Tool {
  /** The names of its command, below the root. */
  readonly path: readonly string[];
  /** The only fields that a call may set, by key. */
  readonly fields: ReadonlyMap<string, Field>;
  readonly listing: Listing;
}

type Field = ManifestField & Partial<ManifestOption>;
type Path = readonly ManifestCommand[];

/** Where the server's own run got the value of a field of the root. */
function sourceOf(ctx: Context, { longs = [], shorts = [] }: Field): Source {
  return longs.length ? ctx.source(`--${longs[0]}`) : shorts.length ? ctx.source(`-${shorts[0]}`) : "default";
}

/** A field as a call meets it. One that the server has a value for is not required, and its default does not apply. */
function asServed({ env }: Context, field: Field, source: Source): Field {
  const isSet =
    source !== "default" || field.variables.some((name) => env[name] || (field.fromFile && env[`${name}_FILE`]));
  return isSet ? { ...field, hasDefault: true, defaultValues: undefined } : field;
}

function fieldsOf(ctx: Context, path: Path): Map<string, Field> {
  const fields = new Map<string, Field>();
  path.forEach((command, depth) => {
    const below = path.slice(depth + 1).flatMap(({ options, slots }): Field[] => [...options, ...slots]);
    for (const field of [...command.slots, ...command.options] as Field[]) {
      const { key, hidden, secret, plugin, local, least } = field;
      // A result is always data, so the options that choose a format mean nothing.
      if (key === undefined || hidden || secret || plugin === "formats") continue;
      if (command !== path.at(-1) && local && !least) continue;
      const source = depth === 0 ? sourceOf(ctx, field) : "default";
      if (source === "argv" || source === "prompt") continue;
      // A nearer command's name wins, even that of a hidden field.
      const isShadowed = below.some((other) => other.key === key || other.longs?.includes(key));
      if (isShadowed && !least && field.longs) continue;
      fields.set(isShadowed ? `${command.name}.${key}` : key, asServed(ctx, field, source));
    }
  });
  return fields;
}

/** Whether a call must give a field, as far as can be told before it is parsed. */
function isRequired({ least, hasDefault, conditional, xor = [] }: Field & { conditional?: boolean }): boolean {
  return least > 0 && !hasDefault && !conditional && !xor.length;
}

function toolOf(ctx: Context, path: Path): Tool {
  const { description, longDescription, deprecated, effect, name } = path.at(-1)!;
  const names = path.slice(1).map((command) => command.name);
  const fields = fieldsOf(ctx, path);
  const required = [...fields].filter(([, field]) => isRequired(field)).map(([key]) => key);
  const listing: Listing = {
    name: (names.join("_") || name).replace(/[^\w.-]/gu, "_"),
    description: sentences([description, longDescription, deprecation(deprecated)]),
    inputSchema: {
      type: "object",
      properties: Object.fromEntries([...fields].map(([key, field]) => [key, fieldSchema(field)])),
      required: required.length ? required : undefined,
      additionalProperties: false,
    },
    annotations: { readOnlyHint: effect === "read", destructiveHint: effect === "destroy" },
  };
  return { path: names, fields, listing };
}

function pathsOf(path: Path): Path[] {
  const { effect, runnable, hidden, commands } = path.at(-1)!;
  if (hidden) return [];
  return [...(effect && runnable ? [path] : []), ...commands.flatMap((child) => pathsOf([...path, child]))];
}

/** The tools by name. `ctx` is the server's. */
export function toolsOf(ctx: Context, root: ManifestCommand): Map<string, Tool> {
  const tools = new Map<string, Tool>();
  for (const path of pathsOf([root])) {
    const tool = toolOf(ctx, path);
    const { name } = tool.listing;
    const other = tools.get(name);
    if (other) {
      const both = [other, tool].map((each) => `"${each.path.join(" ") || root.name}"`).join(" and ");
      throw new DefinitionError(`mcp: ${both} would both be the tool ${name}; rename one, or remove its "effect"`);
    }
    tools.set(name, tool);
  }
  return tools;
}
