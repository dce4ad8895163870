// One tool call, as a run of the program.
import type { CallToolResult } from "@modelcontextprotocol/sdk/types.js";
import type { AsyncLocalStorage } from "node:async_hooks";
import type { Writable } from "node:stream";
import { describeError, interceptWrites, RECEIVER, type Write } from "@tagline/output";
import { type Context, UsageError } from "tagline";
import { createResult, RESULT, type Result } from "./result.js";
import type { Tool } from "./tools.js";

/** What all calls of one server share. */
export interface Caller {
  call(tool: Tool, values: Record<string, unknown>, signal: AbortSignal): Promise<CallToolResult>;
  close(): void;
}

/** A stream that adds to a result's text. As with the process's own, `pipeline` cannot end it for other writers. */
function streamTo(result: Result): Writable {
  const stream = new (process.getBuiltinModule("node:stream").Writable)({
    writev(chunks, done) {
      // Past the limit, an endless writer must leave time for its cancellation to arrive.
      if (chunks.map(({ chunk }) => result.print(chunk as Buffer)).every(Boolean)) done();
      else setImmediate(done);
    },
  });
  const end = (...args: unknown[]): Writable => {
    const callback = (typeof args.at(-1) === "function" ? args.pop() : undefined) as (() => void) | undefined;
    stream.write(
      args[0] ?? "",
      args[1] as BufferEncoding,
      () => (stream.emit("finish"), stream.emit("close"), callback?.()),
    );
    return stream;
  };
  return Object.assign(stream, { end });
}

/** Refuses a key that the schema lacks, since `toArgv` would also take one of a hidden or secret field. */
function checkKeys({ fields, listing }: Tool, values: Record<string, unknown>): void {
  const stray = Object.keys(values).find((key) => !fields.has(key));
  if (stray === undefined) return;
  throw new UsageError(`${listing.name} has no argument ${JSON.stringify(stray)}`, {
    kind: "unknown-option",
    hint: fields.size ? `use any of ${[...fields.keys()].join(", ")}` : "it takes none",
  });
}

/** `ctx` is the server's. Until `close`, what a call writes to the server's own streams, as `console.log` does, is the call's. */
export function createCaller(ctx: Context, limit: number): Caller {
  const { program, env, cwd } = ctx;
  const current: AsyncLocalStorage<{ output?: Writable }> = new (process.getBuiltinModule(
    "node:async_hooks",
  ).AsyncLocalStorage)();
  const releases = [ctx.stdout, ctx.stderr].map((stream) =>
    interceptWrites(stream, (inner) => (...args) => {
      const output = current.getStore()?.output;
      if (!output) return inner(...args);
      (output.write as Write)(...args);
      // The writer would wait for the wrong stream to drain.
      return true;
    }),
  );

  const run = async (
    tool: Tool,
    given: Record<string, unknown>,
    signal: AbortSignal,
    result: Result,
  ): Promise<number> => {
    checkKeys(tool, given);
    // Agents write null for an argument that they leave out.
    const values = Object.entries(given).filter(
      ([key, value]) => value !== null || tool.fields.get(key)!.type === "json",
    );
    const { toArgv } = await import("tagline/manifest");
    const argv = await toArgv(program, tool.path, Object.fromEntries(values), { env, cwd, rewrite: false });
    return program.run(argv, {
      inherit: ctx,
      stdin: process.getBuiltinModule("node:stream").Readable.from([], { objectMode: false }),
      stdout: streamTo(result),
      stderr: streamTo(result),
      env,
      cwd,
      signal,
      services: [RESULT.use(result), RECEIVER.use(result)],
      rewrite: false,
    });
  };

  return {
    async call(tool, values, signal) {
      const result = createResult(limit);
      const scope: { output?: Writable } = { output: streamTo(result) };
      try {
        return result.finish(await current.run(scope, run, tool, values, signal, result));
      } catch (error) {
        const described = await describeError(ctx, error);
        result.fail(described);
        return result.finish(described.exitCode);
      } finally {
        // What the call has left running now writes to the server's stderr.
        delete scope.output;
      }
    },
    close: () => releases.forEach((release) => release()),
  };
}
