import { Command, Define, Option, Positional } from "tagline";
import { amount, formatAmount, type Unit, UNITS } from "../types/amount.js";

@Define({ description: "Show an amount in other units", examples: ["chain convert 1.5 --to atoms"], required: true })
export class Convert extends Command {
  @Option({ choices: UNITS, separator: ",", valueName: "UNIT", description: "The units to show" }) to: Unit[] = [
    ...UNITS,
  ];
  @Positional({ type: amount, description: "In DCR, unless a unit follows: 20mDCR" }) amount!: bigint;

  execute() {
    for (const unit of this.to) this.ctx.stdout.write(`${formatAmount(this.amount, unit)}\n`);
  }
}
