import type { Writable } from "node:stream";
import { writeData } from "@tagline/output";
import { CommandError, type Context, printable } from "tagline";
import { createCaller } from "./call.js";
import { loadSdk } from "./sdk.js";
import { toolsOf } from "./tools.js";

/** How many milliseconds the calls in progress have once stdin ends. Then they are cancelled. */
const LAST_CALLS = 5000;

function nextTurn(): Promise<void> {
  return new Promise((resolve) => setImmediate(resolve));
}

/** The stream for the protocol's messages, which alone reach stdout. */
function channelTo(stdout: Writable): Writable {
  return new (process.getBuiltinModule("node:stream").Writable)({
    decodeStrings: false,
    write(message: string, _, done) {
      writeData(stdout, message);
      done();
    },
  });
}

/** Serves the program's tools on the run's stdin and stdout, until stdin ends or the run is stopped. */
export async function serve(ctx: Context, limit: number): Promise<void> {
  const { Server, StdioServerTransport, types } = await loadSdk();
  const { manifest } = await import("tagline/manifest");
  const { name, version = "0.0.0", command } = await manifest(ctx.program);
  const tools = toolsOf(ctx, command);
  const { stdin, stdout, stderr, signal } = ctx;
  if (!tools.size) stderr.write(`warning: there are no tools, since no command has an "effect"\n`);
  if (stdin.isTTY) stderr.write("Waiting for an MCP client on stdin. Press Ctrl-C to stop.\n");

  const caller = createCaller(ctx, limit);
  const running = new Map<Promise<unknown>, AbortController>();
  const cancelAll = (): void => running.forEach((controller) => controller.abort());
  const server = new Server({ name, version }, { capabilities: { tools: {} }, instructions: command.description });
  server.setRequestHandler(types.ListToolsRequestSchema, () => ({
    tools: [...tools.values()].map(({ listing }) => listing),
  }));
  server.setRequestHandler(types.CallToolRequestSchema, ({ params }, request) => {
    const tool = tools.get(params.name);
    if (!tool)
      throw new types.McpError(types.ErrorCode.InvalidParams, `there is no tool ${JSON.stringify(params.name)}`);
    const controller = new AbortController();
    const call = caller.call(tool, params.arguments ?? {}, AbortSignal.any([request.signal, controller.signal]));
    running.set(call, controller);
    return call.finally(() => running.delete(call));
  });
  let lastError: Error | undefined;
  server.onerror = (error) => {
    lastError = error;
    const why = error.name.endsWith("ZodError") ? "it is no JSON-RPC message" : error.message;
    if (!signal.aborted) stderr.write(`warning: dropped a message: ${printable(why)}\n`);
  };

  let timer: NodeJS.Timeout | undefined;
  try {
    const hasGivenUp = await new Promise<boolean>((resolve, reject) => {
      const end = (): void => resolve(false);
      stdin.once("end", end).once("close", end);
      signal.addEventListener("abort", () => (cancelAll(), end()));
      // The SDK closes by itself only if it cannot go on, as after a message that is too long.
      server.onclose = () => resolve(true);
      if (signal.aborted || stdin.readableEnded) end();
      else server.connect(new StdioServerTransport(stdin, channelTo(stdout))).catch(reject);
    });
    // A request takes a turn to reach its handler, and an answer takes one to reach stdout.
    await nextTurn();
    timer = setTimeout(cancelAll, LAST_CALLS);
    await Promise.allSettled(running.keys());
    await nextTurn();
    if (hasGivenUp) throw new CommandError("cannot read the client's messages", { kind: "mcp", cause: lastError });
  } finally {
    clearTimeout(timer);
    await server.close();
    caller.close();
  }
}
