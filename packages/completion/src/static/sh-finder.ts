// The walk over the tables for bash and zsh. It follows core's scanner and the engine, and starts no process.
import { PATH_GROUP } from "../engine/paths.js";
import { MOST_ROWS } from "../protocol.js";
import { code, shWord } from "../shells/shell.js";
import { FIELD, OPTION, PATTERNS, POSITION, STATE } from "./records.js";
import type { Tables } from "./tables.js";

/** Everything but `_match`, `_glob` and `_is_set`, in the language that the two shells share. */
function walk(id: string, { rows, start }: Tables, style: string, prelude: string): string {
  const cell = (table: string, row: number | string): string => `\${${table}[${row}]}`;
  // bash walks an array to reach an item, so each table is a variable of its own.
  const data = rows.map((table, number) => `${id}_${number}=(${[number, ...table.map(shWord)].join(" ")})`);
  return code`
# Each table holds its own number, then its rows.
${data.join("\n")}

# Sets the array $1 to the table $2. Both come from this script, never from the line.
${id}_load() {
  eval "$1"'=("\${${id}_'"$2"'[@]}")'
}

# Sets entry to what table $1 holds for the word $2.
${id}_look() {
  local found
  ${id}_match "$1" "$2$tab"
  ((\${#found[@]})) && entry=\${found[0]#*"$tab"}
}

# Sets position and expects, for the state and its count of words.
${id}_place() {
  local positions=()
  ${id}_load positions "${cell("state", STATE.positions)}"
  local last=$((\${#positions[@]} - 1))
  ${id}_load position "${cell("positions", "count < last ? count + 1 : last")}"
  expects=${cell("position", POSITION.expects)}
  [[ $ended == -- && $expects == command ]] && expects=
  return 0
}

${id}_enter() {
  ${id}_load state "$1"
  count=0
  [[ $ended == word ]] && ended=
  ${id}_place
}

${id}_is_option() {
  case $1 in
    /*) [[ $style == windows && $1 =~ $slashed ]] ;;
    -[0-9.]*) [[ -n ${cell("state", STATE.digits)} ]] || ! [[ $1 =~ $negative ]] ;;
    *) [[ $1 == -?* ]] ;;
  esac
}

# Reads the word $1 into spelled, negated, yields, attached and text. Fails with 1 if it is unknown, 2 if ambiguous.
${id}_read() {
  local name rest=\${1:1} entry option=() table=${cell("state", STATE.spellings)}
  spelled=() negated='' yields='' attached='' text=''
  if [[ $1 == --* || $1 == /* || $style == go ]]; then
    name=\${1%%=*}
    [[ $1 == /* ]] && name=\${name%%:*}
    [[ $name == "$1" ]] || attached=1 text=\${1:\${#name}+1}
    ${id}_look "$table" "$name" || return 1
    [[ $entry == ambiguous ]] && return 2
    [[ $entry == *' 1 '? ]] && negated=1
    [[ $entry == *1 ]] && yields=1
    spelled=("\${entry%% *}")
    return 0
  fi
  while [[ -n $rest && -z $attached ]]; do
    ${id}_look "$table" "-\${rest:0:1}" || return 1
    ${id}_load option "\${entry%% *}"
    spelled+=("\${option[0]}")
    rest=\${rest:1}
    [[ $entry == *1 ]] && yields=1
    if [[ $rest == '='* ]]; then
      attached=1 text=\${rest:1}
    elif [[ -n $rest && ${cell("option", OPTION.takes)} != nothing ]]; then
      attached=1 text=$rest
    fi
  done
  return 0
}

# The same, after going into any default command that the word belongs to. Sets option to the last one.
${id}_resolve() {
  local result
  while :; do
    ${id}_read "$1"
    result=$?
    [[ ($result == 1 || $result$yields == 01) && -n $expects && -n ${cell("state", STATE.heir)} ]] || break
    ${id}_enter "${cell("state", STATE.heir)}"
  done
  ((result == 0)) && ${id}_load option "\${spelled[\${#spelled[@]}-1]}"
}

# Notes that the option $1 was given the value $2.
${id}_give() {
  local option=() field=() rest=$2
  ${id}_load option "$1"
  ${id}_load field "${cell("option", OPTION.field)}"
  local capacity=${cell("option", OPTION.capacity)} key=${cell("option", OPTION.key)}
  local separator=${cell("field", FIELD.separator)}
  if [[ -n ${cell("option", OPTION.rivals)} ]]; then
    picked=\${picked//" $1 "/}
    [[ -n ${cell("option", OPTION.toggle)} && $rest =~ $off ]] || picked+=" $1 "
  fi
  [[ -z $capacity || (-n $separator && -z $rest) ]] && return
  given+=" $key "
  while [[ -n $separator && $rest == *"$separator"* ]]; do
    given+=" $key " rest=\${rest#*"$separator"}
  done
  rest=\${given//" $key "/}
  (((\${#given} - \${#rest}) / (\${#key} + 2) >= capacity)) && gone+=" $key "
}

${id}_scan() {
  local index each flag entry value
  for ((index = 1; index < \${#args[@]}; index++)); do
    each=\${args[index]}
    if [[ -z $ended && $each == -- ]]; then
      ended=--
      ${id}_place
    elif [[ -z $ended ]] && ${id}_is_option "$each"; then
      ${id}_resolve "$each" || continue
      for ((flag = 0; flag < \${#spelled[@]} - 1; flag++)); do ${id}_give "\${spelled[flag]}" true; done
      if [[ -n $negated ]]; then
        [[ -n $attached ]] || ${id}_give "\${option[0]}" false
      elif [[ -n $attached ]]; then
        ${id}_give "\${option[0]}" "$text"
      elif [[ ${cell("option", OPTION.takes)} != next ]]; then
        ${id}_give "\${option[0]}" "${cell("option", OPTION.bare)}"
      elif ((index + 1 == \${#args[@]})); then
        awaiting=${cell("option", OPTION.field)}
      else
        value=\${args[index+1]}
        if ! ${id}_is_option "$value" || { [[ $value == /* ]] && ! ${id}_read "$value"; }; then
          ${id}_give "\${option[0]}" "$value"
          index=$((index + 1))
        fi
      fi
    elif [[ -n $expects ]] && ${id}_look "${cell("state", STATE.children)}" "$each"; then
      ${id}_enter "$entry"
    elif [[ ${cell("position", POSITION.other)} == heir ]]; then
      ${id}_enter "${cell("state", STATE.heir)}"
      index=$((index - 1))
    elif [[ ${cell("position", POSITION.other)} == take ]]; then
      count=$((count + 1))
      [[ -n ${cell("state", STATE.stops)} ]] && ended=\${ended:-word}
      ${id}_place
    fi
  done
  while [[ -n $picked ]]; do
    picked=\${picked# }
    ${id}_load option "\${picked%% *}"
    picked=\${picked#* }
    gone+=" ${cell("option", OPTION.rivals)} "
  done
}

# Adds the rows in found, each behind $1, except for values that are there already or would be taken for options.
${id}_add() {
  local row seen='' IFS=$'\n'
  ((\${#found[@]})) || return 0
  ((\${#rows[@]} + \${#found[@]} > ${MOST_ROWS})) && ask=1 && return
  ((\${#rows[@]})) && seen="$IFS\${rows[*]}"
  if [[ -z $1$seen && (-z $detached || $word == [!-]* || "$IFS\${found[*]}" != *"$IFS"-*) ]]; then
    rows=("\${found[@]}")
    return
  fi
  for row in "\${found[@]}"; do
    row=$1$row
    [[ $seen == *"$IFS\${row%%"$tab"*}$tab"* ]] && continue
    [[ -n $detached && $row == -* ]] && ${id}_is_option "\${row%%"$tab"*}" && continue
    rows+=("$row")
  done
}

# Sets found to the paths that start with $2: directories, and files with an ending from the table $1.
${id}_paths() {
  local endings=() begun=\${2##*/} folder file name index files=()
  local typed=\${2%"$begun"} more="\${tab}more\${tab}${PATH_GROUP}$tab"
  if [[ $2 == '~' ]]; then
    found=("~/$more~/$tab")
    return
  fi
  ${id}_load endings "$1"
  found=() folder=$typed
  [[ $folder == '~/'* ]] && folder=$HOME\${folder:1}
  ${id}_glob "$folder$begun"
  ((\${#files[@]} > ${MOST_ROWS})) && ask=1 && return
  [[ $begun == .. && -d $folder.. ]] && found=("$typed../$more../$tab")
  ((\${#files[@]})) || return 0
  for file in "\${files[@]}"; do
    name=\${file##*/}
    [[ $name == . || $name == .. || $name == *[[:cntrl:]]* ]] && continue
    if [[ -d $file ]]; then
      found+=("$typed$name/$more$name/$tab")
      continue
    fi
    for ((index = 1; index < \${#endings[@]}; index++)); do
      [[ $name == *"${cell("endings", "index")}" ]] || continue
      found+=("$typed$name\${tab}space\${tab}${PATH_GROUP}$tab$name$tab")
      break
    done
  done
}

# Offers the values of the field $1, of which $2 is typed.
${id}_offer() {
  local field=() piece=$2 found=()
  ${id}_load field "$1"
  local separator=${cell("field", FIELD.separator)} kind=${cell("field", FIELD.valueKind)} table=${cell("field", FIELD.values)}
  while [[ -n $separator && $piece == *"$separator"* ]]; do piece=\${piece#*"$separator"}; done
  if [[ -n ${cell("field", FIELD.keyKind)} ]]; then
    if [[ $piece == *[:=]* ]]; then
      piece=\${piece#*[:=]}
    else
      kind=${cell("field", FIELD.keyKind)} table=${cell("field", FIELD.keys)}
    fi
  fi
  case $kind in
    list) ${id}_match "$table" "$piece" ;;
    path) ${id}_paths "$table" "$piece" ;;
    *) ask=1 ;;
  esac
  ${id}_add "\${word%"$piece"}"
}

${id}_option_word() {
  local row found names table
  if [[ $word == -[!-]* && $style != go ]] || [[ $word == *=* || $word == /*:* ]]; then
    ${id}_resolve "$word" && [[ -z $negated ]] || return 0
    if [[ -n $attached${cell("option", OPTION.completes)} ]]; then
      ${id}_offer "${cell("option", OPTION.field)}" "$text"
    elif [[ -n ${cell("option", OPTION.tail)} && $gone != *" ${cell("option", OPTION.key)} "* ]]; then
      rows=("$word${cell("option", OPTION.tail)}$tab$word$tab${cell("option", OPTION.description)}")
    fi
    return
  fi
  while :; do
    table=${cell("state", STATE.dashed)} names=()
    [[ $word == /* ]] && table=${cell("state", STATE.slashed)}
    ${id}_match "$table" "$word"
    if ((\${#found[@]})); then
      for row in "\${found[@]}"; do
        [[ $gone == *" \${row##*"$tab"} "* ]] || names+=("\${row%"$tab"*}")
      done
      ((\${#names[@]})) && found=("\${names[@]}") && ${id}_add ''
    fi
    [[ -n $expects && -n ${cell("state", STATE.eager)} ]] || return 0
    ${id}_enter "${cell("state", STATE.heir)}"
  done
}

${id}_plain_word() {
  local found table index variables fields=()
  while :; do
    if [[ -n $expects ]]; then
      ${id}_match "${cell("position", POSITION.names)}" "$word"
      detached='' ${id}_add ''
    fi
    [[ -n ${cell("position", POSITION.follow)} ]] || break
    ${id}_enter "${cell("state", STATE.heir)}"
  done
  table=${cell("position", POSITION.fields)} variables=${cell("position", POSITION.variables)}
  while [[ -n $variables ]]; do
    ${id}_is_set "\${variables%% *}" && table=ask
    variables=\${variables#"\${variables%% *}"}
    variables=\${variables# }
  done
  [[ $table == ask ]] && ask=1 && return
  ${id}_load fields "$table"
  for ((index = 1; index < \${#fields[@]}; index++)); do ${id}_offer "${cell("fields", "index")}" "$word"; done
}

# Sets rows to the candidates for word, which follows args.
${id}_find() {
  local style=${style} tab=$'\t' slashed=${shWord(PATTERNS.slashed)} off=${shWord(PATTERNS.off)}
  local negative=${shWord(PATTERNS.negative)}
  local state=() position=() option=() count expects ended='' awaiting='' given='' picked='' gone='' ask='' detached=''
  local spelled negated yields attached text
  rows=()
  [[ $word == *[[:cntrl:]]* ]] && return
  ${prelude}
  ${id}_enter ${start}
  ${id}_scan
  if [[ -n $awaiting ]]; then
    detached=1
    if [[ $word != /*[:=]* ]] || ! ${id}_read "$word"; then ${id}_offer "$awaiting" "$word"; fi
  elif [[ -z $ended ]] && { [[ $word == - || $style$word == windows/ ]] || ${id}_is_option "$word"; }; then
    ${id}_option_word
  else
    [[ -n $ended ]] || detached=1
    ${id}_plain_word
  fi
  ${id}_restore
  [[ -z $ask ]] || ${id}_ask
}
`;
}

