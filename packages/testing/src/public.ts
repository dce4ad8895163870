// The `tagline/testing` import. Every name here is a promise to users.
export { check } from "./check.js";
export { invoke, type InvokeOptions, type InvokeResult } from "./invoke.js";
