import { Command, Define, Positional, UsageError } from "tagline";
import { networkOf } from "../network-choice.js";
import { amount, formatAmount } from "../types/amount.js";

function sum(amounts: readonly bigint[]): bigint {
  return amounts.reduce((a, b) => a + b, 0n);
}

/** Shares in proportion that add up to the price. The atoms left by rounding down go to the largest remainders. */
function sharesOf(price: bigint, contributions: readonly bigint[]): bigint[] {
  const total = sum(contributions);
  const parts = contributions.map((given) => ({ share: (price * given) / total, remainder: (price * given) % total }));
  const spare = Number(price - sum(parts.map(({ share }) => share)));
  for (const part of parts.toSorted((a, b) => Number(b.remainder - a.remainder)).slice(0, spare)) part.share++;
  return parts.map(({ share }) => share);
}

@Define({ description: "Split a ticket's price among contributions", examples: ["chain split 100 50 50 50"] })
export class Split extends Command {
  @Positional({
    type: amount,
    required: true,
    description: "The ticket's price",
    validate(price, split) {
      const { name, leastTicketPrice } = networkOf(split);
      return price >= leastTicketPrice || `a ticket on ${name} costs at least ${formatAmount(leastTicketPrice)}`;
    },
  })
  price!: bigint;

  @Positional({
    type: [amount],
    required: "2-63",
    min: 1n,
    valueName: "CONTRIBUTION",
    description: "What each puts in",
  })
  contributions!: bigint[];

  validate() {
    const lack = this.price - sum(this.contributions);
    if (lack > 0n) throw new UsageError(`the contributions are ${formatAmount(lack)} short of the price`);
  }

  execute() {
    for (const [index, share] of sharesOf(this.price, this.contributions).entries()) {
      const change = this.contributions[index]! - share;
      this.ctx.stdout.write(`${index + 1}: pays ${formatAmount(share)}, keeps ${formatAmount(change)}\n`);
    }
  }
}
