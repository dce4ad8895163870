import type { SHELL_NAMES } from "@tagline/core";
import { bash } from "./bash.js";
import { elvish } from "./elvish.js";
import { fish } from "./fish.js";
import { nushell } from "./nushell.js";
import { powershell } from "./powershell.js";
import { type Shell, createSubject } from "./shell.js";
import { tcsh } from "./tcsh.js";
import { xonsh } from "./xonsh.js";
import { zsh } from "./zsh.js";

export type ShellName = (typeof SHELL_NAMES)[number];

export const SHELLS: Record<ShellName, Shell> = { bash, zsh, fish, nushell, powershell, elvish, xonsh, tcsh };

/** The ordinary script, which asks the program at every TAB. */
export function ordinaryScript(name: string, shell: ShellName): string {
  return SHELLS[shell].script(createSubject(name));
}
