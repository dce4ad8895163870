// An option with `eager: true` runs its callback in place of the command, as `--version` does.
import {
  fillCommands,
  fillField,
  hasUnreadFile,
  isOff,
  type OptionOccurrence,
  type Scan,
  typedOptionValues,
} from "@tagline/core";
import { runCallback } from "./callbacks.js";
import { lenientInputs } from "./inputs.js";
import { createCommands } from "./instances.js";
import { overrideInheritedFields } from "./overrides.js";
import type { Invocation } from "./state.js";
import { valueFileReader } from "./value-files.js";

/** The first eager option on the line. A flag that is turned off does not count. */
export function findEagerOption({ occurrences }: Scan): OptionOccurrence | undefined {
  return occurrences.find(
    ({ option, negated, text = "" }) => option.eager && !negated && !(option.flag && isOff(text)),
  );
}

/** The other fields are set as far as the line allows, so that the callback can read them. */
export async function runEagerOption(invocation: Invocation, scan: Scan, eager: OptionOccurrence): Promise<number> {
  const { option, depth } = eager;
  const inputs = await lenientInputs(invocation, scan);
  const commands = createCommands(invocation, scan.path);
  overrideInheritedFields(invocation, commands, scan);
  await fillCommands(commands, scan, inputs, () => undefined);

  const command = commands[depth]!;
  let filled = command.fields.get(option);
  if (!filled || hasUnreadFile(filled)) {
    // A mistake in the option's own value does count.
    const raw = typedOptionValues([eager]).get(option)!;
    filled = await fillField(command, option, raw, { ...inputs, readFile: valueFileReader(invocation.run) });
  }
  await runCallback(invocation, command, option, option.flag || filled.values[0]);
  return 0;
}
