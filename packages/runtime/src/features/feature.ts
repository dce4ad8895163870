import {
  BUILTIN,
  collectHeader,
  collectOption,
  type CommandClass,
  type CommandLoader,
  type CommandNode,
  type CommandTags,
  type OptionNode,
  type OptionTags,
  type Scan,
  type Settings,
  type Spelled,
  UNNESTED,
  isOff,
} from "@tagline/core";
import type { Call } from "../call.js";

/** The always-loaded part of something that every program gets for free. Its work is loaded on first use. */
export interface Feature {
  /** Options that it adds. A program's own option of the same name wins. */
  options?(settings: Settings): OptionNode[];
  /** Commands that it adds to a root that has subcommands. They run without their parent's checks and hooks. */
  commands?(): CommandNode[];
  /** Takes over a run before its words are scanned, giving the exit code. */
  intercept?(call: Call): Promise<number> | undefined;
  /** Takes over a run in place of its command, giving the exit code. The scan may hold an error. */
  answer?(call: Call, scan: Scan): Promise<number> | undefined;
}

export function builtinOption(key: string, tags: OptionTags): OptionNode {
  const site = { where: `settings.${key}`, key, nesting: UNNESTED, emitted: undefined, initial: undefined };
  return collectOption(site, { type: "boolean", env: false, config: false, ...tags });
}

export function builtinCommand(name: string, target: CommandClass | CommandLoader, tags: CommandTags): CommandNode {
  return collectHeader({ target, tags, where: name, ancestors: [] }, name, []);
}

/** The last use of the built-in option with this key. A flag that was turned off counts as not given. */
export function givenBuiltin(scan: Scan, key: string): Spelled | undefined {
  const given = scan.occurrences.findLast(({ option, depth }) => depth === BUILTIN && option.field === key);
  return given?.option.flag && isOff(given.text ?? "") ? undefined : given;
}
