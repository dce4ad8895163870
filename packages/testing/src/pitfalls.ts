// Definitions that a run accepts, although they cannot do what their author meant.
import {
  type Bundle,
  choiceTexts,
  type CommandNode,
  type DefinitionError,
  type FieldNode,
  findRuleTarget,
  formatValue,
  hasDefault,
  HOOK_NAMES,
  indexSets,
  isOption,
  mistake,
  type OptionNode,
  type ParseContext,
  probe,
  reasonFor,
  suggest,
} from "@tagline/core";
import { createTranslator } from "@tagline/terminal";

type Path = readonly CommandNode[];
type Note = (field: string | undefined, problem: string) => void;

const OTHER_NAMES = ["run", "exec", "action", "handler", "handle", "main", "call", "invoke"];

function checkRunnable({ hooks, commands, options, Class }: CommandNode, note: Note): void {
  if (hooks.execute || commands.length) return;
  const misnamed = Object.getOwnPropertyNames(Class!.prototype).find(
    (name) => OTHER_NAMES.includes(name) || suggest(name, ["execute"]),
  );
  // A command may do all its work in its options' callbacks.
  if (!misnamed && options.some(({ callback, plugin }) => callback && !plugin)) return;
  note(
    misnamed,
    `it has no execute() and no subcommand, so it does nothing; ${misnamed ? "rename this method to" : "add"} execute()`,
  );
}

/** Why a default could not have been typed. `validate` and types of the program's own are not run. */
function describeMisfit(field: FieldNode, value: unknown): string | undefined {
  const { choices, type, min, max, pattern } = field;
  const text = formatValue(type, value);
  if (choices && !choices.includes(value) && !choiceTexts(field).includes(text)) return "is none of its choices";
  if ((value as number) < (min as number)) return `is below its "min"`;
  if ((value as number) > (max as number)) return `is above its "max"`;
  if (pattern && typeof value === "string" && value.search(pattern) < 0) return "does not match its pattern";
  // A path's default need not exist on this machine, and infinity is a usual way to say "no limit".
  if (!type.yields || type.finishDefault || value === Infinity || value === -Infinity) return undefined;
  try {
    type.parse(text, {} as ParseContext);
    return undefined;
  } catch (error) {
    return `is not a valid ${type.name} (${createTranslator().render(reasonFor(error))})`;
  }
}

function checkDefault(field: FieldNode, note: Note): void {
  const { default: initial, shape } = field;
  // The zero value of a required field only keeps the compiler quiet.
  const isPlaceholder = !hasDefault(field) && (field.least > 0 || shape === "counter" || initial === "");
  if (initial === undefined || initial === null || isPlaceholder) return;
  let values: unknown[] = [initial];
  if (shape === "list") values = initial as unknown[];
  if (shape === "map") values = [...(initial as Map<string, unknown>).values()];
  const misfit = values.map((value) => describeMisfit(field, value)).find(Boolean);
  if (misfit) note(field.field, `its default ${misfit}; correct the tags, or correct or remove the initializer`);
  else if (values.length > field.most || (isOption(field) && values.length < field.least))
    note(field.field, `its default has a number of values that "required" does not allow; correct either`);
}

/** The commands from the root down to each option's own. */
type Owners = ReadonlyMap<OptionNode, Path>;

function ruleTargets(owners: Owners, option: OptionNode, tag: "requires" | "conflicts"): OptionNode[] {
  const targets = option[tag].flatMap((name) => findRuleTarget(owners.get(option)!, option, name) ?? []);
  return targets.filter(({ negated }) => !negated).map((target) => target.option);
}

function findBundle(owners: Owners, option: OptionNode): Bundle | undefined {
  return indexSets(owners.get(option)!.at(-1)!.options).bundles.get(option);
}

/** Two options that exclude each other, although both must be given if these are. */
function findClash(owners: Owners, options: readonly OptionNode[]): [OptionNode, OptionNode] | undefined {
  const needed = new Set(options);
  const bundles = new Set<Bundle | undefined>();
  for (const option of needed) {
    const bundle = findBundle(owners, option);
    if (!bundles.has(bundle)) for (const partner of bundle?.options ?? []) needed.add(partner);
    bundles.add(bundle);
    for (const target of ruleTargets(owners, option, "requires")) needed.add(target);
  }
  const chosen = new Map<string, OptionNode>();
  for (const option of needed) {
    for (const name of option.xor) {
      const set = `${owners.get(option)!.length} ${name}`;
      if (chosen.has(set)) return [chosen.get(set)!, option];
      chosen.set(set, option);
    }
    const rival = ruleTargets(owners, option, "conflicts").find((target) => needed.has(target));
    if (rival) return [option, rival];
  }
  return undefined;
}

