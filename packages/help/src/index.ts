export * from "./help-command.js";
export * from "./page.js";
export * from "./paint.js";
export * from "./render.js";
export * from "./report.js";
export * from "./usage.js";
export * from "./wrap.js";
export * from "./secrets.js";