export function bashFinder(id: string, tables: Tables, style: string): string {
  const prelude = code`
local flags=$- setting settings=''
  for setting in nocasematch nocaseglob dotglob failglob; do
    shopt -q "$setting" && settings+=" $setting" && shopt -u "$setting"
  done`;
  return code`
${walk(id, tables, style, prelude)}
${id}_restore() {
  # shellcheck disable=SC2086
  [[ -z $settings ]] || shopt -s $settings
}

# Sets found to the rows of the sorted table $1 that start with $2.
${id}_match() {
  local LC_ALL=C first low high middle end row="${id}_$1"'[middle]'
  eval 'end=\${#${id}_'"$1"'[@]}'
  for ((low = 1, high = end; low < high; )); do
    middle=$(((low + high) / 2))
    if [[ \${!row} < "$2" ]]; then low=$((middle + 1)); else high=$middle; fi
  done
  for ((first = low, high = end; low < high; )); do
    middle=$(((low + high) / 2))
    if [[ \${!row} == "$2"* ]]; then low=$((middle + 1)); else high=$middle; fi
  done
  found=()
  ((low == first)) || eval 'found=("\${${id}_'"$1"'[@]:first:low-first}")'
}

${id}_glob() {
  set +f
  files=("$1"*)
  [[ $flags != *f* ]] || set -f
  [[ -e \${files[0]-} || -L \${files[0]-} ]] || files=()
}

${id}_is_set() {
  [[ -n \${!1-} ]]
}
`;
}

export function zshFinder(id: string, tables: Tables, style: string): string {
  const prelude = "emulate -L zsh -o ksh_arrays\n  local MATCH MBEGIN MEND match mbegin mend";
  return code`
${walk(id, tables, style, prelude)}
${id}_restore() { }

# Sets found to the rows of the table $1 that start with $2.
${id}_match() {
  emulate -L zsh
  local table=${id}_$1
  found=(\${(M)\${\${(P)table}[2,-1]}:#$2*})
}

${id}_glob() {
  emulate -L zsh
  files=($1*(N))
}

${id}_is_set() {
  [[ -n \${(P)1} ]]
}
`;
}
