import { Command, generate, Group, group, Option, option, Subcommand } from "tagline";
import { invoke } from "tagline/testing";
import { parse, refusal } from "./declare.js";

class FromFile {
  @Option({ type: "string", required: true, valueName: "FILE" }) file!: string;
  @Option({ type: ["string"] }) skip!: string[];
}
class FromUrl {
  @Option({ type: "string", required: true, valueName: "URL" }) url!: string;
  @Option({ type: "string", required: true, env: "TOKEN" }) token!: string;
  @Option() retries = 3;
}
class Tls {
  @Option({ type: "string", required: true }) cert!: string;
  @Option({ env: "STRICT" }) strict = false;
}
class Load extends Command {
  @Group([FromFile, FromUrl], { required: true }) source!: FromFile | FromUrl;
  @Group([Tls]) tls?: Tls;
  execute() {}
}

test("the field holds the class whose options were given, with its defaults", async () => {
  const { source, tls } = await parse(Load, "--file a");
  expect(source).toBeInstanceOf(FromFile);
  expect({ source, tls }).toEqual({ source: { file: "a", skip: [] }, tls: undefined });
  expect((await parse(Load, "--url u --token t")).source).toEqual({ url: "u", token: "t", retries: 3 });
});

test.each([
  ["", "missing-option: missing one of --file, --url"],
  ["--retries 1", "missing-option: missing --url and --token (--token can also come from the variable TOKEN)"],
  ["--file a --strict", "missing-option: missing option --cert"],
  ["--file a --url u", "conflict: --file cannot be used with --url"],
])("%j is refused", async (line, error) => expect(await refusal(Load, line)).toBe(error));

test("a higher source overrides a lower one, and a lower one adds to the chosen class", async () => {
  const env = { TOKEN: "t" };
  expect((await parse(Load, "--file a", { env })).source).toEqual({ file: "a", skip: [] });
  expect((await parse(Load, "--url u", { env })).source).toMatchObject({ url: "u", token: "t" });
});

test("the error names a variable that has chosen a class", async () => {
  const { error } = await invoke(Load, [], { env: { TOKEN: "t" } });
  expect(error).toMatchObject({ message: "missing option --url", hint: "--token (from TOKEN) also needs --url" });
});

test("turning a flag off chooses no class", async () => {
  expect((await parse(Load, "--file a --strict=false")).tls).toBeUndefined();
  expect((await parse(Load, "--file a", { env: { STRICT: "0" } })).tls).toBeUndefined();
});

test("lists nest, and work without decorators", async () => {
  class Password {
    password = option({ required: true });
  }
  class Key {
    key = option({ required: true });
  }
  class Remote {
    host = option({ required: true });
    login = group([Password, Key], { required: true });
  }
  class Local {
    folder = option({ required: true });
  }
  class Copy extends Command {
    target = group([Local, Remote], { required: true });
    execute() {}
  }
  expect(await parse(Copy, "--host h --key k")).toEqual({ target: { host: "h", login: { key: "k" } } });
  expect(await parse(Copy, "--folder f")).toEqual({ target: { folder: "f" } });
  expect(await refusal(Copy, "--host h")).toBe("missing-option: missing one of --password, --key");
  expect(await refusal(Copy, "--folder f --key k")).toMatch(/^conflict/);
});

test("help shows the choice, and calls no option of a class required", async () => {
  const help = await generate(Load, { name: "load" }).help();
  expect(help.replace(/\s+/g, " ")).toContain(
    "Usage: load [OPTIONS] (--file <FILE> | --url <URL> --token <TOKEN>) [--cert <CERT>]",
  );
  expect(help).toMatch(/--retries <RETRIES> +\[not with: --file\] \[needs: --url, --token\]/);
  expect(help).not.toContain("[required]");
});

test("TAB stops offering the options of the other classes", async () => {
  const offered = async (...argv) => (await generate(Load).complete([...argv, "--"])).map(({ value }) => value);
  expect(await offered()).toEqual(expect.arrayContaining(["--file", "--url", "--cert"]));
  expect(await offered("--url", "u")).toEqual(expect.arrayContaining(["--token", "--cert"]));
  expect(await offered("--url", "u")).not.toContain("--skip");
});

test("a line of ctx.run may choose another class for a running parent, until it ends", async () => {
  const seen: unknown[] = [];
  class Look extends Command {
    execute() {
      seen.push({ ...this.ctx.parent(Tool).source });
    }
  }
  class Both extends Command {
    async execute() {
      await this.ctx.run(["--url", "u", "--token", "t", "look"]);
      await this.ctx.run(["look"]);
    }
  }
  class Tool extends Command {
    @Group([FromFile, FromUrl], { required: true }) source!: FromFile | FromUrl;
    @Subcommand(Look) look?: Look;
    @Subcommand(Both) both?: Both;
  }
  expect((await invoke(Tool, ["--file", "a", "both"])).stderr).toBe("");
  expect(seen).toEqual([
    { url: "u", token: "t", retries: 3 },
    { file: "a", skip: [] },
  ]);
});
