import { setTimeout as sleep } from "node:timers/promises";
import Draft7 from "ajv";
import Ajv from "ajv/dist/2020";
import { Command, CommandError, Define, Option, Subcommand } from "tagline";
import { mcp } from "tagline/mcp";
import { progress, show } from "tagline/output";
import { z } from "zod";
import { callTool, exchange, listTools, texts } from "./serve.js";

const TOKEN = 'se"sa\\me-0123456789';
const options = { env: { TOKEN }, settings: { plugins: [mcp({ maxOutput: 200 })] } };

/** A program whose one tool, `act`, runs this function. Only that command has the secret. */
function program(action, output?) {
  @Define({ effect: "write", output })
  class Act extends Command {
    @Option({ type: "string", secret: true, env: "TOKEN" }) token?: string;
    execute() {
      return action(this.ctx);
    }
  }
  class Tool extends Command {
    @Subcommand(Act) act?: Act;
  }
  return Tool;
}

const resultOf = (action, output?) => callTool(program(action, output), "act", {}, options);

async function updatesOf(action, _meta: object = { progressToken: 0 }) {
  const messages = await exchange(program(action), { method: "tools/call", params: { name: "act", _meta } }, options);
  expect(messages.at(-1).result).toMatchObject({ content: [], isError: false });
  return messages.slice(0, -1).map(({ params }) => params);
}

describe("printed text", () => {
  test("is in structuredContent too, beside the data", async () => {
    const result = await resultOf((ctx) => {
      ctx.stderr.write("3 hosts did not answer\n");
      return show(ctx, { up: 7 });
    });
    expect(result.structuredContent).toEqual({ up: 7, _text: "3 hosts did not answer\n" });
    expect(texts(result)).toEqual(["3 hosts did not answer\n", '{"up":7}']);
  });

  test("is beside an error", async () => {
    const { structuredContent } = await resultOf((ctx) => ctx.stderr.write("the disk is full") && 3);
    expect(structuredContent).toMatchObject({ error: { exitCode: 3 }, _text: "the disk is full" });
  });

  test("replaces no key of the data", async () => {
    const { structuredContent } = await resultOf((ctx) => ctx.stdout.write("note") && show(ctx, { _text: 1 }));
    expect(structuredContent).toEqual({ _text: 1, __text: "note" });
  });

  test("stands alone if there is no data", async () => {
    const result = await resultOf((ctx) => void ctx.stdout.write("done"));
    expect(result).toEqual({ content: [{ type: "text", text: "done" }], isError: false });
  });
});

describe("no secret reaches a reply", () => {
  const padding = "x".repeat(185);
  const fail = (message) => Promise.reject(new CommandError(message));
  test.each([
    ["in text", (ctx) => void [...TOKEN].forEach((character) => ctx.stdout.write(character)), "[redacted]"],
    ["in data", (ctx) => show(ctx, [{ [TOKEN]: { header: `Bearer ${TOKEN}` } }]), "Bearer [redacted]"],
    ["in JSON inside data", (ctx) => show(ctx, { body: JSON.stringify({ TOKEN }) }), "[redacted]"],
    ["where text is cut", (ctx) => void ctx.stdout.write(padding + TOKEN), padding],
    ["where data is cut", (ctx) => show(ctx, padding.slice(3) + TOKEN + padding), "[redacted]"],
    ["where an error is cut", () => fail(padding + TOKEN + padding), "[redacted]"],
  ])("%s", async (_, action, kept) => {
    const reply = JSON.stringify(await resultOf(action));
    expect(reply).toContain(kept);
    expect(reply).not.toContain("me-0");
  });

  test("in the label of a bar", async () => {
    const [update] = await updatesOf((ctx) => void progress(ctx, { label: `as ${TOKEN}` }));
    expect(update.message).toBe("as [redacted]");
  });
});

