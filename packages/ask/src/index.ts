export { runEditor } from "./editor.js";
export * from "./public.js";
export { isReadOnly } from "./safeguards.js";
