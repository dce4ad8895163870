import { Command, Define, Option, Positional } from "tagline";
import { bytesOf, write } from "./bytes.js";
import { type Decimal, decimal, digitsOf, rescale } from "./decimal.js";
import { type Format, format } from "./printf.js";

const ONE: Decimal = { units: 1n, places: 0, width: 1 };
const BATCH = 16_384;

@Define({ description: "Print a sequence of numbers", examples: ["coreutils seq 10", "coreutils seq -s, 1 -0.5 -1"] })
export class Seq extends Command {
  @Option({ short: "s", defaultMask: "a newline", description: "What goes between numbers" }) separator = "\n";
  @Option({ short: "w", xor: "layout", description: "Pad with zeros to one width" }) equalWidth = false;
  @Option({ short: "f", xor: "layout", type: format, description: "A printf format, such as %.2f" }) format?: Format;

  // One word is LAST, and two are FIRST and LAST: a slot leaves the later ones their minimums.
  @Positional({ type: decimal }) first = ONE;
  @Positional({ type: decimal, validate: ({ units }) => units !== 0n || "it cannot be zero" }) increment = ONE;
  @Positional({ type: decimal, required: true }) last!: Decimal;

  async execute() {
    const places = Math.max(this.first.places, this.increment.places);
    const step = rescale(this.increment, places);
    // LAST may be finer than the numbers printed, so they are compared at the finer scale.
    const finest = Math.max(places, this.last.places);
    const [scale, last] = [rescale(ONE, finest - places), rescale(this.last, finest)];
    const reaches = (units: bigint) => (step > 0n ? units * scale <= last : units * scale >= last);

    let text = "";
    let gap: string | undefined;
    for (let units = rescale(this.first, places); reaches(units); units += step) {
      text += (gap ?? "") + (this.format?.print(units, places) ?? this.print(units, places));
      gap = this.separator;
      if (text.length < BATCH) continue;
      await write(this.ctx, bytesOf(text));
      text = "";
    }
    if (gap !== undefined) await write(this.ctx, bytesOf(`${text}\n`));
  }

  private print(units: bigint, places: number): string {
    const sign = units < 0n ? "-" : "";
    const width = this.equalWidth ? Math.max(this.first.width, this.last.width) + (places && places + 1) : 0;
    return sign + digitsOf(units, places).padStart(width - sign.length, "0");
  }
}