describe("progress", () => {
  const work = async (ctx) => {
    const spinner = progress(ctx, { label: "Looking" });
    await sleep(120);
    spinner.done();
    const bar = progress(ctx, { label: "Copying", total: 5000 });
    for (let step = 0; step < 5000; step++) bar.advance();
    bar.done();
  };

  test("rises through several bars, and does not flood the client", async () => {
    const updates = await updatesOf(work);
    expect(updates.slice(0, 2)).toEqual([
      { progressToken: 0, progress: 0, message: "Looking" },
      { progressToken: 0, progress: 1, total: 5001, message: "Copying" },
    ]);
    expect(updates.at(-1)).toMatchObject({ progress: 5001, total: 5001 });
    expect(updates.length).toBeLessThan(50);
  });

  test("never goes back", async () => {
    const updates = await updatesOf(async (ctx) => {
      const bar = progress(ctx, { total: 9 });
      for (const step of [5, -3, NaN]) {
        bar.advance(step);
        await sleep(120);
      }
    });
    expect(updates.map((update) => update.progress)).toEqual([0, 5]);
  });

  test("is sent only to a client that asks", async () => {
    expect(await updatesOf(work, {})).toEqual([]);
  });
});

describe("declared output", () => {
  const Row = z.object({ id: z.int(), at: z.date().optional() });
  const Tree = z.object({
    get children() {
      return z.array(Tree);
    },
  });
  const nested = { type: "array", items: { anyOf: [{ type: "integer" }, { $ref: "#" }] } };

  async function validatorFor(output) {
    const [{ outputSchema }] = await listTools(program(() => undefined, output));
    expect(outputSchema.type).toBe("object");
    return new Ajv({ strict: false, validateFormats: false }).compile(outputSchema);
  }

  test.each([
    ["an object", Row, { id: 1, at: new Date(0) }, { id: "1" }],
    ["a union of objects", z.union([Row, Tree]), { children: [] }, { children: 1 }],
    ["an object with a name", Row.meta({ id: "Row" }), { id: 1 }, {}],
    ["a map", z.record(z.enum(["a"]), z.number()), { a: 1 }, { a: "1" }],
    ["a list", z.array(Row), [{ id: 1 }], { result: [{}] }],
    ["a list with definitions", z.array(Tree), [{ children: [{ children: [] }] }], { result: [{ children: [1] }] }],
    ["a list that contains itself", nested, [1, [2, [3]]], { result: [["a"]] }],
    ["an object or null", Row.nullable(), { id: 1 }, { id: 1 }],
  ])("the result for %s fits the outputSchema, with text beside it", async (_, output, data, wrong) => {
    const fits = await validatorFor(output);
    const result = await resultOf((ctx) => ctx.stderr.write("note") && show(ctx, data), output);
    expect(result).toMatchObject({ isError: false, structuredContent: { _text: "note" } });
    expect([fits(result.structuredContent), fits(wrong)]).toEqual([true, false]);
  });

  test("a tuple fits for a client that reads draft 7 too", async () => {
    const [{ outputSchema }] = await listTools(program(() => undefined, z.tuple([z.int(), z.string()])));
    const fits = new Draft7({ strict: false, validateSchema: false }).compile(outputSchema);
    expect([fits({ result: [1, "a"] }), fits({ result: [1, "a", 2] })]).toEqual([true, false]);
  });

  test.each([
    ["is cut", [Array(50).fill({ id: 1 })], { truncated: true }],
    ["is shown page by page", [[{ id: 1 }], [{ id: 2 }]], { result: [{ id: 1 }, { id: 2 }] }],
    ["is never shown", [], { result: [] }],
  ])("a list that %s still fits", async (_, pages, expected) => {
    const showAll = async (ctx) => {
      for (const page of pages) await show(ctx, page);
    };
    const { structuredContent } = await resultOf(showAll, z.array(Row));
    expect(structuredContent).toMatchObject(expected);
    expect((await validatorFor(z.array(Row)))(structuredContent)).toBe(true);
  });

  test.each([
    ["fails", () => Promise.reject(new CommandError("no such row")), "no such row"],
    ["shows nothing", () => undefined, "succeeded, but it did not show"],
    ["shows too much", (ctx) => show(ctx, { id: "x".repeat(300) }), "succeeded, but its data is too large"],
  ])("a command that %s has an error as text alone, which no client checks", async (_, action, text) => {
    const result = await resultOf(action, Row);
    expect(result).toEqual({ isError: true, content: expect.anything() });
    expect(texts(result)[0]).toContain(text);
  });
});
