import { Command, Define, generate, Subcommand } from "tagline";
import { formats, show } from "tagline/output";
import { invoke } from "tagline/testing";
import { z } from "zod";

const Issue = z.object({
  id: z.number().describe("Its number"),
  author: z.object({ login: z.string() }),
  closedAt: z.date().optional(),
  counts: z.record(z.string(), z.number()),
});

@Define({ output: z.array(Issue) })
class List extends Command {
  execute() {
    console.error("ran");
    return show(this.ctx, [{ id: 1, author: { login: "ada" }, counts: {} }]);
  }
}

class Other extends Command {
  execute() {}
}

class Tool extends Command {
  @Subcommand(async () => List, { description: "List" }) list?: List;
  @Subcommand(Other) other?: Other;
}

const settings = { plugins: [formats()] };
const run = (line) => invoke(Tool, line.split(" "), { settings });
const complete = (line) => generate(Tool, settings).complete(line.split(" "), { env: {} });

test("--columns completes the chosen command's keys, dotted ones too", async () => {
  expect(await complete("list --columns i")).toEqual([{ value: "id", description: "Its number" }]);
  expect((await complete("list --columns id,au")).map(({ value }) => value)).toEqual(["id,author", "id,author.login"]);
  expect(await complete("other --columns ")).toEqual([]);
});

test.each(["titel", "author.name", "id.x"])("--columns %s is refused before the command runs", async (name) => {
  const { exitCode, stdout, stderr, error } = await run(`list --columns id,${name}`);
  expect([exitCode, stdout, error?.kind]).toEqual([2, "", "invalid-choice"]);
  expect(stderr).toMatch(/^error: unknown column .*\nhint: use any of id, author, closedAt, counts, author.login\n/);
  expect(stderr).not.toContain("ran");
});

test("a declared key needs no row that has it", async () => {
  expect(await run("list --json --columns ID,closedAt,counts.any,author.login")).toMatchObject({
    stdout: '[{"id":1,"author.login":"ada"}]\n',
    stderr: "ran\n",
  });
});

test("CSV has a column for each declared key", async () => {
  expect((await run("list --format csv")).stdout).toMatch(/^id,author,closedAt,counts\n1,/);
});
