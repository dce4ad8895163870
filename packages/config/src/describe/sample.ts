import {
  choiceTexts,
  CONFIG_FORMATS,
  type Grammar,
  isNamed,
  type OptionNode,
  printable,
  quote,
  type Io,
  type Scan,
  type OptionOccurrence,
  suggest,
  TYPES,
  UsageError,
} from "@tagline/core";
import { type FormatName, formatOfPath, formatWith } from "../formats/table.js";
import { MAIN_SECTION } from "../keys.js";
import { configSettingsOf } from "../sources.js";
import { inline, keyText, type Plain, quoted, shownDefault, type Written } from "./literal.js";
import { outlineOf, type Section } from "./outline.js";

/** How a format writes a sample. */
interface Syntax {
  /** What starts a setting that is commented out, and a line of prose. */
  readonly marks: readonly [setting: string, prose: string];
  /** The lines of a setting. Without a value, it shows the placeholder. */
  setting(key: string, value: Written | undefined, placeholder: string, option: OptionNode): string[];
  /** Puts a section's own lines, and those of the sections in it, under its name. */
  section(path: readonly string[], own: readonly string[], inner: readonly string[]): string[];
}

function indent(lines: readonly string[]): string[] {
  return lines.map((line) => line && `  ${line}`);
}

function assigning(name: (key: string) => string, sign: string, end = ""): Syntax["setting"] {
  return (key, value, placeholder) => [
    name(key) + sign + (value === undefined ? placeholder : inline(value, sign)) + end,
  ];
}

function headed(header: (path: readonly string[]) => string): Syntax["section"] {
  return (path, own, inner) =>
    own.length && header(path) ? [`[${header(path)}]`, "", ...own, ...inner] : [...own, ...inner];
}

function iniText(value: Plain): string {
  return /^[\w./~:@+,-]+$/.test(String(value)) ? String(value) : quoted(String(value));
}

function csvCell(value: Plain): Plain {
  return /^$|[",]/.test(String(value)) ? `"${String(value).replaceAll('"', '""')}"` : value;
}

function iniSetting(
  key: string,
  value: Written | undefined,
  placeholder: string,
  { csv, delimiter }: OptionNode,
): string[] {
  const name = /^[\w.-]+$/.test(key) ? key : quoted(key);
  const lines =
    value instanceof Map
      ? [...value].map(([entry, item]) =>
          /^[\w.-]+$/.test(entry) && !csv && !delimiter
            ? `${name} = ${entry}:${iniText(item)}`
            : `${quoted(`${key}.${entry}`)} = ${iniText(item)}`,
        )
      : [value ?? []].flat().map((item) => `${name} = ${iniText(csv ? csvCell(item) : item)}`);
  return lines.length ? lines : [`${name} = ${placeholder}`];
}

const SYNTAX: Readonly<Record<FormatName, Syntax>> = {
  toml: {
    marks: ["#", "##"],
    setting: assigning(keyText, " = "),
    section: headed((path) => path.map(keyText).join(".")),
  },
  yaml: {
    marks: ["#", "##"],
    setting: assigning(keyText, ": "),
    section: (path, own, inner) =>
      path.length ? [`${keyText(path.at(-1)!)}:`, ...indent([...own, ...inner])] : [...own, ...inner],
  },
  json: {
    marks: ["//", "///"],
    setting: assigning(quoted, ": ", ","),
    section(path, own, inner) {
      const body = indent([...own, ...inner].slice(0, -1));
      return path.length ? [`${quoted(path.at(-1)!)}: {`, ...body, "},", ""] : ["{", ...body, "}"];
    },
  },
  ini: { marks: [";", ";;"], setting: iniSetting, section: headed((path) => path.join(".") || MAIN_SECTION) },
};

function settingOf(key: string, option: OptionNode, { setting }: Syntax): string[] {
  const { shape, type, valueName, choices } = option;
  const zero = { list: [], map: new Map(), counter: 0, single: type === TYPES.boolean ? false : undefined }[shape];
  const placeholder = `<${printable(choices && shape !== "map" ? choiceTexts(option).join("|") : valueName)}>`;
  const value = shownDefault(option) ?? (option.default === undefined ? zero : undefined);
  return setting(key, value, placeholder.replace(/\s/g, " "), option);
}

function proseOf(option: OptionNode): (string | false | undefined)[] {
  const { description, choices, least, defaultMask } = option;
  return [
    description,
    choices && `One of: ${choiceTexts(option).join(", ")}`,
    defaultMask !== undefined && defaultMask !== "-" && `Default: ${defaultMask}`,
    least > 0 && "Required",
  ];
}

function linesOf({ options, sections, command }: Section, path: readonly string[], syntax: Syntax): string[] {
  const [mark, proseMark] = syntax.marks;
  const prose = (texts: readonly (string | false | undefined)[]): string[] =>
    texts
      .flatMap((text) => (text ? text.split(/\r\n?|\n/) : []))
      .map((line) => `${proseMark} ${printable(line)}`.trimEnd());
  let title: string | undefined;
  const own = [...options].flatMap(([key, option]) => {
    const heading = option.title && option.title !== title ? [...prose([`--- ${option.title} ---`]), ""] : [];
    title = option.title;
    return [
      ...heading,
      ...prose(proseOf(option)),
      ...settingOf(key, option, syntax).map((line) => `${mark} ${line}`),
      "",
    ];
  });
  const inner = [...sections].flatMap(([name, section]) => linesOf(section, [...path, name], syntax));
  if (path.length) {
    return own.length || inner.length ? [...prose([command?.description]), ...syntax.section(path, own, inner)] : [];
  }
  const advice = `Settings for ${command!.name}. To change one, remove the "${mark} " in front of it.`;
  return [...prose([advice]), "", ...syntax.section(path, own, inner)];
}

/** A file with every setting commented out, so that it changes nothing until it is edited. */
async function sampleOf({ root }: Grammar, format: FormatName): Promise<string> {
  const outline = await outlineOf(root, ({ hidden, deprecated }) => !hidden && !deprecated);
  return `${linesOf(outline, [], SYNTAX[format]).join("\n").trimEnd()}\n`;
}

/** Answers `--sample-config`. Unlike other optional values, its format may also be the next word. */
export async function printSample(
  { grammar, io }: { readonly grammar: Grammar; readonly io: Io },
  argv: readonly string[],
  scan: Scan,
  given: OptionOccurrence,
): Promise<number> {
  const next = argv[argv.lastIndexOf(given.name) + 1];
  const isFormat =
    next !== undefined &&
    (formatWith(next) || !(next.startsWith("-") || scan.path.some(({ node }) => isNamed(node, next))));
  const asked = given.text ?? (isFormat ? next : undefined);
  if (asked === undefined && scan.problem) throw scan.problem;
  const usual = configSettingsOf(grammar.settings).paths?.map(formatOfPath).findLast(Boolean) ?? "toml";
  const format = asked === undefined ? usual : formatWith(asked);
  if (!format) {
    throw new UsageError(
      `invalid value ${quote(asked!)} for ${given.name}: expected one of ${CONFIG_FORMATS.join(", ")}`,
      {
        kind: "invalid-choice",
        hint: suggest(asked!, CONFIG_FORMATS),
      },
    );
  }
  io.stdout.write(await sampleOf(grammar, format));
  return 0;
}
