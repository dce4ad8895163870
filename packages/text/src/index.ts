export { decodeLoosely, decodeText, type Encoding, encodingOf, evenLineEnds, notText } from "./decode.js";
export { MOST_BYTES, readFileBytes, readStreamBytes } from "./read.js";
export { TextError } from "./text-error.js";
