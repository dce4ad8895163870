export { findDroppedBackslash, findPlaceholder } from "./mistakes.js";
export { MOST_WORDS } from "./plain-words.js";
export { quoteWithin } from "./quote.js";
export { findSecretArguments, mayHaveSecrets } from "./secret-arguments.js";
export { type Piece, splitLine, type SplitLine, type SplitWord, TooLong } from "./split.js";
