export { describeProgram } from "./inspect-child.js";
export { main } from "./main.js";
