// `@Group([FromFile, FromUrl])`: a list of classes, of which a line may use one. This finds the lists among options.
import { hasDefault } from "./nodes.js";
import type { Alternative, OptionNode } from "./tree.js";

export interface AlternativeList {
  /** The path to the field that holds the chosen class's instance. */
  readonly keys: readonly string[];
  readonly plugin: OptionNode["plugin"];
  readonly required: boolean;
  /** The alternatives that the field is itself in, outermost first. */
  readonly alternatives: readonly Alternative[];
  /** The options of each class, with those of its groups. */
  readonly classes: readonly (readonly OptionNode[])[];
}

const indexes = new WeakMap<readonly OptionNode[], AlternativeList[]>();

function listsAtLevel(options: readonly OptionNode[], level: number): AlternativeList[] {
  const lists: (AlternativeList & { classes: OptionNode[][] })[] = [];
  for (const option of options) {
    const { plugin, alternatives = [] } = option;
    if (alternatives.length <= level) continue;
    const { keys, required, classes, Class } = alternatives[level]!;
    let list = lists.find((each) => each.plugin === plugin && each.keys.join(".") === keys.join("."));
    if (!list) {
      list = { keys, plugin, required, alternatives: alternatives.slice(0, level), classes: classes.map(() => []) };
      lists.push(list);
    }
    list.classes[classes.indexOf(Class)]!.push(option);
  }
  return lists.flatMap((list) => [list, ...list.classes.flatMap((members) => listsAtLevel(members, level + 1))]);
}

/** The lists of alternatives among one command's options. A list comes before those inside its classes. */
export function alternativeLists(options: readonly OptionNode[]): AlternativeList[] {
  if (!indexes.has(options)) indexes.set(options, listsAtLevel(options, 0));
  return indexes.get(options)!;
}

/** The options that must be given if this class of a list is used. Those of a list inside it are not among them. */
export function requiredMembers(list: AlternativeList, members: readonly OptionNode[]): OptionNode[] {
  const isDirect = (option: OptionNode): boolean => option.alternatives!.length === list.alternatives.length + 1;
  return members.filter((option) => isDirect(option) && option.least && !option.xor.length && !hasDefault(option));
}

/** The option that stands for one class of a list: its first required one, or else its first. */
export function leadingMember(list: AlternativeList, members: readonly OptionNode[]): OptionNode | undefined {
  const visible = members.filter((option) => !option.hidden);
  return requiredMembers(list, visible)[0] ?? visible[0] ?? members[0];
}
