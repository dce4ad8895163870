export { type Paint, paintFor, PLAIN } from "./paint.js";
export { hider, MASK, redact, secretsOf, SHORTEST_MATCH } from "./secrets.js";
export { clean, confineStyles, STYLE, unstyled } from "./styles.js";
export { createTranslator, type Translator, translatorFor } from "./translator.js";
