import {
  callback,
  collect,
  Command,
  Define,
  define,
  generate,
  Group,
  group,
  Option,
  option,
  Plugin,
  Positional,
  positional,
  Subcommand,
  subcommand,
} from "tagline";
import { invoke } from "tagline/testing";
import { parse, refusal } from "./declare.js";

class Database {
  host = option({ default: "localhost" });
  port = option({ type: "uint16" });
}

class Serve extends Command {
  static tags = define({ description: "Serve files" });

  port = option({ short: "p", type: "uint16", default: 8080 });
  mode = option({ choices: ["dev", "prod"] });
  watch = option({ type: "boolean" });
  db = group(Database, { namespace: "db" });
  roots = positional({ type: ["string"], required: "1-2" });

  execute() {}
}

const DEFAULTS = { port: 8080, mode: undefined, watch: false, db: { host: "localhost", port: undefined }, roots: [] };
const fieldsOf = (members) => members.map(({ field }) => field);

describe("a field", () => {
  test("holds its default under a plain new, and in a run until a source sets it", async () => {
    expect({ ...new Serve() }).toEqual(DEFAULTS);
    expect({ ...new Database() }).toEqual(DEFAULTS.db);
    expect(await parse(Serve, "a")).toEqual({ ...DEFAULTS, roots: ["a"] });
    expect(await parse(Serve, "-p1 --mode dev --watch --db.port 2 a b")).toEqual({
      port: 1,
      mode: "dev",
      watch: true,
      db: { host: "localhost", port: 2 },
      roots: ["a", "b"],
    });
  });

  test.each([
    [undefined, "", undefined],
    [undefined, "--x 1", "1"],
    [{ default: 1 }, "--x 2.5", 2.5],
    [{ default: 1n }, "--x 2", 2n],
    [{ default: true, negatable: true }, "--no-x", false],
    [{ default: null }, "--x a", "a"],
    [{ default: [] }, "--x 1", ["1"]],
    [{ default: [1] }, "--x 2 --x 3", [2, 3]],
    [{ default: [], choices: [1, 2] }, "--x 2", [2]],
    [{ default: new Map([["a", 1]]) }, "--x b=2", new Map([["b", 2]])],
    [{ default: new Date(0) }, "--x 2020-01-01T00:00:00Z", new Date("2020-01-01T00:00:00Z")],
    [{ choices: [1, 2] }, "--x 2", 2],
    [{ type: "boolean" }, "", false],
    [{ type: "boolean", default: undefined }, "", undefined],
    [{ type: "counter" }, "", 0],
    [{ type: { map: "string" } }, "", new Map()],
  ])("with the tags %p and the line %j is %p", async (tags, line, value) => {
    class Tool extends Command {
      x = option(tags);
      execute() {}
    }
    expect((await parse(Tool, line)).x).toEqual(value);
    expect(new Tool().x).toEqual((await parse(Tool, "")).x);
  });

  test("can be read by a later initializer, beside #private fields", async () => {
    class Tool extends Command {
      #prefix = "app";
      name = option({ default: this.#prefix });
      title = option({ default: this.name.toUpperCase() });
      copy = this.name;
      db = group(Database);
      url = option({ default: `pg://${this.db.host.trim()}` });
      execute() {
        this.ctx.stdout.write([this.#prefix, this.name, this.title, this.copy, this.url].join(" "));
      }
    }
    expect(fieldsOf(collect(Tool).options)).toEqual(["name", "title", "db.host", "db.port", "url"]);
    expect((await invoke(Tool, ["--name=x"])).stdout).toBe("app x APP app pg://localhost");
  });

  test("may be assigned in the constructor", async () => {
    class Tool extends Command {
      constructor() {
        super();
        this.port = option({ default: 1 });
      }
      execute() {}
    }
    expect(await parse(Tool, "--port 2")).toEqual({ port: 2 });
  });
});

test("both forms make the same tree", () => {
  class DecoratedDatabase {
    @Option() host = "localhost";
    @Option({ type: "uint16" }) port?: number;
  }
  @Define({ description: "Serve files" })
  class Decorated extends Command {
    @Option({ short: "p", type: "uint16" }) port = 8080;
    @Option({ choices: ["dev", "prod"] }) mode?: "dev" | "prod";
    @Option() watch = false;
    @Group(DecoratedDatabase, { namespace: "db" }) db!: DecoratedDatabase;
    @Positional({ required: "1-2" }) roots: string[] = [];
    execute() {}
  }
  const [mine, theirs] = [Serve, Decorated].map((Class) => collect(Class));
  for (const part of ["description", "options", "slots"]) expect(mine[part]).toEqual(theirs[part]);
});

test("subcommands are chosen, listed and loaded on demand", async () => {
  const load = jest.fn(async () => ({ default: Serve }));
  class Tool extends Command {
    serve = subcommand(Serve, { aliases: ["s"] });
    later = subcommand(load, { description: "Loads late" });
  }
  expect((await invoke(Tool, ["--help"])).stdout).toMatch(/Serve files\n.*Loads late/);
  expect(await parse(Tool, "s a")).toEqual({ serve: expect.any(Serve), later: undefined });
  expect(load).not.toHaveBeenCalled();
  expect((await parse(Tool, "later b")).later.roots).toEqual(["b"]);
});

test("a callback is called for each occurrence, with the running instance as this", async () => {
  class Tool extends Command {
    log = [];
    say = callback({ short: "s" }, (text) => this.log.push(text));
    add = callback({ type: "uint8" }, (count) => this.log.push(count));
    ping = callback({}, () => this.log.push("ping"));
    execute() {
      this.ctx.stdout.write(JSON.stringify(this.log));
    }
  }
  expect((await invoke(Tool, "-s 1 --ping --add 2 -s b".split(" "))).stdout).toBe('["1","ping",2,"b"]');
});

test("an arrow function in the tags has the running instance as this", async () => {
  class Range {
    low = option({ default: 0 });
    high = option({ default: 9, validate: (high) => high > this.low || `expected more than ${this.low}` });
  }
  class Limits extends Plugin {
    outer = group(Range, { namespace: "outer" });
  }
  class Tool extends Command {
    stdin = option({ type: "boolean" });
    range = group(Range);
    file = positional({ required: true, when: () => !this.stdin, complete: () => [`above-${this.range.low}`] });
    execute() {}
  }
  const settings = { plugins: [Limits] };
  expect(await refusal(Tool, "")).toMatch(/^missing-argument/);
  expect(await parse(Tool, "--stdin")).toMatchObject({ stdin: true });
  expect(await refusal(Tool, "f --low 5 --high 4")).toContain("expected more than 5");
  expect(await refusal(Tool, "f --outer.low 6 --outer.high 4", settings)).toContain("expected more than 6");
  expect(JSON.stringify(await generate(Tool).complete(["--low", "3", "a"]))).toContain("above-3");
});

describe.each([
  ["a command", Command, (Class) => Class],
  [
    "a group",
    class {},
    (Class) =>
      class extends Command {
        inner = group(Class);
        execute() {}
      },
  ],
])("in %s", (_, Root, mount) => {
  const summary = (Class) => collect(mount(Class)).options.map((each) => `${each.longs} ${each.default}`);
  class Base extends Root {
    first = option({ default: 1 });
    second = option({ default: 2 });
    third = option({ default: 3 });
  }

  test("a subclass replaces a field or its default, in the base's place", () => {
    class Derived extends Base {
      own = option();
      second = 20;
      first = option({ long: "one", default: "x" });
    }
    expect(summary(Derived)).toEqual(["one x", "second 20", "third 3", "own undefined"]);
  });

  test("the forms mix in the order of the fields, and the later class wins", () => {
    class Middle extends Base {
      a = option({ default: "a" });
      @Option() b = "b";
      c = option({ default: "c" });
      @Option({ long: "two" }) second = 22;
    }
    class Last extends Middle {
      b = option({ long: "bee", default: "B" });
    }
    expect(summary(Last)).toEqual(["first 1", "two 22", "third 3", "a a", "bee B", "c c"]);
  });

  test("an object that an initializer makes with new keeps its fields to itself", () => {
    class Holder extends Root {
      spare = new Database();
      host = option({ default: new Database().host });
      @Group(Database, { namespace: "db" }) db = new Database();
    }
    expect(summary(Holder)).toEqual(["host localhost", "db.host localhost", "db.port undefined"]);
  });

  test.each([
    [
      "in a list",
      class Bad extends Root {
        x = [option()];
      },
    ],
    [
      "in an expression",
      class Bad extends Root {
        x = option({ default: 1 }) + 1;
      },
    ],
    [
      "in a #private field",
      class Bad extends Root {
        #x = option();
        y = option({ description: this.#x });
      },
    ],
  ])("a call %s is refused", (_where, Bad) => {
    expect(() => summary(Bad)).toThrow("Bad: option() must be the whole initializer of a field that is not #private");
  });
});

test("define() is inherited and overridden, in a static field of any name", () => {
  class Derived extends Serve {
    static about = define({ footer: "More" });
  }
  expect(collect(Derived)).toMatchObject({ description: "Serve files", footer: "More" });
});

test("a plugin's initializer may read an earlier field too", async () => {
  class Trace extends Plugin {
    trace = option({ default: "off" });
    label = option({ default: this.trace.toUpperCase() });
    extra = subcommand(Serve);
    around(next) {
      this.ctx.stdout.write(`${this.trace} ${this.label}`);
      return next();
    }
  }
  class Tool extends Command {}
  expect((await invoke(Tool, ["extra", "a", "--trace=on"], { settings: { plugins: [Trace] } })).stdout).toBe("on OFF");
});

test("create supplies the constructors of commands and of groups", async () => {
  class Greeting {
    word = option({ default: "Hello" });
    constructor(readonly mark) {}
  }
  class Tool extends Command {
    greeting = group(Greeting);
    constructor(readonly mark) {
      super();
    }
    execute() {
      this.ctx.stdout.write(this.greeting.word + this.greeting.mark + this.mark);
    }
  }
  expect((await invoke(Tool, ["--word=Hi"], { settings: { create: (Class) => new Class("!") } })).stdout).toBe("Hi!!");
});

test("a class with decorators alone is made once for collecting, and is not a Proxy", () => {
  const copies = [];
  class Tool extends Command {
    @Option() port = 1;
    constructor() {
      super();
      copies.push(structuredClone(this));
    }
  }
  collect(Tool);
  expect(copies).toHaveLength(1);
});

describe("misuse is a DefinitionError", () => {
  const OUTSIDE = "option() was called outside a class's instance fields";

  test("a call in a hook, in a variable or in a static field", async () => {
    class Tool extends Command {
      async execute() {
        new Serve();
        await null;
        option();
      }
    }
    expect((await invoke(Tool, [])).error).toMatchObject({
      kind: "definition",
      message: expect.stringContaining(OUTSIDE),
    });
    expect(() => option()).toThrow(OUTSIDE);
    expect(
      () =>
        class {
          static port = option();
        },
    ).toThrow(OUTSIDE);
  });

  class Loop {
    again = group(Loop);
  }
  class Reader {
    host = option({ default: "a" });
    upper = this.host.toUpperCase();
  }

  test.each([
    [() => define({}), 'Bad.x: define() goes in a static field; add "static"'],
    [() => option({ shrot: "x" }), 'Bad.x: there is no tag "shrot"'],
    [() => option("x"), "Bad.x: give the tags as an object"],
    [() => option({ type: "uint8", default: "a" }), "Bad.x: its"],
    [() => callback({}), "Bad.x: callback() takes its tags and then a function"],
    [() => callback({ default: 1 }, (value) => value), 'Bad.x: there is no tag "default"'],
    [() => subcommand(Database), "a class that extends Command"],
    [() => group(Serve), "Bad.x: Serve is a command"],
    [() => group(undefined), "a class that is defined before this one"],
    [() => group(Loop), "Loop.again: Loop holds itself"],
    [() => group(Reader), "in a group, an initializer cannot use another option's value"],
  ])("%s", (initializer, message) => {
    class Bad extends Command {
      x = initializer();
    }
    expect(() => collect(Bad)).toThrow(message);
  });

  test("both forms on one field", () => {
    class Bad extends Command {
      @Option() x = option({ default: 1 });
    }
    expect(() => collect(Bad)).toThrow("Bad.x: it is declared twice; keep one");
  });

  test("positionals of both forms whose order cannot be seen", () => {
    class Bad extends Command {
      first = positional();
    }
    Positional({ type: "string" })(Bad.prototype, "second");
    expect(() => collect(Bad)).toThrow("Bad.second: its place among the positional() fields is not known");
  });
});

describe("a list of alternatives", () => {
  class Tls {
    cert = option({ required: true });
  }
  class FromFile {
    @Option({ required: true, short: "f" }) file!: string;
  }
  class FromUrl {
    url = option({ required: true });
    tls = group([Tls]);
  }
  class WithChild {
    @Subcommand(Serve) serve?: Serve;
  }
  class AlsoFile {
    force = option({ short: "f" });
  }

  test("makes one group for each class, and marks all that lies under it, in either form", () => {
    class Decorated extends Command {
      @Option() plain = 1;
      @Group([FromFile, FromUrl], { required: true }) source!: FromFile | FromUrl;
    }
    class Called extends Command {
      plain = option({ default: 1 });
      source = group([FromFile, FromUrl], { required: true });
    }
    const [file, url] = [FromFile, FromUrl].map((Class) => ({
      keys: ["source"],
      Class,
      classes: [FromFile, FromUrl],
      required: true,
    }));
    const tls = { keys: ["source", "tls"], Class: Tls, classes: [Tls], required: false };
    for (const { groups, options } of [collect(Decorated), collect(Called)]) {
      expect(groups).toEqual([
        { field: "source", keys: ["source"], Class: FromFile, alternatives: [file] },
        { field: "source", keys: ["source"], Class: FromUrl, alternatives: [url] },
        { field: "source.tls", keys: ["source", "tls"], Class: Tls, alternatives: [url, tls] },
      ]);
      expect(options.map(({ field, alternatives }) => [field, alternatives])).toEqual([
        ["plain", undefined],
        ["source.file", [file]],
        ["source.url", [url]],
        ["source.tls.cert", [url, tls]],
      ]);
    }
  });

  test.each([
    [[], {}, "Bad.x: its list of alternatives is empty"],
    [[FromFile, AlsoFile], {}, "Bad.x: FromFile and AlsoFile both have -f; declare that option on the command"],
    [[Tls, Tls], {}, "Bad.x: it lists Tls twice"],
    [[WithChild], {}, "WithChild.serve: an alternative cannot hold a subcommand"],
    [[class Empty {}], {}, "Bad.x: Empty has no option"],
    [[Tls, Serve], {}, "Bad.x: Serve is a command"],
    [Tls, { required: true }, 'Bad.x: "required" is for a list of alternatives; write [Tls]'],
  ])("refuses %p with %p", (classes, tags, message) => {
    class Bad extends Command {
      x = group(classes, tags);
    }
    expect(() => collect(Bad)).toThrow(message);
  });

  test("the chosen class is filled, with its own instance as this", async () => {
    class Range {
      low = option({ default: 0 });
      high = option({ type: "uint8", required: true, validate: (high) => high > this.low });
    }
    class Tool extends Command {
      source = group([Range, FromUrl]);
      execute() {}
    }
    expect([new Tool().source, (await parse(Tool, "")).source]).toEqual([undefined, undefined]);
    expect((await parse(Tool, "--url u --cert c")).source).toEqual({ url: "u", tls: { cert: "c" } });
    expect((await parse(Tool, "--high 4")).source).toBeInstanceOf(Range);
    expect(await refusal(Tool, "--low 5 --high 4")).toMatch(/^invalid-value/);
  });

  test("refuses an initializer", () => {
    class Bad extends Command {
      @Group([FromFile]) x = new FromFile();
    }
    expect(() => collect(Bad)).toThrow("Bad.x: the options that are given choose its class; remove the initializer");
  });
});
