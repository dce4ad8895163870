// Records the README's program in zsh on a real terminal, and draws the screen as docs/picture.svg.
// It needs tmux, zsh and a built dist/.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const COLUMNS = 80;

const ZSHRC = `
PROMPT='%F{magenta}$%f '
precmd() { (( prompts++ )) && print }
autoload -U compinit && compinit -u
source <(greet --completion zsh)
`;

/** The keys to type, each with what the screen ends in once they have taken effect. */
const STEPS = [
  ["greet --help\r", /Options:[^$]+\$$/],
  ["greet --lang fr --tims 2\r", /error:[^$]+\$$/],
  ["greet Ada --\t", /\$ greet Ada --\n[^$]*How often/],
];

const CELL = { width: 8.4, height: 18 };
const MARGIN = 16;
const [BACKGROUND, FOREGROUND] = ["#16181d", "#d8dce4"];
const COLOURS = ["#5c6370", "#f0717a", "#98c379", "#e5c07b", "#61afef", "#c678dd", "#56c2d0", FOREGROUND];

/** Returns the screen with its style sequences, and where the cursor is. */
async function record(folder) {
  const tmux = (...args) =>
    execFileSync("tmux", ["-u", "-S", join(folder, "socket"), "-f", "/dev/null", ...args], { encoding: "utf8" });
  const see = async (pattern) => {
    const screen = () => tmux("capture-pane", "-p").trimEnd();
    for (const deadline = Date.now() + 60_000; !pattern.test(screen()); await sleep(50))
      if (Date.now() > deadline) throw new Error(`${pattern} never showed on:\n${screen()}`);
  };
  const launcher = '#!/bin/sh\ncd "$ROOT" && exec node --import tsx examples/greet/src/main.ts "$@"\n';
  writeFileSync(join(folder, "greet"), launcher, { mode: 0o755 });
  writeFileSync(join(folder, ".zshrc"), ZSHRC);
  const env = [`ROOT=${ROOT}`, `HOME=${folder}`, `PATH=${folder}:${process.env.PATH}`, "TERM=screen", "LANG=C.UTF-8"];
  tmux("new-session", "-d", "-x", `${COLUMNS}`, "-y", "60", "-c", folder, "env", "-i", ...env, "zsh", "-d");
  try {
    await see(/\$$/);
    for (const [keys, pattern] of STEPS) {
      tmux("send-keys", "-l", keys);
      await see(pattern);
    }
    const cursor = tmux("display-message", "-p", "#{cursor_x} #{cursor_y}").split(" ").map(Number);
    return { screen: tmux("capture-pane", "-p", "-e").trimEnd(), cursor };
  } finally {
    tmux("kill-server");
  }
}

function restyled(style, code) {
  if (code === 0) return {};
  if (code === 1) return { ...style, "font-weight": "bold" };
  if (code === 2) return { ...style, "fill-opacity": 0.6 };
  if (code === 22) return { ...style, "font-weight": undefined, "fill-opacity": undefined };
  return code >= 30 && code <= 39 ? { ...style, fill: COLOURS[code - 30] } : style;
}

function draw({ screen, cursor }) {
  const left = (column) => +(MARGIN + column * CELL.width).toFixed(1);
  const top = (row) => MARGIN + row * CELL.height;
  let style = {};
  const lines = screen.split("\n").map((line, row) => {
    let [column, spans] = [0, ""];
    // eslint-disable-next-line no-control-regex -- style sequences are the subject
    for (const [text, codes] of line.matchAll(/\x1b\[([\d;]*)m|[^\x1b ]+| +/g)) {
      if (codes !== undefined) {
        style = codes.split(";").map(Number).reduce(restyled, style);
        continue;
      }
      // Each word has its own position, so the columns hold whatever font the reader has.
      const attributes = Object.entries({ x: left(column), ...style }).filter(([, value]) => value);
      const content = text.replace(/[<>&]/g, (character) => `&#${character.charCodeAt(0)};`);
      if (text.trim())
        spans += `<tspan ${attributes.map(([name, value]) => `${name}="${value}"`).join(" ")}>${content}</tspan>`;
      column += text.length;
    }
    return spans && `<text y="${top(row) + 14}">${spans}</text>\n`;
  });
  const [width, height] = [left(COLUMNS) + MARGIN, top(lines.length) + MARGIN];
  const font = `font-family="DejaVu Sans Mono, Menlo, Consolas, monospace" font-size="14"`;
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" ${font} fill="${FOREGROUND}">
<rect width="${width}" height="${height}" rx="8" fill="${BACKGROUND}"/>
<rect x="${left(cursor[0])}" y="${top(cursor[1])}" width="${CELL.width}" height="${CELL.height}"/>
${lines.join("")}</svg>
`;
}

const folder = mkdtempSync(join(tmpdir(), "tagline-picture-"));
try {
  writeFileSync(join(ROOT, "docs/picture.svg"), draw(await record(folder)));
} finally {
  rmSync(folder, { recursive: true, force: true });
}
