// The walk over the tables for fish. It follows core's scanner and the engine, and starts no process.
import { PATH_GROUP } from "../engine/paths.js";
import { MOST_ROWS } from "../protocol.js";
import { fishWord } from "../shells/fish.js";
import { code } from "../shells/shell.js";
import { FIELD, OPTION, PATTERNS, POSITION, STATE } from "./records.js";
import type { Tables } from "./tables.js";

/** What the functions share. Each is declared with -S, so that it sees its caller's variables. */
const LOCALS = [
  ...["state", "words", "position", "expects", "ended", "awaiting", "given", "picked", "gone"],
  ...["ask", "detached", "found", "spelled", "option", "negated", "yields", "text"],
];

export function fishFinder(id: string, { rows, searched, start }: Tables, style: string): string {
  // fish copies a whole list to read one item, so each table is a variable of its own.
  // One that is searched is a single text, which one match goes through far faster than a list.
  const data = rows.map((table, number) =>
    [`set -g ${id}_${number}`, ...(searched.has(number) ? [table.join("\n")] : table).map(fishWord)].join(" "),
  );
  return code`
# Sets the variable $argv[1] to the rows of the table $argv[2].
function ${id}_load -S
    set -l variable ${id}_$argv[2]
    set $argv[1] $$variable
end

# Sets found to the rows of the table $argv[1] that start with $argv[2], and fails if there is none.
function ${id}_match -S
    set -l variable ${id}_$argv[1]
    set -l pattern $argv[2]
    string match -qr -- '\\\\' $pattern; and set pattern (string replace -a -- '\\E' '\\E\\\\E\\Q' $pattern)
    set found (string match -ra -- '(*LF)(?m)^\\Q'$pattern'\\E.+' $$variable)
end

# Sets entry to the words that the table $argv[1] holds for $argv[2].
function ${id}_look -S
    ${id}_match $argv[1] $argv[2]\t
    and string match -qr -- '\t(?<target>\w+) ?(?<negation>.?) ?(?<yielding>.?)' $found
    and set entry "$target" "$negation" "$yielding"
end

# Sets position and expects, for the state and its count of words.
function ${id}_place -S
    set -l variable ${id}_$state[${STATE.positions}]
    set -l positions $$variable
    set -q words[1]; and for each in $words
        set -q positions[2]; and set -e positions[1]
    end
    ${id}_load position $positions[1]
    set expects $position[${POSITION.expects}]
    test "$ended$expects" = --command; and set expects ''
end

function ${id}_enter -S
    ${id}_load state $argv[1]
    set words
    test "$ended" = word; and set ended ''
    ${id}_place
end

function ${id}_is_option -S
    switch $argv[1]
        case -
            return 1
        case '/*'
            test $style = windows; and string match -qr -- ${fishWord(PATTERNS.slashed)} $argv[1]
        case '-*'
            test -n "$state[${STATE.digits}]"; or not string match -qr -- ${fishWord(PATTERNS.negative)} $argv[1]
        case '*'
            return 1
    end
end

# Reads a word into spelled, negated, yields and text, a list that is empty if no value is attached.
# Fails with 1 if the word is unknown, and with 2 if it is ambiguous.
function ${id}_read -S
    set -l entry
    set spelled
    set text
    set negated 0
    set yields 0
    if test $style = go; or string match -qr -- '^(--|/)' $argv[1]
        string match -qr -- '(?s)^(?<name>/[^:=]*|[^=]*)(?<sign>.?)(?<rest>.*)' $argv[1]
        test -n "$sign"; and set text "$rest"
        ${id}_look $state[${STATE.spellings}] $name; or return 1
        test $entry[1] = ambiguous; and return 2
        set spelled $entry[1]
        set negated $entry[2]
        set yields $entry[3]
        return 0
    end
    string match -qr -- '(?s)^-(?<rest>.*)' $argv[1]
    while test -n "$rest"
        string match -qr -- '(?s)^(?<name>.)(?<rest>.*)' $rest
        ${id}_look $state[${STATE.spellings}] -$name; or return 1
        set -a spelled $entry[1]
        test $entry[3] = 1; and set yields 1
        set -l record
        ${id}_load record $entry[1]
        if string match -qr -- '(?s)^=(?<value>.*)' "$rest"
            set text "$value"
            break
        else if test -n "$rest"; and test $record[${OPTION.takes}] != nothing
            set text $rest
            break
        end
    end
    return 0
end

# The same, after going into any default command that the word belongs to. Loads the last option.
function ${id}_resolve -S
    while true
        ${id}_read $argv[1]
        set -l result $status
        if contains $result$yields 10 11 01; and test -n "$expects"; and test -n "$state[${STATE.heir}]"
            ${id}_enter $state[${STATE.heir}]
        else
            test $result = 0; or return 1
            ${id}_load option $spelled[-1]
            return 0
        end
    end
end

# Notes that the option $argv[1] was given the value $argv[2].
function ${id}_give -S
    set -l record
    set -l field
    ${id}_load record $argv[1]
    if test -n "$record[${OPTION.rivals}]"
        set -l index (contains -i -- $argv[1] $picked); and set -e picked[$index]
        if test -z "$record[${OPTION.toggle}]"; or not string match -qr -- ${fishWord(PATTERNS.off)} $argv[2]
            set -a picked $argv[1]
        end
    end
    switch $record[${OPTION.capacity}]
        case ''
            return
    end
    ${id}_load field $record[${OPTION.field}]
    set -l key $record[${OPTION.key}]
    if test -z "$field[${FIELD.separator}]"
        set -a given $key
    else if test -n "$argv[2]"
        for item in (string split -- $field[${FIELD.separator}] $argv[2])
            set -a given $key
        end
    end
    set -l same
    for item in $given
        test $item = $key; and set -a same $item
    end
    set -q same[$record[${OPTION.capacity}]]; and set -a gone $key
end

function ${id}_scan -S
    set -l entry
    set -l left $args[2..-1]
    while set -q left[1]
        set -l current $left[1]
        set -e left[1]
        if test -z "$ended"; and test "x$current" = x--
            set ended --
            ${id}_place
        else if test -z "$ended"; and ${id}_is_option $current
            ${id}_resolve $current; or continue
            set -l last $spelled[-1]
            set -e spelled[-1]
            for flag in $spelled
                ${id}_give $flag true
            end
            if test $negated = 1
                set -q text[1]; or ${id}_give $last false
            else if set -q text[1]
                ${id}_give $last $text
            else if test $option[${OPTION.takes}] != next
                ${id}_give $last $option[${OPTION.bare}]
            else if not set -q left[1]
                set awaiting $option[${OPTION.field}]
            else if not ${id}_is_option $left[1]; or begin
                    string match -q -- '/*' $left[1]; and not ${id}_read $left[1]
                end
                ${id}_give $last $left[1]
                set -e left[1]
            end
        else if test -n "$expects"; and ${id}_look $state[${STATE.children}] $current
            ${id}_enter $entry[1]
        else if test $position[${POSITION.other}] = heir
            ${id}_enter $state[${STATE.heir}]
            set -p left $current
        else if test $position[${POSITION.other}] = take
            set -a words $current
            test -n "$state[${STATE.stops}]"; and test -z "$ended"; and set ended word
            ${id}_place
        end
    end
    for each in $picked
        ${id}_load option $each
        set -a gone (string split ' ' $option[${OPTION.rivals}])
    end
end

# Adds the rows in found, each behind $argv[1], except for values that would be taken for options.
# fish itself drops a value that comes twice.
function ${id}_add -S
    set -q found[1]; or return
    if test -n "$detached"; and string match -q -- '-*' $argv[1]$found
        for row in $argv[1]$found
            string match -qr -- '^(?<value>-[^\t]*)' $row; and ${id}_is_option $value; or set -a rows $row
        end
    else
        set -a rows $argv[1]$found
    end
    set -q rows[${MOST_ROWS + 1}]; and set ask 1
end

# Sets found to the paths that start with $argv[2]: directories, and files with an ending from the table $argv[1].
function ${id}_paths -S
    set -l more \tmore\t${PATH_GROUP}\t\t
    set found
    if test "x$argv[2]" = 'x~'
        set found '~/'$more
        return
    end
    string match -qr -- '^(?<typed>(?:.*/)?)(?<begun>.*)' $argv[2]
    set -l folder "$typed"
    string match -qr -- '^~(?<below>/.*)' $folder; and set folder $HOME$below
    set -l files $folder"$begun"*
    if set -q files[${MOST_ROWS + 1}]
        set ask 1
        return
    end
    test "x$begun" = x..; and test -d $folder..; and set found "$typed"../$more
    set -l endings
    ${id}_load endings $argv[1]
    set endings (string escape --style=regex -- $endings | string join '|')
    for file in $files
        string match -qr -- '(?:^|/)(?<name>[^/\p{Cc}]+)\z' $file; or continue
        if test -d $file
            set -a found "$typed$name/"$more
        else if set -q endings[1]; and string match -qr -- "(?:$endings)\$" $name
            set -a found "$typed$name"\tspace\t${PATH_GROUP}\t\t
        end
    end
end

# Offers the values of the field $argv[1], of which $argv[2] is typed.
function ${id}_offer -S
    set -l field
    ${id}_load field $argv[1]
    set -l piece $argv[2]
    set -l source $field[${FIELD.valueKind} ${FIELD.values}]
    test -n "$field[${FIELD.separator}]"; and set piece (string split -- $field[${FIELD.separator}] $piece)[-1]
    if test -n "$field[${FIELD.keyKind}]"
        if string match -qr -- '[:=](?<value>.*)' $piece
            set piece "$value"
        else
            set source $field[${FIELD.keyKind} ${FIELD.keys}]
        end
    end
    set found
    switch $source[1]
        case list
            ${id}_match $source[2] $piece
        case path
            ${id}_paths $source[2] $piece
        case '*'
            set ask 1
    end
    set -l stem ''
    test "x$piece" = "x$word"; or set stem (string replace -r -- (string escape --style=regex -- $piece)'$' '' $word)
    ${id}_add "$stem"
end

function ${id}_option_word -S
    if string match -qr -- ${fishWord(style === "go" ? "=" : "^-[^-]|=|^/.*:")} $word
        ${id}_resolve $word; and test $negated = 0; or return
        if set -q text[1]; or test -n "$option[${OPTION.completes}]"
            ${id}_offer $option[${OPTION.field}] "$text"
        else if test -n "$option[${OPTION.tail}]"; and not contains -- $option[${OPTION.key}] $gone
            set rows $word$option[${OPTION.tail}]\t$word\t$option[${OPTION.description}]
        end
        return
    end
    set -l which ${STATE.dashed}
    string match -q -- '/*' $word; and set which ${STATE.slashed}
    set -l unwanted ''
    for key in $gone
        set unwanted "$unwanted|$key"
    end
    while true
        ${id}_match $state[$which] $word
        and set -a rows (string replace -rf -- '\t(?!(?:'$unwanted')$)\w+$' '' $found)
        test -n "$expects"; and test -n "$state[${STATE.eager}]"; or return
        ${id}_enter $state[${STATE.heir}]
    end
end

function ${id}_plain_word -S
    while true
        test -n "$expects"; and ${id}_match $position[${POSITION.names}] $word; and set -a rows $found
        test -n "$position[${POSITION.follow}]"; or break
        ${id}_enter $state[${STATE.heir}]
    end
    test $position[${POSITION.fields}] = ask; and set ask 1
    set -q rows[${MOST_ROWS + 1}]; and set ask 1
    test -n "$position[${POSITION.variables}]"; and for variable in (string split ' ' $position[${POSITION.variables}])
        test -n "$$variable"; and set ask 1
    end
    test -n "$ask"; and return
    set -l fields
    ${id}_load fields $position[${POSITION.fields}]
    for each in $fields
        ${id}_offer $each $word
    end
end

# Sets rows to the candidates for word, which follows args.
function ${id}_find -S
    set -l style ${style}
    ${LOCALS.map((name) => `set -l ${name}`).join("; ")}
    string match -qr -- '\p{Cc}' $word; and return
    ${id}_enter ${start}
    ${id}_scan
    if set -q awaiting[1]
        set detached 1
        string match -qr -- '^/.*[:=]' $word; and ${id}_read $word; or ${id}_offer $awaiting $word
    else if test -z "$ended"; and begin
            contains -- $word - ${style === "windows" ? "/" : ""}; or ${id}_is_option $word
        end
        ${id}_option_word
    else
        test -z "$ended"; and set detached 1
        ${id}_plain_word
    end
    test -z "$ask"; or ${id}_ask
end

# The tables come last, because each call of a function counts the lines above it.
${data.join("\n")}
`;
}
