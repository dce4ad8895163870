import "reflect-metadata";
import { collect, Command, Group, Option, Plugin, Subcommand } from "tagline";
import { check, invoke } from "tagline/testing";
import { container, injectable, singleton } from "tsyringe";

@singleton()
class Database {
  readonly used: string[] = [];
  readonly port = 5432;
}

@injectable()
class Connection {
  @Option() port: number;
  constructor(database: Database) {
    this.port = database.port;
  }
}

@injectable()
class Migrate extends Command {
  @Group(Connection) connection!: Connection;
  constructor(private readonly database: Database) {
    super();
  }
  execute() {
    this.database.used.push(`migrate ${this.connection.port}`);
  }
}

@injectable()
class Audit extends Plugin {
  constructor(private readonly database: Database) {
    super();
  }
  around(next) {
    this.database.used.push(`audit ${this.ctx.path}`);
    return next();
  }
}

class Tool extends Command {
  @Subcommand(Migrate) migrate?: Migrate;
  @Subcommand(async () => Migrate) lazy?: Migrate;
}

const settings = { plugins: [Audit], create: (Class) => container.resolve(Class) };

test("a container makes commands, groups and plugins", async () => {
  await invoke(Tool, ["migrate"], { settings });
  await invoke(collect(Tool, settings), ["lazy", "--port=1"], { settings });
  expect(container.resolve(Database).used).toEqual(["audit migrate", "migrate 5432", "audit lazy", "migrate 1"]);
  expect(await check(Tool, settings)).toEqual([]);
  expect((await invoke(Tool, ["help"], { settings })).exitCode).toBe(0);
});

test("without create, the error says what is missing", async () => {
  class Late extends Command {
    constructor(private readonly database: Database) {
      super();
    }
    execute = () => this.database.used.length;
  }
  for (const [Root, argv, name] of [
    [Tool, ["migrate"], "Connection"],
    [Late, [], "Late"],
  ] as const) {
    const { error } = await invoke(Root, argv);
    expect([error.kind, error.message]).toEqual(["definition", expect.stringMatching(`^${name}: .*"create" setting`)]);
  }
});

test("an optional parameter needs no create", async () => {
  class Optional extends Command {
    constructor(private readonly code?: number) {
      super();
    }
    execute = () => this.code ?? 5;
  }
  expect((await invoke(Optional)).exitCode).toBe(5);
});

test("create must give an instance of the class", async () => {
  await expect(invoke(Tool, [], { settings: { create: () => ({}) } })).rejects.toThrow(
    "it must return an instance of Tool",
  );
});
