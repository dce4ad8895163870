// Messages on stdin and stdout. The SDK's own transport closes when stdin ends, which aborts the calls in progress, and
// after a message that is too long. It also leaves a malformed request unanswered.
import type { JSONRPCMessage, RequestId, Transport } from "@modelcontextprotocol/server";
import { writeData } from "@tagline/output";
import { type Io, printable } from "tagline";
import { createLineSplitter, type Line, MAX_MESSAGE_BYTES } from "./lines.js";

const INVALID_REQUEST = -32600;
export const INVALID_PARAMS = -32602;

export interface StdioTransport extends Transport {
  /** Resolves once stdin has ended and its last message has been delivered. */
  readonly ended: Promise<void>;
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** The id of a value that is meant as a request. */
function requestId(value: unknown): RequestId | undefined {
  const { id, result, error } = Object(value) as Record<string, unknown>;
  const isResponse = result !== undefined || error !== undefined;
  return !isResponse && (typeof id === "string" || typeof id === "number") ? id : undefined;
}

export function createTransport(io: Io, parseMessage: (value: unknown) => JSONRPCMessage): StdioTransport {
  const { stdin, stdout, stderr } = io;
  const write = (message: JSONRPCMessage): void => void writeData(stdout, `${JSON.stringify(message)}\n`);
  const parse = (value: unknown): JSONRPCMessage | undefined => {
    try {
      return parseMessage(value);
    } catch {
      return undefined;
    }
  };

  const refuse = (value: unknown, code: number, message: string): void => {
    const id = requestId(value);
    if (id === undefined) stderr.write(`warning: dropped a message: ${message}\n`);
    else write({ jsonrpc: "2.0", id, error: { code, message } });
  };
  const receive = ({ text, isTooLong }: Line): void => {
    // Trimming also removes a byte order mark, which PowerShell may put before a piped line.
    const json = text.trim();
    if (!json && !isTooLong) return;
    const value = parseJson(json);
    if (isTooLong) return refuse(value, INVALID_REQUEST, `the message is longer than ${MAX_MESSAGE_BYTES} bytes`);
    const message = parse(value);
    if (message) transport.onmessage?.(message);
    else if (parse({ ...Object(value), params: undefined })) refuse(value, INVALID_PARAMS, '"params" is malformed');
    else refuse(value, INVALID_REQUEST, "the line is not a JSON-RPC 2.0 message");
  };

  const lines = createLineSplitter(receive);
  const onData = (chunk: Buffer | string): void => lines.write(Buffer.from(chunk));
  const onError = (error: Error): void =>
    void stderr.write(`warning: cannot read stdin: ${printable(error.message)}\n`);
  let markEnded: () => void;
  const onEnd = (): void => {
    lines.endLine();
    markEnded();
  };

  const transport: StdioTransport = {
    ended: new Promise((resolve) => {
      markEnded = resolve;
    }),
    start() {
      if (stdin.readableEnded || stdin.destroyed) onEnd();
      stdin.on("data", onData).on("error", onError).on("end", onEnd).on("close", onEnd);
      return Promise.resolve();
    },
    send(message) {
      write(message);
      return Promise.resolve();
    },
    close() {
      stdin.off("data", onData).off("error", onError).off("end", onEnd).off("close", onEnd);
      if (!stdin.listenerCount("data")) stdin.pause();
      transport.onclose?.();
      return Promise.resolve();
    },
  };
  return transport;
}
