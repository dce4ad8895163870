// The name `tagline` on npm is someone else's, so no page, hint or scaffold may lead a user to install it.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

const ROOT = join(__dirname, "..");

/** A command that downloads the package of that name. `npx --no tagline` and the alias `tagline@npm:…` do not. */
const DOWNLOADS =
  /\b(npx|dlx|bunx|npm (install|i|exec)|(pnpm|yarn|bun) add)( (?!--no )--?[\w-]+)* tagline(?![\w./-]|@(npm|file):)/;

function filesBelow(folder, extension) {
  const names = readdirSync(join(ROOT, folder), { recursive: true, encoding: "utf8" });
  return names
    .filter((name) => name.endsWith(extension) && !name.includes("node_modules"))
    .map((name) => join(folder, name));
}

test.each([
  ["npm install --save-dev tagline", true],
  ["npx tagline new hello", true],
  ["npx --no tagline build", false],
  ["npm install tagline@npm:@scope/tagline", false],
  ["npm install tagline-0.3.0.tgz", false],
])("%s downloads it: %s", (line, downloads) => expect(DOWNLOADS.test(line)).toBe(downloads));

test("no page or source file has such a command", () => {
  const pages = ["README.md", "CONTRIBUTING.md", ...filesBelow("docs", ".md"), ...filesBelow("examples", ".md")];
  const sources = filesBelow("packages", ".ts").filter((file) => /[\\/]src[\\/]/.test(file));
  const lines = [...pages, ...sources].flatMap((file) =>
    readFileSync(join(ROOT, file), "utf8")
      .split("\n")
      .map((line) => `${file}: ${line}`),
  );
  expect(lines.filter((line) => DOWNLOADS.test(line))).toEqual([]);
});
