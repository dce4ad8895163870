import { DefinitionError, type Io, type Output, type Settings, type Style, type Theme } from "@tagline/core";

export type Paint = Readonly<Record<keyof Theme, (text: string) => string>>;

function styled(open: number, close: number): (text: string) => string {
  return (text) => text && `\x1b[${open}m${text}\x1b[${close}m`;
}

const bold = styled(1, 22);

/** Written out, so that help on a terminal does not wait for chalk to load. */
const DEFAULT_PAINT: Paint = {
  heading: bold,
  literal: styled(36, 39),
  placeholder: styled(32, 39),
  note: styled(2, 22),
  error: (text) => bold(styled(31, 39)(text)),
  warning: (text) => bold(styled(33, 39)(text)),
};

const ROLES = Object.keys(DEFAULT_PAINT) as (keyof Theme)[];

export const PLAIN = Object.fromEntries(ROLES.map((role) => [role, (text: string) => text])) as Paint;

/** `NO_COLOR` wins, then `FORCE_COLOR`, then whether the stream is a terminal that can show colour. */
function showsColor(stream: Output, env: Io["env"]): boolean {
  if (env["NO_COLOR"]) return false;
  const force = env["FORCE_COLOR"];
  return force ? force !== "0" && force !== "false" : Boolean(stream.isTTY) && env["TERM"] !== "dumb";
}

async function painterOf(style: Style): Promise<(text: string) => string> {
  if (typeof style === "function") return style;
  const { Chalk } = await import("chalk");
  const found = style
    .split(".")
    .reduce<unknown>((base, name) => (base as Record<string, unknown> | undefined)?.[name], new Chalk({ level: 1 }));
  if (typeof found === "function") return found as (text: string) => string;
  throw new DefinitionError(`settings.theme: "${style}" is no style; use chalk's names, such as "bold.green"`);
}

/** The styles for a stream: {@link PLAIN} if it shows no colour. chalk is loaded only if the theme names a style. */
export async function paintFor(stream: Output, env: Io["env"], { theme }: Settings): Promise<Paint> {
  if (theme === false || !showsColor(stream, env)) return PLAIN;
  const paint = { ...DEFAULT_PAINT };
  for (const role of ROLES) paint[role] = await painterOf(theme?.[role] ?? paint[role]);
  return paint;
}
