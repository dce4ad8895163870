// The protocol's official SDK, which is an optional peer. Its two generations are different packages, behind one interface.
import type * as Current from "@modelcontextprotocol/server";
import type * as CurrentStdio from "@modelcontextprotocol/server/stdio";
import type * as OlderServer from "@modelcontextprotocol/sdk/server/index.js";
import type { Transport as OlderTransport } from "@modelcontextprotocol/sdk/shared/transport.js";
import type * as OlderTypes from "@modelcontextprotocol/sdk/types.js";
import { CommandError, findCause } from "tagline";

/** The parameters of a progress notification, without its token. */
export type ProgressUpdate = Current.Progress;

export interface CallRequest {
  readonly name: string;
  readonly values: Record<string, unknown>;
  /** Aborts when the client cancels the call. */
  readonly signal: AbortSignal;
  /** Sends a progress notification. It is absent if the client did not ask for any. */
  readonly notify: ((update: ProgressUpdate) => Promise<void>) | undefined;
}

/** What the SDK serves. */
export interface Handlers {
  readonly info: { name: string; version: string };
  readonly instructions: string | undefined;
  readonly tools: Current.Tool[];
  /** Throws an error with a JSON-RPC `code` if there is no such tool. */
  call(request: CallRequest): Promise<Current.CallToolResult>;
  onError(error: Error): void;
}

export interface Sdk {
  /** Throws if the value is not a JSON-RPC message. */
  parseMessage(value: unknown): Current.JSONRPCMessage;
  serve(handlers: Handlers, transport: Current.Transport): Promise<{ close(): Promise<void> }>;
}

type Notify = (notification: Current.ProgressNotification) => Promise<void>;

function toCallRequest(params: Current.CallToolRequestParams, signal: AbortSignal, send: Notify): CallRequest {
  const progressToken = params._meta?.progressToken;
  const notify: CallRequest["notify"] =
    progressToken === undefined
      ? undefined
      : (update) => send({ method: "notifications/progress", params: { progressToken, ...update } });
  return { name: params.name, values: params.arguments ?? {}, signal, notify };
}

/** `@modelcontextprotocol/server` serves the current revision, and also clients that open with a handshake. */
function currentSdk({ Server, parseJSONRPCMessage }: typeof Current, { serveStdio }: typeof CurrentStdio): Sdk {
  return {
    parseMessage: parseJSONRPCMessage,
    serve(handlers, transport) {
      const { info, instructions, tools } = handlers;
      const createServer = (): Current.Server => {
        const server = new Server(info, { capabilities: { tools: {} }, instructions });
        server.setRequestHandler("tools/list", () => ({ tools }));
        server.setRequestHandler("tools/call", ({ params }, { mcpReq }) =>
          handlers.call(toCallRequest(params, mcpReq.signal, mcpReq.notify)),
        );
        return server;
      };
      return Promise.resolve(serveStdio(createServer, { transport, onerror: (error) => handlers.onError(error) }));
    },
  };
}

/** The older SDK ignores the cancellation of a request whose id is `0` or `""`, so it is shown each id as JSON text. */
function withTextIds(inner: Current.Transport): OlderTransport {
  const outer: Current.Transport = {
    start: () => inner.start(),
    close: () => inner.close(),
    send(message) {
      const isResponse = "id" in message && !("method" in message);
      return inner.send(isResponse ? { ...message, id: JSON.parse(String(message.id)) as Current.RequestId } : message);
    },
  };
  inner.onclose = () => outer.onclose?.();
  inner.onmessage = (message) => {
    if (!("method" in message)) outer.onmessage?.(message);
    else if ("id" in message) outer.onmessage?.({ ...message, id: JSON.stringify(message.id) });
    else if (message.method !== "notifications/cancelled") outer.onmessage?.(message);
    else outer.onmessage?.({ ...message, params: { requestId: JSON.stringify(message.params?.["requestId"]) } });
  };
  return outer as OlderTransport;
}

/** `@modelcontextprotocol/sdk` serves only clients that open with a handshake. */
function olderSdk({ Server }: typeof OlderServer, types: typeof OlderTypes): Sdk {
  return {
    parseMessage: (value) => types.JSONRPCMessageSchema.parse(value) as Current.JSONRPCMessage,
    async serve(handlers, transport) {
      const { info, instructions, tools } = handlers;
      const server = new Server(info, { capabilities: { tools: {} }, instructions });
      server.setRequestHandler(types.ListToolsRequestSchema, () => ({ tools }));
      // With the whole schema here, a malformed call would be an internal error. The server checks it later, with the right code.
      const AnyCall = types.RequestSchema.extend({ method: types.CallToolRequestSchema.shape.method });
      server.setRequestHandler(AnyCall, ({ params }, { signal, sendNotification }) =>
        handlers.call(toCallRequest(params as Current.CallToolRequestParams, signal, sendNotification as Notify)),
      );
      server.onerror = (error) => handlers.onError(error);
      await server.connect(withTextIds(transport));
      return server;
    },
  };
}

function isMissing(error: unknown, name: string): boolean {
  const missing = findCause(error, "MODULE_NOT_FOUND") ?? findCause(error, "ERR_MODULE_NOT_FOUND");
  const [firstLine = ""] = missing?.message.split("\n") ?? [];
  return firstLine.includes(name);
}

/* eslint-disable @typescript-eslint/no-require-imports -- a bundler accepts a missing package only in a `require` directly inside `try` */

/** Loads the current SDK, or else the older one. */
export function loadSdk(): Sdk {
  let failure: unknown;
  try {
    const server = require("@modelcontextprotocol/server") as typeof Current;
    return currentSdk(server, require("@modelcontextprotocol/server/stdio") as typeof CurrentStdio);
  } catch (error) {
    failure = error;
  }
  try {
    const server = require("@modelcontextprotocol/sdk/server/index.js") as typeof OlderServer;
    return olderSdk(server, require("@modelcontextprotocol/sdk/types.js") as typeof OlderTypes);
  } catch (error) {
    if (!isMissing(error, "@modelcontextprotocol/sdk")) throw error;
  }
  if (!isMissing(failure, "@modelcontextprotocol/server")) throw failure;
  throw new CommandError("this command needs @modelcontextprotocol/server, which is not installed", {
    kind: "missing-peer",
    hint: "npm install @modelcontextprotocol/server",
  });
}
