// How each format writes a sample file.
import type { OptionNode } from "@tagline/core";
import type { FormatName } from "../formats/table.js";
import { MAIN_SECTION } from "../keys.js";
import { iniEntry, iniItem, iniText, inline, keyText, type Literal, quoted } from "./literal.js";

export interface Syntax {
  /** What starts a setting that is commented out. */
  readonly settingMark: string;
  /** What starts a line of prose. */
  readonly proseMark: string;
  /** The lines of a setting. Without a value, it shows the placeholder. */
  setting(key: string, value: Literal | undefined, placeholder: string, option: OptionNode): string[];
  /** Puts a section's own lines, and those of the sections in it, under its name. */
  section(path: readonly string[], own: readonly string[], inner: readonly string[]): string[];
}

function indent(lines: readonly string[]): string[] {
  return lines.map((line) => line && `  ${line}`);
}

function oneLineSetting(name: (key: string) => string, sign: string, end = ""): Syntax["setting"] {
  return (key, value, placeholder) => [
    name(key) + sign + (value === undefined ? placeholder : inline(value, sign)) + end,
  ];
}

function sectionWithHeader(header: (path: readonly string[]) => string): Syntax["section"] {
  return (path, own, inner) =>
    own.length && header(path) ? [`[${header(path)}]`, "", ...own, ...inner] : [...own, ...inner];
}

function iniLines(key: string, value: Literal | undefined, option: OptionNode): string[] {
  if (!(value instanceof Map)) {
    return [value ?? []].flat().map((item) => `${iniText(key)} = ${iniText(iniItem(option, item))}`);
  }
  return [...value].map(([name, item]) => {
    const entry = iniEntry(option, name, item);
    return entry ? `${iniText(key)} = ${entry}` : `${quoted(`${key}.${name}`)} = ${iniText(item)}`;
  });
}

export const SYNTAX: Readonly<Record<FormatName, Syntax>> = {
  toml: {
    settingMark: "#",
    proseMark: "##",
    setting: oneLineSetting(keyText, " = "),
    section: sectionWithHeader((path) => path.map(keyText).join(".")),
  },
  yaml: {
    settingMark: "#",
    proseMark: "##",
    setting: oneLineSetting(keyText, ": "),
    section(path, own, inner) {
      const name = path.at(-1);
      return name === undefined ? [...own, ...inner] : [`${keyText(name)}:`, ...indent([...own, ...inner])];
    },
  },
  json: {
    settingMark: "//",
    proseMark: "///",
    setting: oneLineSetting(quoted, ": ", ","),
    section(path, own, inner) {
      const name = path.at(-1);
      const body = indent([...own, ...inner].slice(0, -1));
      return name === undefined ? ["{", ...body, "}"] : [`${quoted(name)}: {`, ...body, "},", ""];
    },
  },
  ini: {
    settingMark: ";",
    proseMark: ";;",
    setting(key, value, placeholder, option) {
      const lines = iniLines(key, value, option);
      return lines.length ? lines : [`${iniText(key)} = ${placeholder}`];
    },
    section: sectionWithHeader((path) => path.join(".") || MAIN_SECTION),
  },
};
