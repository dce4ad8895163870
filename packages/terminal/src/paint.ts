// The theme's styles as functions, and the rule for when a stream shows them.
import { DefinitionError, type Io, type Output, type Settings, type Style, type Theme } from "@tagline/core";

/** A function that styles a text. */
export type Painter = (text: string) => string;

export type Paint = Readonly<Record<keyof Theme, Painter>>;

function painter(openCode: number, closeCode: number): Painter {
  const open = `\x1b[${openCode}m`;
  const close = `\x1b[${closeCode}m`;
  // A style inside the text may end with the same code, so this one starts again after it.
  return (text) => text && open + text.replaceAll(close, close + open) + close;
}

const bold = painter(1, 22);

const DEFAULT_PAINT: Paint = {
  heading: bold,
  literal: painter(36, 39),
  placeholder: painter(32, 39),
  note: painter(2, 22),
  error: (text) => bold(painter(31, 39)(text)),
  warning: (text) => bold(painter(33, 39)(text)),
};

/** Returns a paint with the painter that `make` returns for each role. */
export function mapRoles(make: (role: keyof Theme) => Painter): Paint {
  const roles = Object.keys(DEFAULT_PAINT) as (keyof Theme)[];
  return Object.fromEntries(roles.map((role) => [role, make(role)])) as Paint;
}

export const PLAIN = mapRoles(() => (text) => text);

/** `NO_COLOR` wins, then `FORCE_COLOR`, then whether the stream is a terminal that can show colour. */
function showsColor(stream: Output, env: Io["env"]): boolean {
  if (env["NO_COLOR"]) return false;
  const force = env["FORCE_COLOR"];
  return force ? force !== "0" && force !== "false" : Boolean(stream.isTTY) && env["TERM"] !== "dumb";
}

/** Node knows each of chalk's style names but `overline` and `visible`. */
function namedPainter(name: string): Painter | undefined {
  if (name === "visible") return (text) => text;
  const { colors } = process.getBuiltinModule("node:util").inspect;
  const key = name === "overline" ? "overlined" : name;
  const codes = Object.hasOwn(colors, key) ? colors[key] : undefined;
  return codes && painter(...codes);
}

/** Returns a style as a function. `origin` says where the style was written, for the error if it is unknown. */
export function stylePainter(style: Style, origin: string): Painter {
  if (typeof style === "function") return style;
  const painters = style.split(".").map(namedPainter);
  if (!painters.every((each) => each !== undefined)) {
    throw new DefinitionError(`${origin}: "${style}" is not a style; use chalk's names, such as "bold.green"`);
  }
  return (text) => painters.reduceRight((inner, paint) => paint(inner), text);
}

/** Returns the styles for a stream: {@link PLAIN} if it shows no colour. */
export function paintFor(stream: Output, env: Io["env"], { theme }: Settings): Paint {
  if (theme === false || !showsColor(stream, env)) return PLAIN;
  return mapRoles((role) => stylePainter(theme?.[role] ?? DEFAULT_PAINT[role], "settings.theme"));
}
