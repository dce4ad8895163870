// The same program for each framework: `tool cmdN --name NAME --count N --verbose FILE`, which prints what it parsed.
// Each is written as its documentation shows, with every command in one file.

const numbers = (count) => Array.from({ length: count }, (_, index) => index);
const each = (count, write, separator = "\n") => numbers(count).map(write).join(separator);
const print = (index, values, file) =>
  `console.log("cmd${index}", ${values}.name, Number(${values}.count), ${values}.verbose, ${file})`;

export const argvFor = (count) => [`cmd${count >> 1}`, "--name", "x", "--count", "3", "--verbose", "a.txt"];
export const outputFor = (count) => `cmd${count >> 1} x 3 true a.txt\n`;

/** The baseline prints the same line and parses nothing. */
export const bare = (count) => `console.log(${JSON.stringify(outputFor(count).trimEnd())});\n`;

const IMPORTS = `import { Command, Define, Option, Positional, Subcommand, run } from "tagline";`;

const taglineCommand = (i) => `
@Define({ description: "Command ${i}" })
class Cmd${i} extends Command {
  @Option({ description: "A name" }) name = "n";
  @Option({ description: "A count" }) count = 1;
  @Option({ description: "Say more" }) verbose = false;
  @Positional({ type: "string", required: true, description: "A file" }) file!: string;
  execute() { ${print(i, "this", "this.file")}; }
}`;

const taglineRoot = (count, mount) => `
class Tool extends Command {
${each(count, mount)}
}
await run(Tool, { name: "tool" });
`;

export const tagline = (count) =>
  IMPORTS + each(count, taglineCommand) + taglineRoot(count, (i) => `  @Subcommand(Cmd${i}) cmd${i}?: Cmd${i};`);

export const PEERS = {
  cac: (count) => `
import { cac } from "cac";
const cli = cac("tool");
${each(
  count,
  (i) => `
cli.command("cmd${i} <file>", "Command ${i}")
  .option("--name <name>", "A name", { default: "n" })
  .option("--count <count>", "A count", { default: 1 })
  .option("--verbose", "Say more")
  .action((file, options) => ${print(i, "options", "file")});`,
)}
cli.help();
cli.parse();
`,

  citty: (count) => `
import { defineCommand, runMain } from "citty";
${each(
  count,
  (i) => `
const cmd${i} = defineCommand({
  meta: { name: "cmd${i}", description: "Command ${i}" },
  args: {
    name: { type: "string", description: "A name", default: "n" },
    count: { type: "string", description: "A count", default: "1" },
    verbose: { type: "boolean", description: "Say more" },
    file: { type: "positional", description: "A file", required: true },
  },
  run({ args }) { ${print(i, "args", "args.file")}; },
});`,
)}
await runMain(defineCommand({ meta: { name: "tool" }, subCommands: { ${each(count, (i) => `cmd${i}`, ", ")} } }));
`,

  // citty also takes a function in place of a command, and calls only the chosen one.
  "lazy citty": (count) => PEERS.citty(count).replaceAll("= defineCommand(", "= () => defineCommand("),

  stricli: (count) => `
import { buildApplication, buildCommand, buildRouteMap, numberParser, run } from "@stricli/core";
${each(
  count,
  (i) => `
const cmd${i} = buildCommand({
  docs: { brief: "Command ${i}" },
  parameters: {
    flags: {
      name: { kind: "parsed", parse: String, brief: "A name", default: "n" },
      count: { kind: "parsed", parse: numberParser, brief: "A count", default: "1" },
      verbose: { kind: "boolean", brief: "Say more" },
    },
    positional: { kind: "tuple", parameters: [{ parse: String, brief: "A file" }] },
  },
  func(flags, file) { ${print(i, "flags", "file")}; },
});`,
)}
const root = buildRouteMap({ docs: { brief: "Tool" }, routes: { ${each(count, (i) => `cmd${i}`, ", ")} } });
await run(buildApplication(root, { name: "tool" }), process.argv.slice(2), { process });
`,

  commander: (count) => `
import { Command } from "commander";
const program = new Command("tool");
${each(
  count,
  (i) => `
program.command("cmd${i}").description("Command ${i}")
  .option("--name <name>", "A name", "n")
  .option("--count <count>", "A count", Number, 1)
  .option("--verbose", "Say more")
  .argument("<file>", "A file")
  .action((file, options) => ${print(i, "options", "file")});`,
)}
program.parse();
`,

  clipanion: (count) => `
import { Builtins, Cli, Command, Option } from "clipanion";
const cli = new Cli({ binaryName: "tool" });
${each(
  count,
  (i) => `
cli.register(class extends Command {
  static paths = [["cmd${i}"]];
  static usage = Command.Usage({ description: "Command ${i}" });
  name = Option.String("--name", "n", { description: "A name" });
  count = Option.String("--count", "1", { description: "A count" });
  verbose = Option.Boolean("--verbose", false, { description: "Say more" });
  file = Option.String();
  async execute() { ${print(i, "this", "this.file")}; }
});`,
)}
cli.register(Builtins.HelpCommand);
await cli.runExit(process.argv.slice(2));
`,

  yargs: (count) => `
import yargs from "yargs";
const cli = yargs(process.argv.slice(2)).scriptName("tool");
${each(
  count,
  (i) => `
cli.command("cmd${i} <file>", "Command ${i}", (command) => command
  .option("name", { type: "string", describe: "A name", default: "n" })
  .option("count", { type: "number", describe: "A count", default: 1 })
  .option("verbose", { type: "boolean", describe: "Say more" })
  .positional("file", { type: "string", describe: "A file" }),
  (argv) => ${print(i, "argv", "argv.file")});`,
)}
cli.parse();
`,

  // oclif's "explicit" strategy, which its documentation gives for bundling, imports the commands from this same file.
  oclif: (count) => `
import { Args, Command, execute, Flags } from "@oclif/core";
export const COMMANDS = {
${each(
  count,
  (i) => `
  cmd${i}: class Cmd${i} extends Command {
    static description = "Command ${i}";
    static flags = {
      name: Flags.string({ description: "A name", default: "n" }),
      count: Flags.integer({ description: "A count", default: 1 }),
      verbose: Flags.boolean({ description: "Say more" }),
    };
    static args = { file: Args.string({ description: "A file", required: true }) };
    async run() { const { args, flags } = await this.parse(Cmd${i}); ${print(i, "flags", "args.file")}; }
  },`,
)}
};
execute({ dir: import.meta.url });
`,

  Optique: (count) => `
import { argument, command, constant, integer, message, object, option, or, string, withDefault } from "@optique/core";
import { run } from "@optique/run";
const parser = or(
${each(
  count,
  (i) => `
  command("cmd${i}", object({
    command: constant("cmd${i}"),
    name: withDefault(option("--name", string(), { description: message\`A name\` }), "n"),
    count: withDefault(option("--count", integer(), { description: message\`A count\` }), 1),
    verbose: option("--verbose", { description: message\`Say more\` }),
    file: argument(string(), { description: message\`A file\` }),
  }), { description: message\`Command ${i}\` }),`,
)}
);
const result = run(parser, { programName: "tool", help: "option" });
console.log(result.command, result.name, result.count, result.verbose, result.file);
`,
};
