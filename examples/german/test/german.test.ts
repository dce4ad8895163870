import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { invoke } from "tagline/testing";
import { Brief, settings } from "../src/brief.js";
import { englishIn, KEYS } from "./english.js";

const cwd = mkdtempSync(join(tmpdir(), "tagline-"));
afterAll(() => rmSync(cwd, { recursive: true }));

const FILES = {
  "fremd.toml": "[entwerfen]\nanzal = 2\n",
  "falsch.toml": '[entwerfen]\nanzahl = "viele"\n',
  "kaputt.toml": "[entwerfen\n",
  "kurz.toml": '[alias]\nweg = "verwerfen"\nrund = "rund"\n',
  "offen.args": "'offen",
  "alt.txt": Buffer.from("Grüße", "latin1"),
};
for (const [name, content] of Object.entries(FILES)) writeFileSync(join(cwd, name), content);

async function output(line, own = settings) {
  const { stdout, stderr } = await invoke(Brief, line.split(" ").filter(Boolean), {
    cwd,
    env: { HOME: cwd },
    settings: own,
  });
  return stdout + stderr;
}

const DRAFT = "entwerfen Ada --betreff Hallo --versand normal";

const LINES = [
  ...["--help", "help entwerfen", "verwerfen --help", "help help", "help completion", "help porto", "help porto x"],
  ...["config --help", "config set --help", "config get --help", "config list --help", "--config kurz.toml --help"],
  ...["", "entwerfn", "--bunt", "--jsn", "entwerfen", "entwerfen Ada --betreff", "verwerfen 1 2", "verwerfen x"],
  ...["--anzahl 0", "--anzahl 999", "--nach bald", "--versand eillig", "--bunt --grau", "--grau", "Bo Cy Di"].map(
    (rest) => `${DRAFT} ${rest}`,
  ),
  ...[
    "—bunt",
    "--betreff @fehlt",
    "--betreff @alt.txt",
    "--columns farbe",
    "--log-level laut",
    "@fehlt",
    "@offen.args",
  ].map((rest) => `${DRAFT} ${rest}`),
  ...["fremd.toml", "falsch.toml", "kaputt.toml", "fehlt.toml"].map((file) => `--config ${file} ${DRAFT}`),
  ...["--config kurz.toml rund", "entwerfen --show-config", "--sample-config", "config set farbe x", "config list"],
  ...["verwerfen 1", "verwerfen 1 --read-only", "completion", "completion --name a/b"],
];

test("the catalogue has every key", () => expect(KEYS.german).toEqual(KEYS.english));

test.each(LINES)("brief %s has no English", async (line) => {
  expect(englishIn(await output(line))).toEqual([]);
  // The same search does find English without the catalogue, unless all the text is the program's own.
  if (line !== "help porto")
    expect(englishIn(await output(line, { ...settings, messages: undefined }))).not.toEqual([]);
});
