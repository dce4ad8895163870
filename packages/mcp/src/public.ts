// The `tagline/mcp` import. Every name here is a promise to users.
export { mcp, type McpOptions } from "./plugin.js";
