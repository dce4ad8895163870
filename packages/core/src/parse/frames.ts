import type { Command } from "../declare/command.js";
import { attachContext, type Run } from "../run/run.js";
import type { CommandNode, FieldNode, Member } from "../tree.js";
import { assemble, type Conversion, convertEntries } from "./convert.js";
import type { Level, Word } from "./scanner.js";
import type { Supply } from "./sources.js";
import { labelOf } from "./spelling.js";

/** One command of one run. */
export interface Frame {
  readonly run: Run;
  readonly node: CommandNode;
  readonly depth: number;
  readonly command: Command;
  readonly words: readonly Word[];
  /** What each field was given. A field that is not here has its default. */
  readonly supplies: Map<FieldNode, Supply>;
  /** Each given field's converted entries. */
  readonly values: Map<FieldNode, unknown[]>;
}

type Fields = Record<string, unknown>;

/** The object that has a member's field: the command, or one of its groups. */
export function holderOf(command: Command, { keys }: Member): Fields {
  return keys.slice(0, -1).reduce((holder, key) => holder[key] as Fields, command as unknown as Fields);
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
  if (!(field as { callback?: boolean }).callback) writeField(frame.command, field, assemble(field, values));
}

export async function supplyField(frame: Frame, field: FieldNode, supply: Supply): Promise<void> {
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

/** Makes a fresh instance of each command on the path, linked to its parent and holding its defaults. */
export function createFrames(run: Run, levels: readonly Level[]): Frame[] {
  const frames: Frame[] = [];
  for (const { node, words } of levels) {
    const command = new node.Class!();
    const parent = frames.at(-1);
    const frame: Frame = { run, node, depth: frames.length, command, words, supplies: new Map(), values: new Map() };
    frames.push(frame);
    attachContext(frame, frames);
    if (parent && !run.grammar.builtinCommands.includes(node)) writeField(parent.command, node, command);
    for (const group of node.groups) {
      if (!(readField(command, group) instanceof group.Class)) writeField(command, group, new group.Class());
    }
    for (const field of [...node.options, ...node.slots]) settleDefault(frame, field);
    run.frames.push(frame);
  }
  return frames;
}
