// The `tagline/words` import.
export { splitWords } from "./plain-words.js";
