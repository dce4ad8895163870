export { createInterview, type Interview } from "./interview.js";
