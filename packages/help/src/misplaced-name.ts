// A name that is unknown where it was typed may belong to another command. This finds the hint that says so.
import {
  type CommandNode,
  currentNames,
  didYouMean,
  expand,
  type Grammar,
  indexNames,
  type ListedCommand,
  load,
  message,
  nearestName,
  oldNameOf,
  pathNodes,
  type Problem,
  type Scan,
  type Text,
} from "@tagline/core";
import { pageContext } from "./page-context.js";
import { commandLineTo } from "./usage.js";

type Path = readonly CommandNode[];
type ListCommands = () => Promise<ListedCommand[]>;

/** The milliseconds that lazy commands may take to load, in all. */
const DEADLINE = 300;

/** The paths that pass a test, nearest the root first. Lazy commands are loaded only while nothing has passed. */
async function findPaths(root: CommandNode, mayLoad: boolean, passes: (path: Path) => boolean): Promise<Path[]> {
  const end = Date.now() + DEADLINE;
  const found: Path[] = [];
  const unloaded: Path[] = [];
  const visit = (start: Path): void => {
    const queue = [start];
    for (const path of queue) {
      const node = path.at(-1)!;
      try {
        if (Date.now() >= end || !expand(node)) unloaded.push(path);
      } catch {
        // The mistake in that command is not the user's.
      }
      if (passes(path)) found.push(path);
      for (const child of node.commands) if (!child.hidden) queue.push([...path, child]);
    }
  };
  let timer: NodeJS.Timeout | undefined;
  const deadline = new Promise<void>((resolve) => {
    timer = setTimeout(resolve, DEADLINE);
  });
  visit([root]);
  for (const path of mayLoad ? unloaded : []) {
    if (found.length || Date.now() >= end) break;
    await Promise.race([load(path.at(-1)!).catch(() => undefined), deadline]);
    if (path.at(-1)!.Class) visit(path);
  }
  clearTimeout(timer);
  return found;
}

function hasOption({ options }: CommandNode, name: string): boolean {
  const bare = name.replace(/^(--?|\/)/, "");
  const { longs, shorts } = indexNames(options);
  const option = (longs.get(bare) ?? (name[1] === "-" ? undefined : shorts.get(bare)))?.option;
  return Boolean(option && !option.hidden && !oldNameOf(option, bare));
}

async function commandHints(grammar: Grammar, problem: Problem, listCommands: ListCommands): Promise<readonly Text[]> {
  const { root } = grammar;
  const name = problem.unknownName!;
  if (problem.hints.length) return problem.hints;
  const listed = problem.depth === 0 ? await listCommands() : [];
  const listedHint = didYouMean(
    name,
    listed.map((command) => command.name),
  );
  if (listedHint) return [listedHint];

  const namesAt = (path: Path): string[] => (path.length > 1 ? currentNames(path.at(-1)!) : []);
  let paths = await findPaths(root, true, (path) => namesAt(path).includes(name));
  if (!paths.length) paths = await findPaths(root, false, (path) => nearestName(name, namesAt(path)) !== undefined);
  const commands = paths.map((path) => commandLineTo(pageContext(grammar), path));
  return commands.length ? [message("hint.other-commands", { commands })] : [];
}

async function optionHints(grammar: Grammar, problem: Problem, scan: Scan): Promise<readonly Text[]> {
  const name = problem.unknownName!;
  const typed = pathNodes(scan);
  const ownerDepth = typed.findIndex((node) => hasOption(node, name));
  if (ownerDepth >= 0) {
    const isAfter = ownerDepth > problem.depth!;
    const next = typed[isAfter ? ownerDepth : ownerDepth + 1]?.name;
    const command = commandLineTo(pageContext(grammar), typed.slice(0, ownerDepth + 1));
    if (next) return [message("hint.move-option", { name, command, next, isAfter })];
  }
  // If a name in scope is near, that is likelier to be meant, and not worth loading anything for.
  const paths = await findPaths(grammar.root, !problem.hints.length, (path) => hasOption(path.at(-1)!, name));
  const commands = paths.map((path) => commandLineTo(pageContext(grammar), path));
  return commands.length ? [...problem.hints, message("hint.option-of", { name, commands })] : problem.hints;
}

/** A scan's problem, with a hint that says where its unknown name does belong, if that is anywhere. */
export async function withMisplacedNameHint(
  grammar: Grammar,
  scan: Scan,
  listCommands: ListCommands = () => Promise.resolve([]),
): Promise<Problem> {
  const problem = scan.problem!;
  if (problem.unknownName === undefined) return problem;
  const isCommand = problem.kind === "unknown-command";
  const hints = isCommand ? commandHints(grammar, problem, listCommands) : optionHints(grammar, problem, scan);
  return { ...problem, hints: await hints.catch(() => problem.hints) };
}