function checkRules(path: Path, note: Note): void {
  const owners: Owners = new Map(
    path.flatMap(({ options }, depth) => options.map((option) => [option, path.slice(0, depth + 1)] as const)),
  );
  // Another member of an `xor` set, or another class of a list, stands in for a required option.
  const always = [...owners.keys()].filter(
    (option) => option.least && !hasDefault(option) && !option.alternatives && !findBundle(owners, option)?.xor.length,
  );
  const reported = new Set<string>();
  for (const option of path.at(-1)!.options) {
    const { field, requires, conflicts, takes } = option;
    for (const [tag, names] of Object.entries({ requires, conflicts })) {
      for (const name of names.filter((each) => !findRuleTarget(path, option, each))) {
        note(field, `"${tag}" names ${name}, which is no option of this command or one above; correct the name`);
      }
    }
    if (takes.least > option.most) note(field, `"takes" needs more words than "required" allows; widen one of them`);
    const clash = findClash(owners, [option, ...always]);
    const pair = clash
      ?.map((each) => `"${each.field}"`)
      .sort()
      .join(" and ");
    if (!pair || reported.has(pair)) continue;
    reported.add(pair);
    note(
      field,
      `no line can give it, since ${pair} would both be needed, and exclude each other; drop one of the rules`,
    );
  }
}

function checkNames({ commands }: CommandNode, note: Note): void {
  const taken = new Map<string, CommandNode>();
  for (const child of commands) {
    for (const name of [child.name, ...child.aliases]) {
      const other = taken.get(name) ?? taken.set(name, child).get(name)!;
      if (other !== child)
        note(
          child.field,
          `"${name}" is already the name of ${other.origin.where}, so it never chooses ${child.origin.where}; rename one of them`,
        );
    }
  }
}

/** The source of a class and its bases. */
function classSource(Class: unknown): string {
  return typeof Class === "function" && Class.prototype
    ? String(Class) + classSource(Object.getPrototypeOf(Class))
    : "";
}

/** The source of the classes of a command, its groups and all below it. */
function sourceBelow({ Class, groups, commands }: CommandNode): string {
  return [Class, ...groups.map((group) => group.Class)].map(classSource).join() + commands.map(sourceBelow).join();
}

function checkGroups(node: CommandNode, note: Note): void {
  for (const { Class, field, keys, plugin } of node.groups) {
    const members = [...node.options, ...node.commands, ...node.groups];
    if (!members.some((member) => member.field.startsWith(`${field}.`))) {
      note(
        field,
        `${Class.name} has no decorated field; add one, or if it comes from an older copy of tagline, update that copy`,
      );
    }
    const instance = probe(Class, node.origin.create);
    for (const hook of HOOK_NAMES.filter((name) => typeof instance[name] === "function")) {
      // It does run if it is an option's callback, or if the program calls it, as in `this.db.cleanup()`.
      if (node.options.some((option) => option.field === `${field}.${hook}`)) continue;
      const source = (classSource(plugin) + sourceBelow(node)).replaceAll("?.", ".");
      if (source.includes(`${keys.at(-1)}.${hook}(`)) continue;
      note(
        field,
        `${Class.name}.${hook}() never runs, since a group has no hooks; call it from the command's own ${hook}(), or rename it`,
      );
    }
  }
}

/** The mistakes in a loaded tree that a run passes over in silence. */
export function findPitfalls(root: CommandNode): DefinitionError[] {
  const found = new Map<string, DefinitionError>();
  const visit = (path: Path): void => {
    const node = path.at(-1)!;
    if (!node.Class) return;
    const note: Note = (field, problem) => {
      const plugin = [...node.options, ...node.groups].find((member) => member.field === field)?.plugin;
      const error = mistake(`${(plugin ?? node.Class!).name || node.origin.where}${field ? `.${field}` : ""}`, problem);
      found.set(error.message, error);
    };
    checkRunnable(node, note);
    for (const field of [...node.options, ...node.slots])
      if (!(isOption(field) && field.callback)) checkDefault(field, note);
    checkRules(path, note);
    checkNames(node, note);
    checkGroups(node, note);
    for (const child of node.commands) visit([...path, child]);
  };
  visit([root]);
  return [...found.values()];
}
