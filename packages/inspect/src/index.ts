export type { Page, Script, Verdict } from "./check-pages.js";
export { type Answer, fakeRun, type Task } from "./fake-run.js";
export type { Files, Product } from "./products.js";
export { createCache, stayInterpreted, warmUp } from "./warm-up.js";
