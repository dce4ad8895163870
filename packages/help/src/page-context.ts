import type { Grammar, Settings } from "@tagline/core";
import { createTranslator, type Translator } from "@tagline/terminal";

/** What every part of a page is made from. */
export interface PageContext {
  readonly grammar: Grammar;
  readonly settings: Settings;
  readonly translator: Translator;
}

/** Without a translator, the page is in English. */
export function pageContext(grammar: Grammar, translator = createTranslator()): PageContext {
  return { grammar, settings: grammar.settings, translator };
}
