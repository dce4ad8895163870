// The rules for a command's own tags, beyond the kinds of value that the tag table lists.
import type { CommandTags } from "../declare/tags.js";
import type { Report } from "../errors.js";
import { mistake } from "./tag-rules.js";

/** A JSON Schema that describes anything has one of these. An object without one is likely a sample of the data. */
const SCHEMA_KEYWORDS = "$schema $ref type properties items prefixItems anyOf oneOf allOf enum const";

/** Looks only at the outside, since converting a library's schema would slow every run of the command. */
function checkOutput(owner: string, output: object, report: Report): void {
  if ("~standard" in output) {
    const standard = output["~standard"] as { vendor?: string; jsonSchema?: unknown };
    if (standard.jsonSchema || "$schema" in output) return;
    const problem = `"output" is a ${standard.vendor} schema that cannot produce JSON Schema`;
    report(mistake(owner, `${problem}; convert it with its library`));
  } else if (!SCHEMA_KEYWORDS.split(" ").some((keyword) => keyword in output)) {
    const advice = `write a JSON Schema such as { type: "object", properties: { … } }, or use a library's, such as zod's`;
    report(mistake(owner, `"output" is not a schema; ${advice}`));
  }
}

/** `owner` is the name of the command's class. */
export function checkCommandTags(owner: string, { effect, output }: CommandTags, report: Report): void {
  if (effect !== undefined && !["read", "write", "destroy"].includes(effect)) {
    report(mistake(owner, `"effect" is "read", "write" or "destroy"`));
  }
  if (output !== undefined) checkOutput(owner, output, report);
}
