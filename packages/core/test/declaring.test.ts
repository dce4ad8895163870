import { collect, Command, Define, generate, Group, Option, Positional, Subcommand } from "tagline";
import { declare, parse, refusal } from "./declare.js";

test("the type is the tag, else the emitted type, else the initializer's, else that of the choices", async () => {
  class Tool extends Command {
    @Option({ type: "duration" }) tagged: number = 1;
    @Option() emitted!: number;
    @Option() initialized = 1n;
    @Option({ choices: [1, 2] }) chosen;
    @Option() list!: string[];
  }
  expect(await parse(Tool, "--tagged 1s --emitted 2 --initialized 3 --chosen 2 --list 4")).toEqual({
    tagged: 1000,
    emitted: 2,
    initialized: 3n,
    chosen: 2,
    list: ["4"],
  });
});

test("absent fields", async () => {
  const options = {
    a: { type: "string" },
    b: { type: ["string"] },
    c: { type: { map: "string" } },
    d: { type: "counter" },
  };
  expect(await parse(declare({ options }), "")).toStrictEqual({ b: [], c: new Map(), d: 0 });
});

test.each([
  ["dryRun", "dry-run"],
  ["useHTTPProxy", "use-http-proxy"],
  ["ipv6Only", "ipv6-only"],
  ["peerIDs", "peer-ids"],
  ["max_size", "max-size"],
  ["valueOf", "value-of"],
])("the field %s is --%s", async (field, long) => {
  expect((await parse(declare({ options: { [field]: { type: "string" } } }), `--${long} x`))[field]).toBe("x");
});

describe("inheritance", () => {
  @Define({ description: "base", required: true })
  class Base extends Command {
    @Option({ short: "l" }) level = 1;
    @Positional() first!: string;
  }
  @Define({ description: "derived" })
  class Derived extends Base {
    @Positional() second!: string;
    @Option({ short: "L" }) level = 2;
  }

  test("a base's slots come first, and a redeclared field replaces the base's", async () => {
    expect(await parse(Derived, "a b")).toEqual({ level: 2, first: "a", second: "b" });
    expect(await refusal(Derived, "a")).toContain("missing argument <SECOND>");
    expect(await refusal(Derived, "a b -l 3")).toContain("unknown-option");
  });

  test("a subclass never changes its base", async () => {
    expect(await parse(Base, "a -l 3")).toEqual({ level: 3, first: "a" });
    expect([collect(Base).description, collect(Derived).description]).toEqual(["base", "derived"]);
  });
});

test("groups nest their namespaces, and may hold subcommands", async () => {
  class Start extends Command {}
  class Pool {
    @Option() size = 1;
    @Option({ env: "IDLE" }) idle = 0;
  }
  class Db {
    @Group(Pool, { namespace: "pool" }) pool!: Pool;
    @Subcommand(Start) start?: Start;
  }
  class Tool extends Command {
    @Group(Db, { namespace: "db", envNamespace: "PG" }) db!: Db;
  }
  const { db } = await parse(Tool, "--db.pool.size 4 start", { env: { PG_IDLE: "9" } });
  expect(db).toEqual({ pool: { size: 4, idle: 9 }, start: expect.any(Start) });
  expect((await parse(Tool, "start", { env: { T_PG_POOL_SIZE: "5" }, envPrefix: "T" })).db.pool.size).toBe(5);
});

test("two runs share no default", async () => {
  class Tool extends Command {
    @Option() tags: string[] = ["a"];
  }
  const program = generate(Tool);
  (await program.parse([])).root.tags.push("b");
  expect((await program.parse([])).root.tags).toEqual(["a"]);
});

test("a run reads only the classes on its path, and loads only the lazy command that is named", async () => {
  const seen = [];
  const noisy = (name) =>
    class extends Command {
      mark = seen.push(name);
    };
  class Tool extends Command {
    @Subcommand(noisy("a")) a;
    @Subcommand(noisy("b")) b;
    @Subcommand(async () => (seen.push("load"), { default: { default: noisy("c") } })) c;
  }
  await parse(Tool, "a");
  await generate(Tool).help();
  expect(new Set(seen)).toEqual(new Set(["a"]));
  expect(Object.entries(await parse(Tool, "c")).filter(([, child]) => child)).toEqual([["c", expect.any(Command)]]);
});

test("a lazy class cannot rename itself, and a module must export a command", async () => {
  class Tool extends Command {
    @Subcommand(async () => declare({ define: { aliases: ["r"] } })) report;
    @Subcommand(async () => ({ Other: 1 })) other;
  }
  expect(await refusal(Tool, "report")).toMatch(/^definition: Tool.report: .*put the tag on this @Subcommand/);
  expect(await refusal(Tool, "other")).toMatch(/^definition: Tool.other: .*default export/);
});

test("callbacks run once per occurrence, in order, and only for a line that parses", async () => {
  let calls = [];
  class Tool extends Command {
    @Option({ short: "a", env: "ADD" }) add(amount: number) {
      calls.push(amount);
    }
    @Option({ short: "r" }) async reset() {
      await null;
      calls.push("reset");
    }
  }
  const callsOf = async (line, env?) => ((calls = []), await refusal(Tool, line, { env }), calls);
  expect(await callsOf("-a1 -ra 2 --reset=false")).toEqual([1, "reset", 2]);
  expect(await callsOf("-r", { ADD: "7" })).toEqual([7, "reset"]);
  expect(await callsOf("-r -ax")).toEqual([]);
});
