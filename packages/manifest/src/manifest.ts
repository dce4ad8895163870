import { type Grammar, type Program, versionOf } from "@tagline/core";
import { grammarOf } from "@tagline/runtime";
import { unstyled } from "@tagline/terminal";
import { commandEntry } from "./entries.js";
import { type Manifest, MANIFEST_VERSION } from "./format.js";

/** Returns the manifest of a grammar, as the text of a file. @internal */
export async function manifestText(grammar: Grammar): Promise<string> {
  const { root, settings, plugins } = grammar;
  const { optionStyle = "gnu", abbreviations = false, topicSeparator, topics = {} } = settings;
  const whole: Manifest = {
    manifestVersion: MANIFEST_VERSION,
    name: root.name,
    version: await versionOf(settings),
    optionStyle,
    abbreviations,
    topicSeparator,
    topics: Object.entries(topics).map(([name, { description, text }]) => ({
      name,
      description: unstyled(description),
      text: unstyled(text),
    })),
    plugins: plugins.map(({ name }) => name),
    command: await commandEntry(grammar, [root]),
  };
  return `${JSON.stringify(whole, null, 2)}\n`;
}

/**
 * Returns a program's whole tree as plain data, as `tagline docs --json` writes it. Loads every plugin and lazy command.
 *
 * @example
 * const { command } = await manifest(this.ctx.program);
 */
export async function manifest(program: Program): Promise<Manifest> {
  // Going through the text drops the keys with no value, and leaves nothing that the tree shares.
  return JSON.parse(await manifestText(await grammarOf(program))) as Manifest;
}
