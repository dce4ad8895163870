// One config file as a source of values.
import { dirname } from "node:path";
import type { CommandNode, ConfigSettings, Layer, OptionNode, RawValues } from "@tagline/core";
import type { FileWarnings } from "./file-warnings.js";
import { separateAddresses } from "./indented-addresses.js";
import { Keys } from "./keys.js";
import { toProblem } from "./line-error.js";
import type { Document } from "./parse-file.js";
import type { Place } from "./places.js";
import type { RepairHint } from "./repair-hints.js";
import { gatherSettings, type Policy, type Setting } from "./settings.js";

export interface ConfigFile {
  readonly place: Place;
  readonly document: Document;
  readonly repairHint: RepairHint;
}

export interface Rules {
  readonly unknownKeys: NonNullable<ConfigSettings["unknownKeys"]>;
  /** Makes every mistake in a key or its value a warning. */
  readonly isTolerant: boolean;
}

function createPolicy({ place, repairHint }: ConfigFile, rules: Rules, warnings: FileWarnings): Policy {
  // A user cannot be expected to repair a file that an administrator or a repository has brought.
  const allowsUnknown = rules.isTolerant || place.scope !== undefined;
  return {
    allows: (option) => place.scope !== "project" || option.project,
    onWarning: (line, warning) => warnings.add(line, warning),
    onUnknownKey(describe, key) {
      if (rules.unknownKeys === "ignore") return;
      if (rules.unknownKeys === "warn" || allowsUnknown) warnings.addError(describe);
      else throw toProblem(place.name, describe(), repairHint(key && `unset ${key}`));
    },
    onBadKey(error) {
      if (rules.isTolerant) warnings.addError(() => error);
      else throw toProblem(place.name, error, repairHint());
    },
  };
}

function toRawValues(file: ConfigFile, path: readonly CommandNode[], option: OptionNode, setting: Setting): RawValues {
  const { place, repairHint } = file;
  const name = option.configKey;
  const items = setting.values.map(({ line, warning, ...value }) => ({
    ...value,
    name,
    origin: `${place.name}:${line}`,
  }));
  const key = [...path.slice(1, setting.depth + 1).map((command) => command.name), name].join(".");
  const hint = repairHint(`set ${key} <${option.valueName}>`);
  // A pipe, as from `<(command)`, is in no folder of the user's.
  const isPipe = /^\/(dev|proc\/self)\/(fd\/|stdin$)/.test(place.path);
  return { source: "config", items, ...(hint && { hint }), ...(!isPipe && { directory: dirname(place.path) }) };
}

/** What a file sets for the commands on a path. Throws a `Problem` for a mistake that the rules do not let through. */
export function fileLayer(file: ConfigFile, path: readonly CommandNode[], rules: Rules, warnings: FileWarnings): Layer {
  const keys = new Keys(path);
  const { format, top } = file.document;
  const policy = createPolicy(file, rules, warnings);
  try {
    const separated = format === "ini" ? separateAddresses(top, keys, rules.unknownKeys !== "error") : top;
    const settings = gatherSettings({ format, top: separated }, keys, policy);
    return (field) => {
      const setting = settings.get(field);
      return setting && toRawValues(file, path, field as OptionNode, setting);
    };
  } catch (error) {
    throw toProblem(file.place.name, error, file.repairHint());
  }
}
