import { bash } from "./bash.js";
import { fish } from "./fish.js";
import { nushell } from "./nushell.js";
import { powershell } from "./powershell.js";
import { subjectOf } from "./shell.js";
import { zsh } from "./zsh.js";

export const SHELLS = { bash, zsh, fish, nushell, powershell };

export type ShellName = keyof typeof SHELLS;

export const SHELL_NAMES = Object.keys(SHELLS) as ShellName[];

/** The ordinary script, which asks the program at every TAB. */
export function scriptOf(name: string, shell: ShellName): string {
  return SHELLS[shell].script(subjectOf(name));
}
