// A name that is unknown where it was typed may belong to another command.
import {
  blame,
  blameOf,
  type CommandNode,
  currentNames,
  expand,
  load,
  negativesOf,
  nodesOf,
  oldNameOf,
  type Run,
  type Scan,
  suggest,
  UsageError,
} from "@tagline/core";
import { invocationOf } from "./usage.js";

type Path = readonly CommandNode[];

/** The milliseconds that lazy commands may take to load, in all. */
const DEADLINE = 300;
const MOST_NAMED = 3;

/** The paths that pass a test, nearest the root first. Lazy commands are loaded only while nothing has passed. */
async function search(root: CommandNode, mayLoad: boolean, passes: (path: Path) => boolean): Promise<Path[]> {
  const found: Path[] = [];
  const lazy: Path[] = [];
  const visit = (start: Path): void => {
    const queue = [start];
    for (const path of queue) {
      const node = path.at(-1)!;
      try {
        if (!(Date.now() < end && expand(node))) lazy.push(path);
      } catch {
        // The mistake in that command is not the user's.
      }
      if (passes(path)) found.push(path);
      for (const child of node.commands) if (!child.hidden) queue.push([...path, child]);
    }
  };
  const end = Date.now() + DEADLINE;
  let timer: NodeJS.Timeout | undefined;
  const late = new Promise<void>((resolve) => (timer = setTimeout(resolve, DEADLINE)));
  visit([root]);
  for (const path of mayLoad ? lazy : []) {
    if (found.length || Date.now() >= end) break;
    await Promise.race([load(path.at(-1)!).catch(() => undefined), late]);
    if (path.at(-1)!.Class) visit(path);
  }
  clearTimeout(timer);
  return found;
}

function hasOption({ options }: CommandNode, name: string): boolean {
  const bare = name.replace(/^(--?|\/)/, "");
  return options.some((option) => {
    const names = [...option.longs, ...negativesOf(option), ...(name[1] === "-" ? [] : option.shorts)];
    return !option.hidden && names.includes(bare) && !oldNameOf(option, bare);
  });
}

async function hintFor(
  run: Run,
  scan: Scan,
  error: UsageError,
  name: string,
  depth: number,
): Promise<string | undefined> {
  const { root, settings } = run.grammar;
  const quoted = (paths: readonly Path[], word: string): string =>
    paths
      .slice(0, MOST_NAMED)
      .map((path) => `'${invocationOf(path, settings)}'`)
      .join(` ${word} `) + (paths.length > MOST_NAMED ? ` ${word} others` : "");
  if (error.kind === "unknown-command") {
    if (error.hint) return undefined;
    const listed =
      depth === 0
        ? suggest(
            name,
            (await run.listCommands()).map((command) => command.name),
          )
        : undefined;
    if (listed) return listed;
    const namesOf = (path: Path): string[] => (path.length > 1 ? currentNames(path.at(-1)!) : []);
    let paths = await search(root, true, (path) => namesOf(path).includes(name));
    if (!paths.length) paths = await search(root, false, (path) => Boolean(suggest(name, namesOf(path))));
    return paths.length ? `did you mean ${quoted(paths, "or")}?` : undefined;
  }
  const typed = nodesOf(scan);
  const owner = typed.findIndex((node) => hasOption(node, name));
  if (owner >= 0) {
    const place = owner > depth ? `after ${typed[owner]!.name}` : `before ${typed[owner + 1]?.name}`;
    return `${name} is an option of ${quoted([typed.slice(0, owner + 1)], "")}; put it ${place}`;
  }
  // A near name where the word stands is likelier, and not worth loading anything.
  const paths = await search(root, !error.hint, (path) => hasOption(path.at(-1)!, name));
  if (!paths.length) return undefined;
  return `${error.hint ? `${error.hint} ` : ""}${name} is an option of ${quoted(paths, "and")}`;
}

/** A scan's error, with a hint that says where its unknown name does belong, if that is anywhere. */
export async function withBetterHint(run: Run, scan: Scan): Promise<UsageError> {
  const error = scan.error!;
  const where = blameOf(error);
  if (where?.unknown === undefined) return error;
  const hint = await hintFor(run, scan, error, where.unknown, where.depth).catch(() => undefined);
  return hint ? blame(new UsageError(error.message, { kind: error.kind, hint }), where) : error;
}
