export { loadTree } from "./check.js";
export * from "./public.js";
