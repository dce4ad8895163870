// The one place where messages become sentences.
import {
  type Context,
  escaped,
  internalsOf,
  type Io,
  type Message,
  type MessageKey,
  type PartsArgument,
  type Problem,
  quote,
  Refusal,
  type SecretSources,
  type Settings,
  type Text,
  UsageError,
} from "@tagline/core";
import { ENGLISH } from "@tagline/messages";
import { watchSecrets } from "./secrets.js";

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
  /** A problem as the error that hooks and callers see. */
  usageError(problem: Problem): UsageError;
}

type Entry = string | ((parts: object) => string);

let descriptionKeys: Map<unknown, MessageKey> | undefined;

/** The key of a description of one of tagline's own options or commands. */
function findDescriptionKey(english: string): MessageKey | undefined {
  if (!descriptionKeys) {
    const keys = (Object.keys(ENGLISH) as MessageKey[]).filter((key) => key.startsWith("description."));
    descriptionKeys = new Map(keys.map((key) => [ENGLISH[key], key]));
  }
  return descriptionKeys.get(english);
}

function sentence(entry: Entry, parts: object): string {
  return typeof entry === "function" ? entry(parts) : entry;
}

/** Several sentences on one line. A question needs no semicolon after it. */
function joinSentences(sentences: readonly string[]): string {
  return sentences.reduce((joined, next) => `${joined}${joined.endsWith("?") ? "" : ";"} ${next}`);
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
    // A later copy of tagline, in a library, may use a key that this one does not have.
    const english = (ENGLISH[key] ?? key) as Entry;
    try {
      return sentence((chosen[key] as Entry | undefined) ?? english, rendered);
    } catch {
      // A fault in a translation must not hide the message that it was for.
      return sentence(english, rendered);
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
      const key = messages && findDescriptionKey(text);
      return key ? renderMessage({ key }) : text;
    },
    usageError({ kind, messages: sentences, hints, cause }) {
      const hint = hints.length ? joinSentences(hints.map(render)) : undefined;
      // A built-in type's refusal says nothing that the message does not.
      const hasCause = cause !== undefined && !(cause instanceof Refusal);
      return new UsageError(joinSentences(sentences.map(render)), { kind, hint, ...(hasCause && { cause }) });
    },
  };
}

/** A translator that masks a run's secrets, as they are when it makes a text. */
export function createRunTranslator(settings: Settings, env: Io["env"], sources: SecretSources): Translator {
  const secrets = watchSecrets(sources, settings, env);
  return createTranslator(settings, env, (text) => secrets().mask(text));
}

/** The translator of the run that a context belongs to. */
export function translatorFor(ctx: Context): Translator {
  const { grammar, secrets } = internalsOf(ctx);
  return createRunTranslator(grammar.settings, ctx.env, secrets);
}
