import { setTimeout as sleep } from "node:timers/promises";
import { Command, CommandError, findCause, Option, Subcommand, UsageError } from "tagline";
import { invoke } from "tagline/testing";

/** Runs `tool child`, where `acts` says what some hooks do, and gives the hooks that ran. */
async function trace(acts = {}, options = {}) {
  const ran = [];
  const traced = (name) => {
    class Traced extends Command {}
    for (const hook of ["validate", "preRun", "execute", "postRun", "cleanup"]) {
      Traced.prototype[hook] = async function () {
        ran.push(`${name}.${hook}`);
        return acts[`${name}.${hook}`]?.(this.ctx);
      };
    }
    return Traced;
  };
  class Tool extends traced("root") {
    @Subcommand(traced("leaf")) child;
  }
  return { ...(await invoke(Tool, ["child"], options)), ran: ran.join(" ") };
}

const fail = (error) => () => Promise.reject(error);
const BEGUN = "root.validate leaf.validate root.preRun leaf.preRun leaf.execute";

test("hooks run in order", async () => {
  expect(await trace()).toMatchObject({
    exitCode: 0,
    ran: `${BEGUN} leaf.postRun root.postRun leaf.cleanup root.cleanup`,
  });
});

test("an exit code skips postRun", async () => {
  expect(await trace({ "leaf.execute": () => 3 })).toMatchObject({
    exitCode: 3,
    stderr: "",
    ran: `${BEGUN} leaf.cleanup root.cleanup`,
  });
});

test("an exit code that would wrap to success is a bug", async () => {
  expect(await trace({ "leaf.execute": () => 256 })).toMatchObject({
    exitCode: 1,
    stderr: expect.stringContaining("not 256"),
  });
});

test("cleanup runs only for commands whose turn at preRun came", async () => {
  expect((await trace({ "root.preRun": fail("x") })).ran).toBe("root.validate leaf.validate root.preRun root.cleanup");
  expect(await trace({ "leaf.validate": fail(new UsageError("no")) })).toMatchObject({
    exitCode: 2,
    ran: "root.validate leaf.validate",
  });
});

test("an error in cleanup hides neither the first error nor the other cleanups", async () => {
  const first = new CommandError("first", { exitCode: 4 });
  expect(await trace({ "leaf.execute": fail(first), "leaf.cleanup": fail(new CommandError("second")) })).toMatchObject({
    exitCode: 4,
    error: first,
    stderr: "error: first\nerror: second\n",
    ran: expect.stringMatching(/root.cleanup$/),
  });
});

test.each([
  ["watches the signal", (ctx) => sleep(60_000, 0, { signal: ctx.signal })],
  ["does not watch it", () => new Promise(() => {})],
])("aborting a command that %s", async (_, wait) => {
  const controller = new AbortController();
  const execute = (ctx) => (setImmediate(() => controller.abort()), wait(ctx));
  expect(await trace({ "leaf.execute": execute }, { signal: controller.signal })).toMatchObject({
    exitCode: 130,
    stderr: "",
    ran: `${BEGUN} leaf.cleanup root.cleanup`,
  });
});

test("a run that is aborted beforehand runs nothing", async () => {
  expect(await trace({}, { signal: AbortSignal.abort() })).toMatchObject({ exitCode: 130, ran: "" });
});

test("ctx gives parents and sources, also to a hook in a field", async () => {
  class Child extends Command {
    execute = () => {
      const tool = this.ctx.parent(Tool);
      console.log(tool.a, ...["a", "b", "c"].map((field) => tool.ctx.source(field)));
    };
  }
  class Tool extends Command {
    @Option() a = "";
    @Option({ env: "B" }) b = "";
    @Option() c = "";
    @Subcommand(Child) child;
  }
  expect((await invoke(Tool, ["child", "--a=x"], { env: { B: "y" } })).stdout).toBe("x argv env default\n");
});

test("findCause looks through causes, codes, aggregates and loops", () => {
  const system = Object.assign(new Error("refused"), { code: "ECONNREFUSED" });
  const outer = new CommandError("sync failed", {
    kind: "sync",
    cause: new Error("fetch", { cause: new AggregateError([system]) }),
  });
  system.cause = outer;
  expect([findCause(outer, "sync"), findCause(outer, "ECONNREFUSED")]).toEqual([outer, system]);
  expect([findCause(outer, "other"), findCause(null, "sync")]).toEqual([undefined, undefined]);
});
