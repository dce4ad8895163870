import { join } from "node:path";
import { xdgFolder } from "@tagline/core";
import { DEBUG_VARIABLE, PROTOCOL_VARIABLE, REQUEST } from "../protocol.js";
import { code, type Shell } from "./shell.js";

export function fishWord(text: string): string {
  return /^[\w./-]+$/.test(text) ? text : `'${text.replace(/['\\]/g, "\\$&")}'`;
}

/** Declares variables. A pattern's named group needs that, or it would overwrite the user's variable of that name. */
export function locals(names: string): string {
  return names.replace(/\w+/g, "set -l $&;").slice(0, -1);
}

const QUOTED = String.raw`\\.|"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'`;
const REDIRECTION = String.raw`(?:${QUOTED})(*SKIP)(*FAIL)|(?:(?<=\s)\d+|&)?[<>]+[?&]?\s*(?:${QUOTED}|\S)*`;
const WORD = String.raw`(?<args>(?:${QUOTED}|(\((?:${QUOTED}|[^()]|(?2))*\))|\S)+)`;
/** The first plain variable that is not in single quotes, with the double quote that is open there. */
const VARIABLE = String.raw`(?s)^(?<before>(?:\\.|'(?:\\.|[^'\\])*'|"(?:\\.|[^"\\$])*"|[^\\'"$])*?(?:(?<quote>")(?:\\.|[^"\\$])*)?)(?|(?(<quote>)(*FAIL))\{\$(?<name>\w+)\}|\$(?<name>\w++)(?!\[))(?<after>.*)`;

export const fish: Shell = {
  file: (name, env) => join(xdgFolder("config", env), "fish", "completions", `${name}.fish`),

  script: ({ name, id, banner }, finder) => code`
${banner}

# Sets rows to the program's candidates for word, which follows args.
function ${id}_ask --no-scope-shadowing
    set -l program (string replace -r -- '^~/' '' $args[1])
    and set program ~/$program
    set rows
    type -q -- $program; or return
    set -lx ${PROTOCOL_VARIABLE} 2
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

# A function of its own, so that no local variable hides the user's.
function ${id}_variable
    string escape -- "$$argv[1]"
end

# Prints a word without its quotes, and with its plain variables read.
function ${id}_read
    set -l text $argv[1]
    ${locals("before quote name after")}
    while string match -qr -- ${fishWord(VARIABLE)} $text
        set text "$before$quote"(${id}_variable $name)"$quote$after"
    end
    string replace -r -- '(?<!\\\\)((\\\\\\\\)*)\\\\$' '$1' $text | string unescape
end

# Leaves the candidates in one of two variables, since only one of the entries below keeps their order.
function ${id}
    set -g ${id}_sorted
    set -g ${id}_ordered
    set -l args (commandline -opc)
    set -l typed (commandline -ct)
    # That list holds the targets of redirections too, and hides which dollar signs were quoted.
    set -l line (commandline -pc)
    if string match -qr -- '[<>$]' $line
        set line (string sub -l (math (string length -- "$line") - (string length -- "$typed")) -- "$line")
        set line (string replace -ra -- ${fishWord(REDIRECTION)} '' "$line")
        string match -qra -- ${fishWord(WORD)} "$line"
        while string match -qr -- '^\w+=' $args[1]
            set -e args[1]
        end
        set args (for each in $args; ${id}_read $each; end)
    end
    set -l word $typed
    string match -qr -- '[\\\\\'"$]' "$typed"; and set word (${id}_read "$typed")
    set word "$word"
    set -l rows
    ${id}_${finder ? "find" : "ask"}

    ${locals("order hint value before quote name after")}
    set -l into ${id}_sorted
    if string match -qr -- '^\t(?<order>.*)\t(?<hint>.*)' $rows[1]
        set -e rows[1]
        test -n "$order"; and set into ${id}_ordered
        # fish has no place for a hint, so it is printed below the line, with room for the prompt to be drawn again.
        if test -n "$hint"; and status is-interactive
            printf '\n%s\n' $hint >&2
            string repeat -N -n (math max 0, (count (fish_prompt)) - 1) \n >&2
            commandline -f repaint
        end
    end
    set -q rows[1]; or return 0
    # fish compares candidates with the word as typed, and would quote a variable if it had to replace that.
    if string match -qr -- ${fishWord(VARIABLE)} "$typed"
        string match -qr -- '\$\w+$' $typed; and return 0
        set rows (string unescape -- $typed)(string replace -rf -- '^'(string escape --style=regex -- $word) '' $rows)
    end
    # fish puts a space after a lone candidate, unless it ends in one of these.
    if not set -q rows[2]; and string match -qr -- '^(?<value>[^\t]*[^\t/=@:.,-])\tmore' $rows
        set -a rows $value...
    end
    set -q rows[1]; and set -g $into (string replace -r -- '\t.*\t' \t $rows)
    return 0
end

complete -c ${fishWord(name)} -e
complete -c ${fishWord(name)} -f
complete -c ${fishWord(name)} -n ${id} -a '$${id}_sorted'
complete -c ${fishWord(name)} -n ${id} -k -a '$${id}_ordered'
${finder ?? ""}`,
};
