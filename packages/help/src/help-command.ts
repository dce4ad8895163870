import {
  type Candidate,
  Command,
  type CompletionRequest,
  framesOf,
  type Grammar,
  loadPath,
  Positional,
  visibleChildren,
} from "@tagline/core";
import { printHelp } from "./render.js";

function grammarOf(command: Command): Grammar {
  return framesOf(command.ctx)[0]!.run.grammar;
}

async function nextNames({ command }: CompletionRequest<HelpCommand>): Promise<Candidate[]> {
  const grammar = grammarOf(command);
  const node = (await loadPath(grammar, command.path)).at(-1)!;
  return visibleChildren(grammar, node).map(({ name, description }) => ({ value: name, description }));
}

/** `tool help [COMMAND]...` */
export class HelpCommand extends Command {
  @Positional({ type: ["string"], valueName: "COMMAND", description: "The command to describe", complete: nextNames })
  path!: string[];

  override async execute(): Promise<number> {
    const grammar = grammarOf(this);
    return printHelp(grammar, await loadPath(grammar, this.path), this.ctx);
  }
}
