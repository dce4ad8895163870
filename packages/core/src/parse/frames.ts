import { instantiate } from "../collect/instances.js";
import type { Command } from "../declare/command.js";
import type { Io } from "../declare/program.js";
import type { CommandNode, FieldNode, Member, OptionNode } from "../tree.js";
import { assemble, type Conversion, convertEntries } from "./convert.js";
import type { Grammar } from "./grammar.js";
import type { Level, Word } from "./scan.js";
import type { Supply } from "./sources.js";
import { labelOf } from "./spelling.js";
import { type ReadValue, withFiles } from "./value-files.js";

/** What the parser needs of the run that it works for. */
export interface Reading {
  readonly grammar: Grammar;
  /** Its members are getters: reading a stream or the signal has a cost, and tells the runtime that it is in use. */
  readonly io: Io;
  /** The instance of each plugin, by its class. */
  pluginInstances(): ReadonlyMap<unknown, object>;
  /** Hears of each new instance before any field is set. `frames` is the whole path, and may still be growing. */
  attach(frame: Frame, frames: readonly Frame[]): void;
  /** For a line inside another, the frame whose instance a command keeps. */
  kept?(node: CommandNode, isLeaf: boolean): Frame | undefined;
  /** Hears that a field of an instance that outlives this line is about to be set. */
  borrow?(holder: Fields, key: string): void;
  /** Without it, `fromFile` reads nothing, and leaves its field as it is. */
  readonly readValue?: ReadValue | undefined;
  /** The source below all layers. `path` leads to the option's command. */
  readonly lookup?: ((option: OptionNode, path: readonly string[]) => Promise<Supply | undefined>) | undefined;
}

/** One command of one line. */
export interface Frame {
  readonly run: Reading;
  readonly node: CommandNode;
  readonly depth: number;
  readonly command: Command;
  readonly words: readonly Word[];
  /** What each field was given. A field that is not here has its default. */
  readonly supplies: Map<FieldNode, Supply>;
  /** Each given field's converted entries. */
  readonly values: Map<FieldNode, unknown[]>;
  /** The fields that an outer line has filled. Only this line's own words change them. */
  readonly settled: (field: FieldNode) => boolean;
}

type Fields = Record<string, unknown>;

/** On the root's instance, the run's plugins, which hold their own fields. */
const PLUGINS = Symbol.for("tagline.plugins");

/** The object that has a member's field: the command, a plugin, or a group in either. */
export function holderOf(command: Command, { keys, plugin }: Member): Fields {
  const top = plugin ? (command as unknown as Record<symbol, Map<unknown, object>>)[PLUGINS]!.get(plugin) : command;
  return keys.slice(0, -1).reduce((holder, key) => holder[key] as Fields, top as Fields);
}

export function readField(command: Command, member: Member): unknown {
  return holderOf(command, member)[member.keys.at(-1)!];
}

function writeField(command: Command, member: Member, value: unknown): void {
  holderOf(command, member)[member.keys.at(-1)!] = value;
}

export function conversionOf({ run, command }: Frame, field: FieldNode, configDirectory?: string): Conversion {
  const { io, grammar } = run;
  return {
    command,
    env: io.env,
    // Read only when needed, so that a program still runs in a directory that has been removed.
    get cwd() {
      return io.cwd;
    },
    configDirectory,
    label: labelOf(field, grammar.settings),
  };
}

/** Gives a field its converted values. A callback keeps its method, and is called with them later. */
export function store(frame: Frame, field: FieldNode, supply: Supply, values: unknown[]): void {
  frame.supplies.set(field, supply);
  frame.values.set(field, values);
  if ((field as Partial<OptionNode>).callback || supply.entries.some(({ file }) => file !== undefined)) return;
  if (frame.settled(field)) frame.run.borrow!(holderOf(frame.command, field), field.keys.at(-1)!);
  writeField(frame.command, field, assemble(field, values));
}

/** A supply with the files that it names read. */
export function readFiles({ run }: Frame, field: FieldNode, supply: Supply): Promise<Supply> | Supply {
  if (!field.fromFile || !run.readValue) return supply;
  return withFiles(field, supply, labelOf(field, run.grammar.settings), run.readValue);
}

export async function supplyField(frame: Frame, field: FieldNode, given: Supply): Promise<void> {
  const supply = await readFiles(frame, field, given);
  store(
    frame,
    field,
    supply,
    await convertEntries(field, supply.entries, conversionOf(frame, field, supply.directory)),
  );
}

function settleDefault(frame: Frame, field: FieldNode): void {
  const { shape, type } = field;
  const initial = readField(frame.command, field) ?? undefined;
  if (initial === undefined) {
    if (shape !== "single") writeField(frame.command, field, shape === "counter" ? 0 : assemble(field, []));
  } else if (type.settle && field.default !== undefined) {
    const settle = (value: unknown): unknown => type.settle!(value, conversionOf(frame, field));
    const settled =
      shape === "map"
        ? [...(initial as Map<string, unknown>)].map(([key, value]) => [key, settle(value)])
        : [initial].flat().map(settle);
    writeField(frame.command, field, assemble(field, settled));
  }
}

/** Gives a frame's groups their instances, and its fields their defaults. */
function setDefaults(frame: Frame): void {
  const { node, command, run, settled } = frame;
  for (const group of node.groups) {
    if (!(readField(command, group) instanceof group.Class)) {
      writeField(command, group, instantiate(group.Class, run.grammar.settings.create));
    }
  }
  for (const field of [...node.options, ...node.slots]) if (!settled(field)) settleDefault(frame, field);
}

/** A frame for `command` that has its defaults, and no value yet but those of an outer line. */
export function frameOf(run: Reading, { node, words }: Level, depth: number, command: Command, outer?: Frame): Frame {
  const isKept = outer?.command === command;
  const settled = (field: FieldNode): boolean => isKept || Boolean(outer && field.plugin);
  const inherited = <T>(known: Map<FieldNode, T> | undefined): Map<FieldNode, T> =>
    new Map([...(known ?? [])].filter(([field]) => settled(field)));
  if (node === run.grammar.root && !isKept) {
    Object.defineProperty(command, PLUGINS, { value: run.pluginInstances(), configurable: true });
  }
  const frame = {
    run,
    node,
    depth,
    command,
    words,
    settled,
    supplies: inherited(outer?.supplies),
    values: inherited(outer?.values),
  };
  setDefaults(frame);
  return frame;
}

/** Makes a fresh instance of each command on the path that an outer line has none of, linked to its parent. */
export function createFrames(run: Reading, levels: readonly Level[]): Frame[] {
  const { root, settings, builtinCommands } = run.grammar;
  const frames: Frame[] = [];
  let parent: Frame | undefined;
  for (const [depth, level] of levels.entries()) {
    const { node } = level;
    const isBuiltin = builtinCommands.includes(node);
    const kept = run.kept?.(node, depth === levels.length - 1);
    const command = kept?.command ?? instantiate(node.Class!, isBuiltin ? undefined : settings.create);
    // A fresh root still shares the plugins of the line around it.
    const frame = frameOf(run, level, depth, command, kept ?? (node === root ? run.kept?.(root, false) : undefined));
    frames.push(frame);
    if (!kept) run.attach(frame, frames);
    if (parent && !isBuiltin) writeField(parent.command, node, command);
    parent = kept ? undefined : frame;
  }
  return frames;
}
