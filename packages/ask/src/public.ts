// The `tagline/ask` import. Every name here is a promise to users.
export { safeguards } from "./safeguards.js";
