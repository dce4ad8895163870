import { DefinitionError, type Io, type Output, type Settings, type Style, type Theme } from "@tagline/core";

export type Paint = Readonly<Record<keyof Theme, (text: string) => string>>;

const DEFAULT_THEME: Required<Theme> = {
  heading: "bold",
  literal: "cyan",
  placeholder: "green",
  note: "dim",
  error: "bold.red",
  warning: "bold.yellow",
};

function paintWith(painter: (style: Style) => (text: string) => string, theme: Theme = {}): Paint {
  const roles = Object.keys(DEFAULT_THEME) as (keyof Theme)[];
  return Object.fromEntries(roles.map((role) => [role, painter(theme[role] ?? DEFAULT_THEME[role])])) as Paint;
}

export const PLAIN: Paint = paintWith(() => (text) => text);

/** `NO_COLOR` wins, then `FORCE_COLOR`, then whether the stream is a terminal that can show colour. */
function showsColor(stream: Output, env: Io["env"]): boolean {
  if (env["NO_COLOR"]) return false;
  const force = env["FORCE_COLOR"];
  return force ? force !== "0" && force !== "false" : Boolean(stream.isTTY) && env["TERM"] !== "dumb";
}

/** The styles for a stream. chalk is loaded only if it shows colour. */
export async function paintFor(stream: Output, env: Io["env"], { theme }: Settings): Promise<Paint> {
  if (theme === false || !showsColor(stream, env)) return PLAIN;
  const { Chalk } = await import("chalk");
  const chalk = new Chalk({ level: 1 });
  return paintWith((style) => {
    if (typeof style === "function") return style;
    const found = style
      .split(".")
      .reduce<unknown>((base, name) => (base as Record<string, unknown> | undefined)?.[name], chalk);
    if (typeof found === "function") return found as (text: string) => string;
    throw new DefinitionError(`settings.theme: "${style}" is no style; use chalk's names, such as "bold.green"`);
  }, theme);
}
