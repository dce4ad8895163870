// How a run ends when it stops or fails while hooks are still at work.
import { setTimeout as sleep } from "node:timers/promises";
import { Command, CommandError, Plugin, Positional, Subcommand } from "tagline";
import { invoke } from "tagline/testing";

let log: string[];
let controller: AbortController;
beforeEach(() => {
  log = [];
  controller = new AbortController();
});

const forever = () => new Promise(() => undefined);
const aborted = (ctx) => new Promise((resolve) => ctx.signal.addEventListener("abort", resolve));
const abortSoon = () => setImmediate(() => controller.abort());

function run(Root, arounds = [] as unknown[], settings = {}, argv = [] as string[]) {
  const plugins = arounds.map(
    (around) =>
      class extends Plugin {
        around = around;
      },
  );
  return invoke(Root, argv, { signal: controller.signal, settings: { plugins, ...settings } });
}

function job(work, cleanup = () => undefined) {
  return class Job extends Command {
    execute() {
      return work(this.ctx);
    }
    postRun() {
      log.push("postRun");
    }
    async cleanup() {
      await sleep(5);
      log.push("cleanup");
      cleanup();
    }
  };
}

const deadline = (giveUp) => (next) => Promise.race([next(), sleep(5).then(giveUp)]);
const timedOut = () => Promise.reject(new CommandError("timed out", { exitCode: 9 }));

describe("an around that gives up on the command", () => {
  test.each([
    ["never reads its signal", forever],
    ["throws when aborted", (ctx) => sleep(60_000, 0, { signal: ctx.signal })],
    ["returns when aborted", aborted],
  ])("stops one that %s, and runs cleanup but not postRun", async (_, work) => {
    expect(await run(job(work), [deadline(timedOut)])).toMatchObject({ exitCode: 9, stderr: "error: timed out\n" });
    expect(log).toEqual(["cleanup"]);
  });

  test("may do so with an exit code", async () => {
    expect(await run(job(forever), [deadline(() => 124)])).toMatchObject({ exitCode: 124, stderr: "" });
    expect(log).toEqual(["cleanup"]);
  });

  test("need not handle the promise that it leaves", async () => {
    const around = (next) => {
      next();
      return sleep(5).then(timedOut);
    };
    expect((await run(job(forever), [around])).stderr).toBe("error: timed out\n");
  });

  test("has its error reported, even an AbortError", async () => {
    const error = Object.assign(new Error("out of time"), { name: "AbortError" });
    const result = await run(job(forever), [deadline(() => Promise.reject(error))]);
    expect(result).toMatchObject({ exitCode: 1, stderr: expect.stringContaining("out of time") });
  });

  test.each([forever, aborted])("does not hide a failure of cleanup", async (work) => {
    const Job = job(work, () => {
      throw new CommandError("lock left behind");
    });
    const result = await run(Job, [deadline(timedOut)]);
    expect(result).toMatchObject({ exitCode: 9, stderr: "error: timed out\nerror: lock left behind\n" });
  });

  test("waits no longer than the grace period", async () => {
    const Job = job((ctx) => aborted(ctx).then(forever));
    expect(await run(Job, [deadline(timedOut)], { gracePeriod: 20 })).toMatchObject({
      exitCode: 9,
      stderr: expect.stringMatching(/^error: timed out\nerror: .*still running 20 ms/),
    });
  });

  test("leaves the command running if it returns 0", async () => {
    const work = async (ctx) => {
      await sleep(30);
      log.push(`stopped: ${ctx.stopped}`);
    };
    expect([(await run(job(work), [deadline(() => 0)])).exitCode, ...log]).toEqual([0]);
    while (!log.includes("cleanup")) await sleep(5);
    expect(log).toEqual(["stopped: false", "postRun", "cleanup"]);
  });

  test("keeps postRun from running while an outer one finishes", async () => {
    const slow = (next) => next().finally(() => sleep(60));
    expect(
      (
        await run(
          job(() => sleep(20)),
          [slow, deadline(timedOut)],
        )
      ).exitCode,
    ).toBe(9);
    expect(log).toEqual(["cleanup"]);
  });

  test("does not keep an outer one from trying again", async () => {
    const attempts = [forever, () => undefined];
    const retry = (next) => next().catch(next);
    const patient = [deadline(timedOut), (next) => next()];
    const Job = job(() => attempts.shift()());
    expect((await run(Job, [retry, (next) => patient.shift()(next)])).exitCode).toBe(0);
  });
});

