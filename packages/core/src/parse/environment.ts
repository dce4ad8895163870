// Environment variables as a source of values.
import { isOption } from "../nodes.js";
import type { Settings } from "../settings.js";
import type { FieldNode } from "../tree.js";
import { type Layer, splitItems } from "./raw-values.js";

/** The variables that a field reads. The first that is set counts. */
export function variablesOf(field: FieldNode, { envPrefix }: Settings): readonly string[] {
  return envPrefix && field.envSuffix ? [`${envPrefix.replace(/_$/, "")}_${field.envSuffix}`] : (field.env ?? []);
}

/** The environment as a layer. `describe` says where a variable is set, for errors. */
export function envLayer(
  env: Readonly<Record<string, string | undefined>>,
  settings: Settings,
  describe = (variable: string): string => variable,
): Layer {
  const read = (variable: string): string | undefined =>
    typeof env[variable] === "string" ? env[variable] : undefined;
  return (field) => {
    for (const variable of variablesOf(field, settings)) {
      const text = read(variable);
      // As in a config file, `true` stands for the option by itself, and `false` for leaving it out.
      const isSwitch = isOption(field) && field.trueIfBare && (text === "true" || text === "false");
      if (isSwitch && text === "false") return undefined;
      if (text) {
        const items = splitItems(field, { text, origin: describe(variable), isBare: isSwitch }, field.envSeparator);
        return { source: "env", items };
      }
      const file = field.fromFile && read(`${variable}_FILE`);
      if (file) return { source: "env", items: [{ text: "", file, origin: describe(`${variable}_FILE`) }] };
    }
    return undefined;
  };
}
