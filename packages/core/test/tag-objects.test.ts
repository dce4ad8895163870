import { collect, Command, Option, Subcommand } from "tagline";

test("the tags of an option and of a subcommand may be getters of a class", () => {
  class Tags {
    get description() {
      return "From a getter";
    }
    get hidden() {
      return true;
    }
  }
  class Child extends Command {}
  class Tool extends Command {
    @Option(new Tags()) token = "";
    @Subcommand(Child, new Tags()) child?: Child;
  }
  const { options, commands } = collect(Tool);
  const expected = { description: "From a getter", hidden: true };
  expect([options[0], commands[0]]).toMatchObject([expected, expected]);
});
