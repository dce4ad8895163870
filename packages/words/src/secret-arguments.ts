// Which arguments of a line are secrets, for a line that is shown or saved, and perhaps never parsed.
import {
  type Argument,
  type CommandNode,
  load,
  type OptionOccurrence,
  type Scan,
  slotSize,
  splitAtDashes,
} from "@tagline/core";

type SizedSlot = ReturnType<typeof slotSize>;

/** The arguments that could reach a secret slot, however the line goes on and whatever a variable or `when` decides. */
function findSecretPositionals(slots: readonly SizedSlot[], args: readonly Argument[]): Argument[] {
  let secrets: Argument[] = [];
  let fewestBefore = 0;
  let mostSoFar = 0;
  for (const [index, { slot, least, most }] of slots.entries()) {
    mostSoFar += most;
    // An argument too many may be the rest of a secret that lacks its quotes.
    const end = index === slots.length - 1 ? Infinity : mostSoFar;
    if (slot.secret && most > 0) secrets = secrets.concat(args.slice(fewestBefore, end));
    if (!slot.when && !slot.env && !slot.envSuffix) fewestBefore += least;
  }
  return secrets;
}

/** Whether an argument is this option with its value attached, as in `--token=x` or `-vtx`. */
function hasAttachedValue(argument: string, { name, text }: OptionOccurrence): boolean {
  if (!text || !argument.endsWith(text)) return false;
  const names = argument.slice(0, -text.length);
  return names.startsWith(name) || (/^-[^-]/.test(names) && names.includes(name.slice(1)));
}

/**
 * The position of each argument that holds the value of a `secret` field, with the offset at which that value starts.
 * The scan should have entered its default commands.
 */
export function findSecretArguments(argv: readonly string[], scan: Scan): Map<number, number> {
  const found = new Map<number, number>();
  const occurrences = scan.occurrences.filter(({ option, text }) => option.secret && text !== undefined);
  const values = new Set(occurrences.map(({ text }) => text));
  for (const [index, argument] of argv.entries()) {
    const role = scan.roles[index];
    if (role === "value" && values.has(argument)) found.set(index, 0);
    const attached = role === "option" && occurrences.find((each) => hasAttachedValue(argument, each));
    if (attached) found.set(index, argument.length - attached.text!.length);
  }

  const runs = scan.path.flatMap(({ node, args }) => splitAtDashes(node.slots.map(slotSize), args));
  for (const { slots, args } of runs) {
    for (const { index } of findSecretPositionals(slots, args)) found.set(index, 0);
  }
  return found;
}

/** Whether a line with a mistake might have been meant for a `secret` field. It loads lazy commands to find out. */
export async function mayHaveSecrets(node: CommandNode): Promise<boolean> {
  try {
    await load(node);
  } catch {
    return true;
  }
  if ([...node.options, ...node.slots].some(({ secret }) => secret)) return true;
  for (const child of node.commands) {
    if (await mayHaveSecrets(child)) return true;
  }
  return false;
}
