export { decodeLoosely, decodeText, type Encoding, encodingOf, evenLineEnds, lineAt, notText } from "./decode.js";
export { absolutePath, MOST_BYTES, readFileBytes, readStreamBytes } from "./read.js";
export { TextError } from "./text-error.js";
