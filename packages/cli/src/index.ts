export { fakeRun } from "./inspect/fake-run.js";
export { createCache, stayInterpreted, warmUp } from "./inspect/warm-up.js";
export { main } from "./main.js";
