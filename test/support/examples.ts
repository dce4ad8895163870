import { cpSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { project, ROOT } from "./processes.js";

export const EXAMPLES = readdirSync(join(ROOT, "examples"));

/** For each example, a command line that needs no file and no server, and a part of what it prints. */
export const COMMANDS = {
  greet: ["-l fr Ada", "Bonjour, Ada!\n"],
  coreutils: ["seq -s, 1 0.5 2", "1.0,1.5,2.0\n"],
  http: ["--offline :3000/users name=Ada admin:=true", '{"name":"Ada","admin":true}'],
  chain: ["decode Dcur2mcGjmENx4DhNqDctW5wJCVyT3Qeqkx", "hash160  f5916158e3e2c4551c1796708db8367207ed13bb\n"],
  german: ["verwerfen 7 --yes", "Entwurf 7 verworfen\n"],
  hub: ["issue create --help", "Usage: hub issue create"],
  records: ["--user ada --show-config", 'user = "ada"'],
};

/** A project with the built package installed, and each example's source in a folder of the example's name. */
export function examplesProject(files = {}) {
  const folder = project(files, ["@noble/hashes", "@scure/base", "zod"]);
  for (const name of EXAMPLES) cpSync(join(ROOT, "examples", name, "src"), join(folder, name), { recursive: true });
  return folder;
}
