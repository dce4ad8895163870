// Follows the tables in fish, as sh-finder.ts does. Each function is declared with -S, to see its caller's variables.
import { MOST_ROWS } from "../protocol.js";
import { fishWord, locals } from "../shells/fish.js";
import { code } from "../shells/shell.js";
import { ASK, OPTION, STATE, UNSURE } from "./records.js";
import type { Tables } from "./tables.js";

export function fishFinder(id: string, { rows, start, clusters, unusual, filesHeading }: Tables): string {
  // fish copies a whole list to read one item, so each table is a variable of its own. One whose rows hold tabs is
  // searched, and is a single text, which one match goes through far faster than a list.
  const data = rows.map((table, number) => {
    const isSearched = table.length > 0 && table.every((row) => row.includes("\t"));
    return [`set -g ${id}_${number}`, ...(isSearched ? [table.join("\n")] : table).map(fishWord)].join(" ");
  });
  return code`
# Sets the variable $argv[1] to the table $argv[2].
function ${id}_load -S
    switch "$argv[2]"
        case ${ASK}
            return 1
        case ''
        case '*'
            set -l variable ${id}_$argv[2]
            set $argv[1] $$variable
    end
    return 0
end

# Sets entry to what the table $argv[1] holds for the word $argv[2].
function ${id}_look -S
    set -l variable ${id}_$argv[1]
    set -l pattern (string escape --style=regex -- $argv[2])
    string match -qr -- "(*LF)(?m)^$pattern\t(?<target>.*)" "$$variable"; and set entry "$target"
end

# Follows a word of options. Sets awaiting if the next word is a value.
function ${id}_options -S
    string match -qr -- '^(?<name>[^=]*)(?<rest>.*)' $argv[1]
    if not ${id}_look $state[${STATE.options}] $name
        string match -qr -- '^(?<name>..)(?<rest>.*)' $argv[1]
        test -n "$clusters"; and ${id}_look $state[${STATE.options}] $name; or return
    end
    ${id}_load option $entry
    ${id}_load state $option[${OPTION.next}]; or return
    test -n "$option[${OPTION.key}]"; and set -a given $option[${OPTION.key}]
    switch $option[${OPTION.takes}]:$rest
        case next:
            set awaiting $option[${OPTION.detached}]
        case 'next:*' 'attached:*' flag: 'flag:=*' bare:
        case 'flag:-*' 'bare:*' '${ASK}:*'
            return 1
        case '*'
            ${id}_options -$rest; or return
    end
    return 0
end

# Adds the paths that start with $argv[1]: directories, and files with an ending from table.
function ${id}_paths -S
    string match -qr -- '^~$|(^|/)\.\.$' $argv[1]; and return 1
    ${locals("typed begun dot below")}
    string match -qr -- '^(?<typed>(?:.*/)?)(?<begun>(?<dot>\.?).*)' $argv[1]
    set -l folder "$typed"
    string match -qr -- '^~(?<below>/.*)' $folder; and set folder $HOME$below
    set -l files $folder"$dot"*
    set -q files[1]; or return 0
    set -l pattern (string escape --style=regex -- "$begun")
    set -l names (string replace -rfi -- "(?s)^(?:.*/)?((?=[^/\p{Cc}]+\z)$pattern.*)" '$1' $files)
    set -q names[${MOST_ROWS + 1}]; and return 1
    string match -q -- '-*' "" "$typed"$names; and return 1
    set -l endings (string escape --style=regex -- $table | string join '|')
    for name in $names
        if test -d $folder$name
            set -a rows "$stem$typed$name/"\tmore\t${fishWord(filesHeading)}\t\t
        else if set -q table[1]; and string match -qr -- "(?:$endings)\$" $name
            set -a rows "$stem$typed$name"\tspace\t${fishWord(filesHeading)}\t\t
        end
    end
    return 0
end

# Adds what the sources $argv[1] offer for $argv[2], which follows stem. fish itself drops a value that comes twice.
function ${id}_offer -S
    set -l sources
    set -l table
    ${id}_load sources $argv[1]
    for source in $sources
        string match -qr -- '(?<kind>.*) (?<number>.*)' $source
        ${id}_load table $number
        switch $kind
            case list else
                test $kind = else; and set -q rows[1]; and continue
                set -l pattern (string escape --style=regex -- $argv[2])
                set -l used (string join '|' -- none $given)
                set -a rows "$stem"(string match -rai -- "(*LF)(?m)^$pattern.*(?=\t(?!(?:$used)\$)\w*\$)" $table)
                set -q rows[${MOST_ROWS + 1}]; and return 1
            case path
                ${id}_paths $argv[2]; or return
            case marks
                string match -qr -- (string escape --style=regex -- $table | string join '|') $argv[2]; and return 1
            case '*'
                return 1
        end
    end
    return 0
end

function ${id}_follow -S
    set -l clusters ${clusters ? "1" : ""}
    set -l unusual ${fishWord(unusual)}
    ${locals("state option entry given awaiting stem")}
    ${locals("target name rest kind number text")}
    ${id}_load state ${start}; or return
    for each in $args[2..-1]
        string match -qr -- '\p{Cc}' $each; and return 1
        if set -q awaiting[1]
            string match -qr -- "^-|$unusual" $each; and return 1
            set awaiting
        else if ${id}_look $state[${STATE.words}] $each
            ${id}_load state $entry; or return
        else if test -n "$state[${STATE.options}]"; and string match -qr -- '^-.' $each
            ${id}_options $each; or return
        else
            string match -qr -- $unusual $each; and return 1
            ${id}_load state $state[${STATE.other}]; or return
        end
    end

    if string match -qr -- $unusual $word
        return 1
    else if set -q awaiting[1]
        not string match -q -- '-*' $word; and ${id}_offer $awaiting $word
    else if test -z "$state[${STATE.options}]"; or not string match -q -- '-*' $word
        ${id}_offer $state[${STATE.plain}] $word
    else if string match -qr -- '^(?<name>[^=]*)=(?<text>.*)' $word
        set stem $name=
        ${id}_look $state[${STATE.options}] $name; and ${id}_load option $entry
        and ${id}_offer $option[${OPTION.attached}] "$text"
    else
        contains ${UNSURE} $given; and return 1
        test -n "$clusters"; and string match -qr -- '^-[^-]' $word; and return 1
        ${id}_offer $state[${STATE.dashed}] $word; and set -q rows[1]
    end
end

# Sets rows to the candidates for word, which follows args.
function ${id}_find -S
    ${id}_follow; or ${id}_ask
end

# The tables come last, because each call of a function counts the lines above it.
${data.join("\n")}
`;
}
