// The server's life: from its list of tools to the end of the last call.
import type { CallToolResult } from "@modelcontextprotocol/server";
import { type Context, printable } from "tagline";
import { createCaller } from "./call.js";
import { type CallRequest, type Handlers, loadSdk } from "./sdk.js";
import { collectTools } from "./tools.js";
import { createTransport, INVALID_PARAMS } from "./transport.js";

/** How many milliseconds the calls in progress have once stdin ends. Then they are cancelled. */
const FINISH_TIME = 5000;
/** How many milliseconds a cancelled call then has to clean up, before the server ends without it. */
const CLEANUP_TIME = 10_000;

function nextTurn(): Promise<void> {
  return new Promise((resolve) => setImmediate(resolve));
}

function whenAborted(signal: AbortSignal): Promise<unknown> {
  if (signal.aborted) return Promise.resolve();
  return new Promise((resolve) => signal.addEventListener("abort", resolve, { once: true }));
}

/** Waits until all the promises have settled, but no longer than `milliseconds`. */
async function waitFor(promises: Iterable<Promise<unknown>>, milliseconds: number): Promise<void> {
  let timer: NodeJS.Timeout | undefined;
  const timeout = new Promise((resolve) => {
    timer = setTimeout(resolve, milliseconds);
  });
  await Promise.race([Promise.allSettled(promises), timeout]);
  clearTimeout(timer);
}

/** Serves the program's tools on the run's stdin and stdout, until stdin ends or the run is stopped. */
export async function serve(ctx: Context, maxOutput: number): Promise<void> {
  const sdk = loadSdk();
  const { manifest } = await import("tagline/manifest");
  const program = await manifest(ctx.program);
  const tools = await collectTools(ctx, program);
  const listed = tools.filter(({ isRefused }) => !isRefused).map(({ listing }) => listing);
  const { stdin, stderr, signal } = ctx;
  if (!tools.length) stderr.write(`warning: there are no tools, since no command has an "effect"\n`);
  if (stdin.isTTY) stderr.write("Waiting for an MCP client on stdin. Press Ctrl-C to stop.\n");

  const caller = createCaller(ctx, maxOutput);
  const running = new Map<Promise<unknown>, AbortController>();
  const cancelAll = (): void => running.forEach((controller) => controller.abort());
  const call = (request: CallRequest): Promise<CallToolResult> => {
    const { name } = request;
    const tool = tools.find(({ listing }) => listing.name === name) ?? tools.find(({ alias }) => alias === name);
    if (!tool) throw Object.assign(new Error(`there is no tool ${JSON.stringify(name)}`), { code: INVALID_PARAMS });
    const controller = new AbortController();
    const result = caller.call(tool, { ...request, signal: AbortSignal.any([request.signal, controller.signal]) });
    running.set(result, controller);
    return result.finally(() => running.delete(result));
  };
  const handlers: Handlers = {
    info: { name: program.name, version: program.version ?? "0.0.0" },
    instructions: program.command.description,
    tools: listed,
    call,
    onError: (error) => stderr.write(`warning: ${printable(error.message)}\n`),
  };

  try {
    const transport = createTransport(ctx, (value) => sdk.parseMessage(value));
    const connection = await sdk.serve(handlers, transport);
    await Promise.race([transport.ended, whenAborted(signal)]);
    // A request takes a turn to reach its handler, and an answer takes one to reach stdout.
    await nextTurn();
    await Promise.race([waitFor(running.keys(), FINISH_TIME), whenAborted(signal)]);
    cancelAll();
    await waitFor(running.keys(), CLEANUP_TIME);
    await nextTurn();
    await connection.close();
  } finally {
    caller.close();
  }
}
