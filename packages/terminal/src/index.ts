export { hasColor, ownStyles, printableMessage, printableWithStyles } from "./own-styles.js";
export { type Paint, type Painter, paintFor, PLAIN, stylePainter } from "./paint.js";
export { hider, MASK, redact, secretsOf, SHORTEST_MATCH } from "./secrets.js";
export { clean, confineStyles, STYLE, unstyled } from "./styles.js";
export { createTranslator, type Translator, translatorFor } from "./translator.js";
export { loadMeasure, type Measure } from "./width.js";
