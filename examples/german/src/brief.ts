import { Command, Define, Group, Option, Positional, type Settings, Subcommand } from "tagline";
import { safeguards } from "tagline/ask";
import { configCommands } from "tagline/config";
import { LogOptions } from "tagline/log";
import { formats, show } from "tagline/output";
import { argFiles, userAliases } from "tagline/plugins";
import { german } from "./german.js";

@Define({ description: "Entwirft einen Brief", aliases: ["neu"], effect: "read" })
class Entwerfen extends Command {
  @Positional({ type: ["string"], required: "1-3", valueName: "EMPFÄNGER", description: "An wen er geht" })
  empfaenger!: string[];

  @Option({ type: "string", required: true, prompt: true, fromFile: true, description: "Der Betreff" })
  betreff!: string;

  @Option({ choices: ["normal", "eilig"], required: true, prompt: true, description: "Die Versandart" })
  versand!: "normal" | "eilig";

  @Option({ type: "uint8", min: 1, description: "Wie viele Abzüge" }) anzahl = 1;
  @Option({ type: "duration", description: "Wann er abgehen soll" }) nach?: number;
  @Option({ xor: "farbe", description: "Druckt farbig" }) bunt = false;
  @Option({ xor: "farbe", deprecated: true, description: "Druckt grau" }) grau = false;

  execute(): Promise<void> {
    const { betreff, versand, anzahl } = this;
    return show(
      this.ctx,
      this.empfaenger.map((an) => ({ an, betreff, versand, anzahl })),
    );
  }
}

@Define({ description: "Verwirft einen Entwurf", effect: "destroy" })
class Verwerfen extends Command {
  @Positional({ type: "integer", required: true, description: "Seine Nummer" }) nummer!: number;

  execute(): void {
    this.ctx.stdout.write(`Entwurf ${this.nummer} verworfen\n`);
  }
}

@Define({ description: "Zeigt, wie ein Programm Deutsch spricht" })
export class Brief extends Command {
  @Group(LogOptions) protokoll!: LogOptions;
  @Subcommand(Entwerfen) entwerfen?: Entwerfen;
  @Subcommand(Verwerfen) verwerfen?: Verwerfen;
}

export const settings: Settings = {
  name: "brief",
  version: "1.0.0",
  envPrefix: "BRIEF",
  config: true,
  plugins: [formats(), safeguards(), configCommands(), userAliases(), argFiles()],
  topics: { porto: { description: "Was ein Brief kostet", text: "Nichts, denn keiner wird verschickt." } },
  messages: german,
};
