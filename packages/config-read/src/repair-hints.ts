// The hint that names the config commands, in a program that has them.
import { type Grammar, type Message, message, type OptionOccurrence, STANDS_ALONE } from "@tagline/core";
import { configSettings, type Place, type Surroundings, userPlace } from "./places.js";

/** Returns the hint for a mistake in one file. `action` is a command that mends it, such as `unset prot`. */
export type RepairHint = (action?: string) => Message | undefined;

function shellWord(text: string): string {
  return /^[\w./~:@+,=-]+$/.test(text) ? text : JSON.stringify(text);
}

/** The options that make the config commands work on a file, or nothing if they cannot. */
function optionsFor(place: Place, grammar: Grammar, io: Surroundings, typed?: OptionOccurrence): string[] | undefined {
  if (place.scope) return place.scope === "project" ? ["--project"] : undefined;
  if (typed) return [typed.name, shellWord(place.name)];
  if (place.origin) return [];
  return userPlace(grammar.root.name, configSettings(grammar.settings), io)?.path === place.path ? [] : undefined;
}

/** `typed` is the option that named the file, if one did. */
export function repairHints(place: Place, grammar: Grammar, io: Surroundings, typed?: OptionOccurrence): RepairHint {
  const { root } = grammar;
  const command = root.commands.find(({ origin }) => STANDS_ALONE in origin.target);
  const options = command && optionsFor(place, grammar, io, typed);
  if (!options) return () => undefined;
  return (action) => {
    const actions = action ? [action, "edit"] : ["edit"];
    const commands = actions.map((each) => ({ oneLine: [root.name, command.name, each, ...options].join(" ") }));
    return message("hint.config-repair", { commands });
  };
}
