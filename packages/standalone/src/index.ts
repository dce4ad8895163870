// The layouts of `--standalone`, one for each engine.
export { bunLayout } from "./bun-layout.js";
export { nodeLayout } from "./node-layout.js";
