import { Command, generate, Group, Option, Positional, Subcommand } from "tagline";
import { invoke } from "tagline/testing";

class Network {
  @Option() proxy = "";
}
class Get extends Command {
  @Positional({ type: "string", description: "What to get" }) key?: string;
  @Option({ description: "Print all" }) all = false;
  @Group(Network, { title: "Network" }) network!: Network;
  execute() {}
}
class Tool extends Command {
  @Option() verbose = false;
  @Subcommand(Get) get?: Get;
}

const topics = { env: { description: "Variables", text: "None." } };
const help = async (line, settings, env = {}) =>
  (await invoke(Tool, line.split(" "), { env, settings: { name: "tool", topics, ...settings } })).stdout;

test("layoutHelp is given each page as data", async () => {
  const pages: unknown[] = [];
  const layoutHelp = (page) => {
    pages.push([page.path, page.sections.map(({ id, title }) => `${id}: ${title}`)]);
    return page;
  };
  expect(await help("--help", { layoutHelp })).toBe(await help("--help", {}));
  await help("help get", { layoutHelp });
  expect(pages).toEqual([
    [[], ["commands: Commands", "topics: Help topics", "options: Options"]],
    [["get"], ["arguments: Arguments", "options: Options", "options: Network", "global-options: Global options"]],
  ]);
});

test("sections can be dropped, reordered and added", async () => {
  const own = { id: "exit", title: "Exit codes", rows: [{ names: ["3"], description: "No such key" }] };
  const layoutHelp = (page) => ({ ...page, sections: [own, page.sections.find(({ id }) => id === "arguments")] });
  expect(await help("get --help", { layoutHelp })).toBe(
    "Usage: tool get [OPTIONS] [KEY]\n\nExit codes:\n  3  No such key\n\nArguments:\n  [KEY]  What to get\n",
  );
});

test("it may return the finished text, also for program.help", async () => {
  const layoutHelp = async ({ usage }) => usage[0];
  expect(await help("get --help", { layoutHelp })).toBe("tool get [OPTIONS] [KEY]\n");
  expect(await generate(Tool, { name: "tool", layoutHelp }).help("get")).toBe("tool get [OPTIONS] [KEY]\n");
});

test("a result that is neither is a definition error", async () => {
  const { error } = await invoke(Tool, ["--help"], { settings: { layoutHelp: (() => undefined) as never } });
  expect(error).toMatchObject({ kind: "definition", message: expect.stringContaining("settings.layoutHelp") });
});

describe("messages", () => {
  const german = {
    "unknown-option": ({ name }) => `unbekannte Option ${name}`,
    "label.error": "Fehler",
    "heading.options": "Optionen",
    "heading.usage": "Aufruf",
    "description.help": "Zeigt diese Hilfe",
  };

  test("replace some entries, and leave the rest in English", async () => {
    expect(await help("get --help", { messages: german })).toMatch(
      /^Aufruf: tool get.*\nArguments:.*\nOptionen:.*--help +Zeigt diese Hilfe/s,
    );
    const { stderr, error } = await invoke(Tool, ["--x\x1b"], { settings: { messages: german } });
    expect(stderr).toMatch(/^Fehler: unbekannte Option --x\\u001b\n\nAufruf: /);
    expect(error).toMatchObject({ kind: "unknown-option", message: "unbekannte Option --x\\u001b" });
  });

  test("may be chosen by the run's environment", async () => {
    const messages = (env) => (env.LANG?.startsWith("de") ? german : undefined);
    expect(await help("--help", { messages }, { LANG: "de_DE.UTF-8" })).toContain("Optionen:");
    expect(await help("--help", { messages }, { LANG: "C" })).toContain("Options:");
  });

  test("an entry that throws does not hide the error", async () => {
    const messages = { "unknown-option": () => JSON.parse("{") };
    expect((await invoke(Tool, ["--x"], { settings: { messages } })).stderr).toMatch(/^error: unknown option "--x"/);
  });
});
