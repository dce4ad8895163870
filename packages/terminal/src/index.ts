export { hasColor, ownStyles, printableMessage, printableWithStyles } from "./own-styles.js";
export { type Paint, type Painter, paintFor, PLAIN, stylePainter } from "./paint.js";
export { createMask, MASK } from "./mask.js";
export { NO_SECRETS, type Secrets, watchSecrets } from "./secrets.js";
export { printWarning } from "./warning.js";
export { clean, confineStyles, STYLE, unstyled } from "./styles.js";
export { createRunTranslator, createTranslator, type Translator, translatorFor } from "./translator.js";
export { loadMeasure, type Measure } from "./width.js";
