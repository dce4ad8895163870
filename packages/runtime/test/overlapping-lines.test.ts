// Lines of `ctx.run` share the instances of the commands that are already running, and may overlap.
import { Command, Group, Option, Plugin, Positional, Subcommand } from "tagline";
import { invoke } from "tagline/testing";

/** A promise, with the function that resolves it. */
function gate() {
  let open;
  const opened = new Promise((resolve) => (open = resolve));
  return { opened, open };
}

class Trace extends Plugin {
  @Option() trace = false;
}

class Limits {
  @Option() retries = 1;
}

/** Runs `tool outer`, whose `execute` is `script`. `tool step NAME` runs `steps[NAME]`. Both are given the root. */
async function play(script, steps) {
  class Step extends Command {
    @Positional({ type: "string", required: true }) name!: string;
    execute() {
      return steps[this.name](this.ctx.parent(Tool), this.ctx);
    }
  }
  class Outer extends Command {
    execute() {
      return script(this.ctx.parent(Tool), (line) => this.ctx.run(line.split(" ")));
    }
  }
  class Tool extends Command {
    #identity = "the one root";
    @Option() region = "home";
    @Option() dryRun = false;
    @Group(Limits) limits!: Limits;
    @Subcommand(Step) step?: Step;
    @Subcommand(Outer) outer?: Outer;
    get identity() {
      return this.#identity;
    }
  }
  const { error } = await invoke(Tool, ["outer"], { settings: { plugins: [Trace] } });
  if (error) throw error;
}

test("each of two overlapping lines sees its own options, and the outer ones come back", async () => {
  const [first, second] = [gate(), gate()];
  const seen = {};
  const look = (root, ctx) => [root.region, root.dryRun, root.limits.retries, ctx.plugin(Trace).trace, root.identity];
  await play(
    async (root, run) => {
      await Promise.all([run("--region eu --dry-run --trace step a"), run("--region us --retries 5 step b")]);
      seen["outer"] = Object.getOwnPropertyDescriptor(root, "region");
    },
    {
      // Each waits for the other, so this also shows that neither is held back.
      async a(root, ctx) {
        first.open();
        await second.opened;
        seen["a"] = look(root, ctx);
      },
      async b(root, ctx) {
        await first.opened;
        seen["b"] = look(root, ctx);
        second.open();
      },
    },
  );
  expect(seen).toEqual({
    a: ["eu", true, 1, true, "the one root"],
    b: ["us", false, 5, false, "the one root"],
    outer: { value: "home", writable: true, enumerable: true, configurable: true },
  });
});

test("a line that sets nothing does not see the options of a sibling, or of a sibling's inner line", async () => {
  const [started, looked] = [gate(), gate()];
  let seen;
  await play((_, run) => Promise.all([run("step middle"), run("step look")]).then(() => 0), {
    middle: (_, ctx) => ctx.run(["--dry-run", "step", "hold"]),
    async hold() {
      started.open();
      await looked.opened;
    },
    async look(root) {
      await started.opened;
      seen = root.dryRun;
      looked.open();
    },
  });
  expect(seen).toBe(false);
});

test("a worker that the outer command owns sees the options of the line that it serves", async () => {
  const [asked, served] = [gate(), gate()];
  let seen;
  await play(
    async (root, run) => {
      const worker = asked.opened.then(() => {
        seen = root.dryRun;
        served.open();
      });
      await Promise.all([worker, run("--dry-run step ask")]);
    },
    {
      async ask() {
        asked.open();
        await served.opened;
      },
    },
  );
  expect(seen).toBe(true);
});

test("the options come back after a line that fails to parse", async () => {
  await play(async (root, run) => {
    await expect(run("--region eu --retries many step a")).rejects.toMatchObject({ kind: "invalid-value" });
    expect([root.region, root.limits.retries]).toEqual(["home", 1]);
  }, {});
});
