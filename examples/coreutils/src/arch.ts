import { machine } from "node:os";
import { Command, Define } from "tagline";

@Define({ description: "Print the machine's architecture" })
export class Arch extends Command {
  execute() {
    this.ctx.stdout.write(`${machine()}\n`);
  }
}