describe("a stop outside next()", () => {
  test.each([
    ["before", ["released"]],
    ["after", ["postRun", "cleanup", "released"]],
  ])("%s it lets the hook finish", async (when, want) => {
    const pause = async () => {
      abortSoon();
      await sleep(20);
    };
    const around = async (next) => {
      try {
        if (when === "before") await pause();
        return await next();
      } finally {
        if (when === "after") await pause();
        log.push("released");
      }
    };
    expect(
      await run(
        job(() => undefined),
        [around],
      ),
    ).toMatchObject({ exitCode: 130, stderr: "" });
    expect(log).toEqual(want);
  });

  test("waits no longer than the grace period", async () => {
    const around = () => {
      abortSoon();
      return forever();
    };
    expect((await run(job(forever), [around], { gracePeriod: 20 })).exitCode).toBe(130);
  });

  test("does not wait for a plugin that has nothing to finish", async () => {
    class Slow extends Plugin {
      cleansUp = false;
      around() {
        abortSoon();
        return forever();
      }
    }
    expect((await run(job(forever), [], { plugins: [Slow], gracePeriod: 600_000 })).exitCode).toBe(130);
  });
});

describe("overlapping lines of ctx.run", () => {
  function batch(work) {
    class Step extends Command {
      @Positional({ type: "integer" }) number;
      execute() {
        return work(this.ctx, this.number);
      }
      async cleanup() {
        await sleep(10 * this.number);
        log.push(`cleanup ${this.number}`);
      }
    }
    class Batch extends Command {
      @Subcommand(Step) step;
      async execute() {
        await Promise.all(["1", "3", "2"].map((number) => this.ctx.run(["step", number])));
      }
      cleanup() {
        log.push("cleanup");
      }
    }
    return Batch;
  }

  test.each([
    ["never read their signal", forever],
    ["wait for their signal", aborted],
  ])("that %s all clean up after a stop, and before their parent", async (_, wait) => {
    let started = 0;
    const work = (ctx) => {
      if (++started === 3) abortSoon();
      return wait(ctx);
    };
    expect(await run(batch(work))).toMatchObject({ exitCode: 130, stderr: "" });
    expect([...log.slice(0, -1).sort(), log.at(-1)]).toEqual(["cleanup 1", "cleanup 2", "cleanup 3", "cleanup"]);
  });

  test("are stopped while another is in its cleanup, which is left to finish", async () => {
    const work = (_, number) => (number === 3 ? sleep(5).then(() => void abortSoon()) : forever());
    expect((await run(batch(work))).exitCode).toBe(130);
    expect(log.sort()).toEqual(["cleanup", "cleanup 1", "cleanup 2", "cleanup 3"]);
  });

  test("all clean up when one of them fails the run", async () => {
    const work = (_, number) => (number === 1 ? sleep(5).then(timedOut) : forever());
    expect(await run(batch(work))).toMatchObject({ exitCode: 9, stderr: "error: timed out\n" });
    expect(log.sort()).toEqual(["cleanup", "cleanup 1", "cleanup 2", "cleanup 3"]);
  });

  test("one that ignores its signal does not keep the parent from cleaning up", async () => {
    const work = (ctx, number) => {
      if (number === 2) abortSoon();
      return number === 1 ? aborted(ctx) : aborted(ctx).then(forever);
    };
    expect((await run(batch(work), [], { gracePeriod: 100 })).exitCode).toBe(130);
    expect(log).toEqual(["cleanup 1", "cleanup"]);
  });
});
