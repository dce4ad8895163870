// The one place where messages become sentences.
import {
  type Context,
  escaped,
  framesOf,
  type Io,
  type Message,
  type MessageKey,
  type PartsArgument,
  quote,
  runOf,
  type Settings,
  type Text,
} from "@tagline/core";
import { ENGLISH } from "@tagline/messages";
import { redact } from "./secrets.js";

/** Makes text in the user's language. */
export interface Translator {
  /** The sentence with this key. */
  text<Key extends MessageKey>(key: Key, ...parts: PartsArgument<Key>): string;
  /** A message, or one part of it, as it is printed. */
  render(text: Text): string;
  /**
   * The description of an option or a command. Those of tagline's own stand in the tree in English, so that a start
   * does not load the catalogue; each is also an entry whose key starts with `description.`. An author's passes through.
   */
  description(text: string): string;
}

type Entry = string | ((parts: object) => string);

const DESCRIPTION_KEYS = new Map<unknown, MessageKey>();
for (const [key, entry] of Object.entries(ENGLISH)) {
  if (key.startsWith("description.")) DESCRIPTION_KEYS.set(entry, key as MessageKey);
}

function sentence(entry: Entry, parts: object): string {
  return typeof entry === "function" ? entry(parts) : entry;
}

/** `mask` hides secrets. It sees each part whole, before the part is cut or escaped. */
export function createTranslator(
  { messages }: Pick<Settings, "messages"> = {},
  env: Io["env"] = {},
  mask = (text: string): string => text,
): Translator {
  const chosen = (typeof messages === "function" ? messages(env) : messages) ?? {};

  function renderPart(part: unknown): unknown {
    if (Array.isArray(part)) return part.map(renderPart);
    const isText = typeof part === "string" || typeof part === "object";
    return isText ? render(part as Text) : part;
  }

  function renderMessage({ key, parts = {} }: Message): string {
    const rendered = Object.fromEntries(Object.entries(parts).map(([name, part]) => [name, renderPart(part)]));
    try {
      return sentence((chosen[key] ?? ENGLISH[key]) as Entry, rendered);
    } catch {
      // A fault in a translation must not hide the message that it was for.
      return sentence(ENGLISH[key] as Entry, rendered);
    }
  }

  function render(text: Text): string {
    if (typeof text === "string") return mask(text);
    if ("quoted" in text) return quote(mask(text.quoted)).slice(1, -1);
    if ("oneLine" in text) return escaped(mask(text.oneLine));
    return renderMessage(text);
  }

  return {
    render,
    text: (key, ...[parts]) => renderMessage({ key, parts }),
    description(text) {
      const key = DESCRIPTION_KEYS.get(text);
      return key ? renderMessage({ key }) : text;
    },
  };
}

/** The translator of a run. It masks that run's secrets. */
export function translatorFor(ctx: Context): Translator {
  return createTranslator(runOf(ctx).grammar.settings, ctx.env, (text) => redact(text, framesOf(ctx)));
}
