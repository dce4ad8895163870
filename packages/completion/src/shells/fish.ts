import { join } from "node:path";
import { DEBUG_VARIABLE, REQUEST } from "../protocol.js";
import { code, configHome, type Shell } from "./shell.js";

export function fishWord(text: string): string {
  return /^[\w./-]+$/.test(text) ? text : `'${text.replace(/['\\]/g, "\\$&")}'`;
}

const QUOTED = String.raw`\\.|"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'`;
const REDIRECTION = String.raw`(?:${QUOTED})(*SKIP)(*FAIL)|(?:(?<=\s)\d+|&)?[<>]+[?&]?\s*(?:${QUOTED}|\S)*`;

export const fish: Shell = {
  file: (name, env) => join(configHome(env), "fish", "completions", `${name}.fish`),

  script: ({ name, id, banner }, finder) => code`
${banner}

# Sets rows to the program's candidates for word, which follows args.
function ${id}_ask --no-scope-shadowing
    set -l program (string replace -r -- '^~/' '' $args[1])
    and set program ~/$program
    set rows
    type -q -- $program; or return
    if test -n "$${DEBUG_VARIABLE}"
        set rows ($program ${REQUEST} $args[2..-1] $word </dev/null)
    else
        set rows ($program ${REQUEST} $args[2..-1] $word </dev/null 2>/dev/null)
    end
    if set -l mark (contains -i -- ${REQUEST} $rows)
        and set -e rows[1..$mark]
        and set mark (contains -i -- ${REQUEST} $rows)
        set -e rows[$mark..-1]
    else
        set rows
    end
end

function ${id}
    set -l args (commandline -opc)
    set -l word (commandline -ct)
    # That list holds the targets of redirections too, so a line that may have one is read again without them.
    set -l line (commandline -pc)
    if string match -qr -- '[<>]' $line
        set line (string sub -l (math (string length -- "$line") - (string length -- "$word")) -- "$line")
        string replace -ra -- ${fishWord(REDIRECTION)} '' "$line" | read -at args
        while string match -qr -- '^\w+=' $args[1]
            set -e args[1]
        end
    end
    string match -qr -- '[\\\\\'"]' "$word"; and set word (string replace -r -- '(?<!\\\\)((\\\\\\\\)*)\\\\$' '$1' "$word" | string unescape)
    set word "$word"
    set -l rows
    ${id}_${finder ? "find" : "ask"}
    set -q rows[1]; and string replace -r -- '\t.*\t' \t $rows
end

complete -c ${fishWord(name)} -e
complete -c ${fishWord(name)} -f -a '(${id})'
${finder ?? ""}`,
};
