import type { Server } from "@modelcontextprotocol/sdk/server/index.js";
import type { StdioServerTransport } from "@modelcontextprotocol/sdk/server/stdio.js";
import type * as Types from "@modelcontextprotocol/sdk/types.js";
import { CommandError, findCause } from "tagline";

export interface Sdk {
  readonly Server: typeof Server;
  readonly StdioServerTransport: typeof StdioServerTransport;
  readonly types: typeof Types;
}

/** Loads the protocol's official SDK, which is an optional peer. */
export async function loadSdk(): Promise<Sdk> {
  try {
    const { Server } = await import("@modelcontextprotocol/sdk/server/index.js");
    const { StdioServerTransport } = await import("@modelcontextprotocol/sdk/server/stdio.js");
    return { Server, StdioServerTransport, types: await import("@modelcontextprotocol/sdk/types.js") };
  } catch (error) {
    const missing = findCause(error, "MODULE_NOT_FOUND") ?? findCause(error, "ERR_MODULE_NOT_FOUND");
    if (!missing?.message.split("\n")[0]!.includes("'@modelcontextprotocol/sdk")) throw error;
    throw new CommandError("this command needs @modelcontextprotocol/sdk, which is not installed", {
      kind: "missing-peer",
      hint: "npm install @modelcontextprotocol/sdk",
    });
  }
}
