// `fromFile`: puts the text of each file that a field's values name in that value's place.
import { type Message, message, type Text, withOrigin } from "../message.js";
import { isOption } from "../nodes.js";
import { adviceFor, isProblem, problem, reasonFor, Refusal } from "../problem.js";
import type { FieldNode } from "../tree.js";
import type { ValueInputs } from "./inputs.js";
import { checkLimit } from "./limit.js";
import { labelOf } from "./option-syntax.js";
import { type RawValue, type RawValues, splitItems } from "./raw-values.js";

/** With the Ctrl-Z that DOS tools put after it. */
// eslint-disable-next-line no-control-regex -- that character is the subject
const LAST_LINE_END = /(\r\n?|\n)\x1a?$/;

function isMissingFile(error: unknown): boolean {
  return error instanceof Refusal && (error.reason.key === "file.missing" || error.reason.key === "file.no-path");
}

/** An editor does not show what makes such an item differ from the one that was meant. */
function isUntidy({ text }: RawValue): boolean {
  return !text || text !== text.trim();
}

async function readItem(
  field: FieldNode,
  item: RawValue,
  inputs: ValueInputs,
  warnings: Message[],
): Promise<RawValue[]> {
  const { file: path, origin } = item;
  if (path === undefined) return [item];
  // A secret that starts with @ is taken for a path, so a path that cannot be read may be the secret.
  const maybeSecret = field.secret && !origin;
  const file: Text = path === "-" ? "stdin" : message("name.file", { path: { quoted: path } });
  try {
    if (!path) throw new Refusal(message("file.no-path"));
    const separator = (origin && field.envSeparator) || (isOption(field) ? field.separator : undefined);
    // A list with an item on each line reads alike whatever its line ends. Any other text stays as it was saved.
    const asLines = separator !== undefined && separator.includes("\n") && !separator.includes("\r");
    const text = (await inputs.readFile!(path, { asLines })).replace(LAST_LINE_END, "");
    const fileOrigin = origin ? message("name.named-by", { file, origin }) : file;
    const whole = { ...item, text, file: undefined, origin: fileOrigin };
    const items = splitItems(field, whole, separator);
    const untidy = separator === "\n" ? items.findIndex(isUntidy) : -1;
    if (untidy >= 0) warnings.push(message("warning.list-blanks", { file, line: untidy + 1 }));
    return items;
  } catch (error) {
    if (isProblem(error)) throw error;
    const name = withOrigin({ oneLine: item.name ?? labelOf(field, inputs.settings) }, origin);
    const mayBeText = !origin && isMissingFile(error);
    const shown = maybeSecret && mayBeText ? message("name.file", {}) : file;
    const hint = mayBeText ? message("hint.literal-at") : adviceFor(error);
    throw problem(message("invalid-value.file", { file: shown, name, reason: reasonFor(error) }), { hint });
  }
}

export async function readValueFiles(
  field: FieldNode,
  raw: RawValues,
  inputs: ValueInputs,
  warnings: Message[] = [],
): Promise<RawValues> {
  if (!field.fromFile || !inputs.readFile) return raw;
  const items: RawValue[] = [];
  for (const item of raw.items) {
    for (const part of await readItem(field, item, inputs, warnings)) items.push(part);
    checkLimit(items.length, labelOf(field, inputs.settings));
  }
  return { ...raw, items };
}
