// One tool call, as a run of the program.
import type { CallToolResult } from "@modelcontextprotocol/server";
import type { Writable } from "node:stream";
import { describeError, interceptWrites, RECEIVER, type Write } from "@tagline/output";
import { CommandError, type Context } from "tagline";
import { createProgressReporter, type ProgressReporter } from "./progress.js";
import { Recording, RECORDING } from "./recording.js";
import type { Redact } from "./redact.js";
import { createResult } from "./result.js";
import type { CallRequest } from "./sdk.js";
import type { Tool } from "./tools.js";
import { toValues } from "./values.js";

/** What all calls of one server share. */
export interface Caller {
  call(tool: Tool, request: CallRequest): Promise<CallToolResult>;
  close(): void;
}

/** Where the running code's writes to the server's own streams go. With no `output`, they are left alone. */
interface Scope {
  output?: Writable;
}

/** A stream that adds to a call's text. As with the process's own, `pipeline` cannot end it for other writers. */
function streamTo(recording: Recording): Writable {
  const { Writable } = process.getBuiltinModule("node:stream");
  const stream = new Writable({
    writev(chunks, done) {
      const hasRoom = chunks.map(({ chunk }) => recording.print(chunk as Buffer)).every(Boolean);
      // Past the limit, an endless writer must leave time for its cancellation to arrive.
      if (hasRoom) done();
      else setImmediate(done);
    },
  });
  const end = (...args: unknown[]): Writable => {
    const callback = (typeof args.at(-1) === "function" ? args.pop() : undefined) as (() => void) | undefined;
    stream.write(args[0] ?? "", args[1] as BufferEncoding, () => {
      stream.emit("finish");
      stream.emit("close");
      callback?.();
    });
    return stream;
  };
  return Object.assign(stream, { end });
}

/** Runs a tool's command, and returns its exit code. `ctx` is the server's. */
async function runTool(ctx: Context, tool: Tool, request: CallRequest, recording: Recording): Promise<number> {
  const { program, env, cwd } = ctx;
  try {
    if (tool.isRefused) {
      throw new CommandError(`${tool.listing.name} may change something, and the server is read-only`, {
        kind: "read-only",
      });
    }
    const { toArgv } = await import("tagline/manifest");
    const inherited = { inherit: ctx, env, cwd, rewrite: false };
    const argv = await toArgv(program, tool.path, toValues(tool, request.values), inherited);
    return await program.run(argv, {
      ...inherited,
      stdin: process.getBuiltinModule("node:stream").Readable.from([], { objectMode: false }),
      stdout: streamTo(recording),
      stderr: streamTo(recording),
      signal: request.signal,
      services: [RECORDING.use(recording), RECEIVER.use(recording)],
    });
  } catch (error) {
    const described = await describeError(ctx, error);
    recording.fail(described);
    return described.exitCode;
  }
}

/** `ctx` is the server's. Until `close`, what a call writes to the server's own streams, as `console.log` does, is the call's. */
export function createCaller(ctx: Context, maxOutput: number): Caller {
  const { AsyncLocalStorage } = process.getBuiltinModule("node:async_hooks");
  const current = new AsyncLocalStorage<Scope>();
  const releases = [ctx.stdout, ctx.stderr].map((stream) =>
    interceptWrites(stream, (inner) => (...args) => {
      const output = current.getStore()?.output;
      if (!output) return inner(...args);
      (output.write as Write)(...args);
      // The writer would wait for the wrong stream to drain.
      return true;
    }),
  );

  const reportProgress = (
    notify: NonNullable<CallRequest["notify"]>,
    signal: AbortSignal,
    redact: Redact,
  ): ProgressReporter =>
    createProgressReporter(async ({ message, ...figures }) => {
      const update = { ...figures, message: message && (await redact(message)) };
      // The command's own code leads here, but a notification must reach the real stdout.
      if (!signal.aborted) await current.run({}, notify, update);
    });

  return {
    async call(tool, request) {
      const recording = new Recording(maxOutput);
      const redact: Redact = async (text) => ctx.redact(await (recording.ctx?.redact(text) ?? text));
      const reporter = request.notify && reportProgress(request.notify, request.signal, redact);
      recording.progress = reporter?.start;
      const scope: Scope = { output: streamTo(recording) };
      const exitCode = await current.run(scope, runTool, ctx, tool, request, recording);
      // What the call has left running now writes to the server's stderr.
      delete scope.output;
      await reporter?.close();
      return createResult(tool, recording, exitCode, redact);
    },
    close: () => releases.forEach((release) => release()),
  };
}
