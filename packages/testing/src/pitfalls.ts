// Definitions that a run accepts, although they cannot do what their author meant.
import {
  choiceTexts,
  type CommandNode,
  type DefinitionError,
  type FieldNode,
  formatValue,
  hasDefault,
  HOOK_NAMES,
  isOption,
  messageOf,
  mistake,
  type OptionNode,
  type ParseContext,
  ruleTarget,
  setsOf,
} from "@tagline/core";

type Path = readonly CommandNode[];
type Note = (field: string | undefined, problem: string) => void;

const OTHER_NAMES = ["run", "exec", "action", "handler", "handle", "main", "call", "invoke"];

function checkRunnable(node: CommandNode, note: Note): void {
  if (node.hooks.execute || node.commands.length || node.options.some(({ callback }) => callback)) return;
  const misnamed = OTHER_NAMES.find(
    (name) => typeof (node.Class!.prototype as Record<string, unknown>)[name] === "function",
  );
  note(
    misnamed,
    `it has no execute() and no subcommand, so it does nothing; ${misnamed ? "rename this method to" : "add"} execute()`,
  );
}

/** Why a default could not have been typed. `validate` and types of the program's own are not run. */
function misfitOf(field: FieldNode, value: unknown): string | undefined {
  const { choices, type, min, max, pattern } = field;
  const text = formatValue(type, value);
  if (choices && !choices.includes(value) && !choiceTexts(field).includes(text)) return "is none of its choices";
  if ((value as number) < (min as number)) return `is below its "min"`;
  if ((value as number) > (max as number)) return `is above its "max"`;
  if (pattern && typeof value === "string" && value.search(pattern) < 0) return "does not match its pattern";
  // A path's default need not exist on this machine, and infinity is a usual way to say "no limit".
  if (!type.yields || type.settle || value === Infinity || value === -Infinity) return undefined;
  try {
    type.parse(text, {} as ParseContext);
    return undefined;
  } catch (error) {
    return `is no ${type.name} (${messageOf(error)})`;
  }
}

function checkDefault(field: FieldNode, note: Note): void {
  const { default: initial, shape } = field;
  // The zero value of a required field only keeps the compiler quiet.
  if (
    initial === undefined ||
    initial === null ||
    (!hasDefault(field) && (field.least || shape === "counter" || initial === ""))
  )
    return;
  const values =
    shape === "map"
      ? [...(initial as Map<string, unknown>).values()]
      : shape === "list"
        ? (initial as unknown[])
        : [initial];
  const misfit = values.map((value) => misfitOf(field, value)).find(Boolean);
  if (misfit) note(field.field, `its default ${misfit}; correct the initializer or the tags`);
  else if (values.length > field.most)
    note(field.field, `its default has more values than "required" allows; correct either`);
}

/** Every option that must be given if these are. */
function neededWith(path: Path, options: readonly OptionNode[]): Set<OptionNode> {
  const needed = new Set(options);
  const { bundles } = setsOf(path.at(-1)!.options);
  const seen = new Set<unknown>();
  for (const option of needed) {
    const bundle = bundles.get(option);
    if (bundle && !seen.has(bundle) && seen.add(bundle)) for (const partner of bundle.options) needed.add(partner);
    for (const name of option.requires) {
      const target = ruleTarget(path, option, name);
      if (target && !target.negated) needed.add(target.option);
    }
  }
  return needed;
}

/** Two of these options that cannot be given together. */
function clashIn(path: Path, needed: ReadonlySet<OptionNode>): [OptionNode, OptionNode] | undefined {
  const own = setsOf(path.at(-1)!.options).bundles;
  const chosen = new Map<string, OptionNode>();
  for (const option of needed) {
    for (const set of own.has(option) ? option.xor : []) {
      if (chosen.has(set)) return [chosen.get(set)!, option];
      chosen.set(set, option);
    }
    for (const name of option.conflicts) {
      const target = ruleTarget(path, option, name);
      if (target && !target.negated && needed.has(target.option)) return [option, target.option];
    }
  }
  return undefined;
}

function checkRules(path: Path, note: Note): void {
  const { options } = path.at(-1)!;
  const always = path
    .flatMap((node) => node.options)
    .filter((option) => option.least && !option.xor.length && !hasDefault(option));
  const told = new Set<OptionNode>();
  for (const option of options) {
    const { field, requires, conflicts, and, takes } = option;
    for (const [tag, names] of Object.entries({ requires, conflicts })) {
      for (const name of names.filter((each) => !ruleTarget(path, option, each))) {
        note(field, `"${tag}" names ${name}, which is no option of this command or one above; correct the name`);
      }
    }
    if (takes.least > option.most) note(field, `"takes" needs more words than "required" allows; widen one of them`);
    if (told.has(option) || !(requires.length + conflicts.length + and.length)) continue;
    const needed = neededWith(path, [option, ...always]);
    const clash = clashIn(path, needed);
    if (clash || !requires.length)
      for (const partner of setsOf(options).bundles.get(option)?.options ?? [])
        if (!partner.requires.length) told.add(partner);
    if (!clash) continue;
    const [a, b] = clash.map((each) => `"${each.field}"`);
    note(
      field,
      `no line can give it, since ${a} and ${b} would both be needed, and exclude each other; drop one of the rules`,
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

function checkGroups({ groups }: CommandNode, note: Note): void {
  for (const { Class, field } of groups) {
    for (const hook of HOOK_NAMES.filter(
      (name) => typeof (Class.prototype as Record<string, unknown>)[name] === "function",
    )) {
      note(
        field,
        `${Class.name}.${hook}() never runs, since a group has no hooks; move it to the command or a plugin, or rename it`,
      );
    }
  }
}

/** The mistakes in a loaded tree that a run passes over in silence. */
export function pitfallsOf(root: CommandNode): DefinitionError[] {
  const found = new Map<string, DefinitionError>();
  const visit = (path: Path): void => {
    const node = path.at(-1)!;
    if (!node.Class) return;
    const note: Note = (field, problem) => {
      const plugin = [...node.options, ...node.groups].find((member) => member.field === field)?.plugin;
      const error = mistake(`${(plugin ?? node.Class!).name}${field ? `.${field}` : ""}`, problem);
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
