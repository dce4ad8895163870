// Follows the tables in bash and zsh, without starting a process. A function that fails leaves the answer to the program.
import { MOST_ROWS } from "../protocol.js";
import { code, shWord } from "../shells/shell.js";
import { ASK, OPTION, STATE, UNSURE } from "./records.js";
import type { Tables } from "./tables.js";

/** Everything but `_match` and `_glob`, in the language that the two shells share. */
function lookups(id: string, { rows, start, clusters, unusual, filesHeading }: Tables, prelude = ":"): string {
  const state = (row: keyof typeof STATE): string => `\${state[${STATE[row]}]}`;
  const option = (row: keyof typeof OPTION): string => `\${option[${OPTION[row]}]}`;
  // bash walks an array to reach an item, so each table is a variable of its own.
  const data = rows.map((table, number) => `${id}_${number}=(${["", ...table].map(shWord).join(" ")})`);
  return code`
# The tables. Each starts with an empty row, so that the others count from 1.
${data.join("\n")}

# Sets the array $1 to the table $2. Both come from this script, never from the line.
${id}_load() {
  [[ $2 != ${ASK} ]] || return
  [[ -z $2 ]] || eval "$1"'=("\${${id}_'"$2"'[@]}")'
}

# Sets entry to what the table $1 holds for the word $2.
${id}_look() {
  local table=()
  ${id}_load table "$1"
  for entry in "\${table[@]}"; do
    [[ $entry == "$2$tab"* ]] && entry=\${entry#*"$tab"} && return
  done
  return 1
}

# Follows a word of options. Sets awaiting if the next word is a value.
${id}_options() {
  local name=\${1%%=*}
  if ! ${id}_look "${state("options")}" "$name"; then
    name=\${1:0:2}
    [[ -n $clusters ]] && ${id}_look "${state("options")}" "$name" || return
  fi
  ${id}_load option "$entry"
  ${id}_load state "${option("next")}" || return
  given+=" ${option("key")} "
  case ${option("takes")}:\${1:\${#name}} in
    next:) awaiting=${option("detached")} ;;
    flag:[!=-]*) ${id}_options "-\${1:2}" ;;
    next:* | attached:* | flag: | flag:=* | bare:) ;;
    *) return 1 ;;
  esac
}

# Adds the paths that start with $1: directories, and files with an ending from table.
${id}_paths() {
  local typed=\${1%"\${1##*/}"} folder file name ending files=() IFS=$'\n' seen heading=${shWord(filesHeading)}
  seen="$IFS\${rows[*]-}" folder=$typed
  [[ $1 != '~' && \${1##*/} != .. ]] || return
  [[ $folder == '~/'* ]] && folder=$HOME\${folder:1}
  ${id}_glob "$folder" "\${1##*/}"
  ((\${#files[@]})) || return 0
  ((\${#files[@]} <= ${MOST_ROWS})) || return
  for file in "\${files[@]}"; do
    name=\${file##*/}
    [[ $typed$name != -* ]] || return
    [[ $name == . || $name == .. || $name == *[[:cntrl:]]* || $seen == *"$IFS$stem$typed$name$tab"* ]] && continue
    if [[ -d $file ]]; then
      rows+=("$stem$typed$name/\${tab}more\${tab}$heading$tab$name/$tab")
      continue
    fi
    ((\${#table[@]} > 1)) && for ending in "\${table[@]:1}"; do
      [[ $name == *"$ending" ]] || continue
      rows+=("$stem$typed$name\${tab}space\${tab}$heading$tab$name$tab")
      break
    done
  done
  return 0
}

# Adds what the sources $1 offer for $2, which is the end of word.
${id}_offer() {
  local sources=() source table=() row found stem=\${word%"$2"}
  ${id}_load sources "$1"
  for source in "\${sources[@]}"; do
    ${id}_load table "\${source#* }"
    case \${source% *}:\${#rows[@]} in
      list:* | else:0)
        ${id}_match "$2"
        ((\${#found[@]} <= ${MOST_ROWS})) || return
        ((\${#found[@]})) && for row in "\${found[@]}"; do
          [[ $row != *"$tab" && $given == *" \${row##*"$tab"} "* ]] || rows+=("$stem\${row%"$tab"*}")
        done
        ;;
      path:*) ${id}_paths "$2" || return ;;
      marks:*) for row in "\${table[@]:1}"; do [[ $2 != *"$row"* ]] || return; done ;;
      ${ASK}:*) return 1 ;;
    esac
  done
  return 0
}

${id}_follow() {
  ${prelude}
  local tab=$'\t' clusters=${clusters ? "1" : "''"} unusual=${shWord(unusual)}
  local state=() option=() entry index each given='' awaiting=''
  ${id}_load state ${start} || return
  for ((index = 1; index < \${#args[@]}; index++)); do
    each=\${args[index]}
    if [[ -n $awaiting ]]; then
      [[ $each != -* && ! $each =~ $unusual ]] && awaiting=''
    elif ${id}_look "${state("words")}" "$each"; then
      ${id}_load state "$entry"
    elif [[ $each == -?* && -n ${state("options")} ]]; then
      ${id}_options "$each"
    else
      [[ ! $each =~ $unusual ]] && ${id}_load state "${state("other")}"
    fi || return
  done

  if [[ $word =~ $unusual ]]; then
    return 1
  elif [[ -n $awaiting ]]; then
    [[ $word != -* ]] && ${id}_offer "$awaiting" "$word"
  elif [[ $word != -* || -z ${state("options")} ]]; then
    ${id}_offer "${state("plain")}" "$word"
  elif [[ $word == *=* ]]; then
    ${id}_look "${state("options")}" "\${word%%=*}" && ${id}_load option "$entry" &&
      ${id}_offer "${option("attached")}" "\${word#*=}"
  else
    [[ $given != *' ${UNSURE} '* && (-z $clusters || $word != -[!-]*) ]] &&
      ${id}_offer "${state("dashed")}" "$word" && ((\${#rows[@]}))
  fi
}

# Sets rows to the candidates for word, which follows args.
${id}_find() {
  rows=()
  ${id}_follow || ${id}_ask
}
`;
}

export function bashFinder(id: string, tables: Tables): string {
  return code`
${lookups(id, tables)}
# Sets found to the rows of table that start with $1, in any case.
${id}_match() {
  found=()
  shopt -s nocasematch
  for row in "\${table[@]:1}"; do [[ $row == "$1"* ]] && found+=("$row"); done
  shopt -u nocasematch
}

# Sets files to those in the folder $1 that start with $2, in any case, whatever the user's settings.
${id}_glob() {
  local flags=$- on=(nullglob nocaseglob) off=(dotglob failglob) setting was=()
  for setting in "\${on[@]}" "\${off[@]}"; do shopt -q "$setting" && was+=("$setting"); done
  shopt -s "\${on[@]}"
  shopt -u "\${off[@]}"
  set +f
  files=("$1$2"*)
  [[ $flags != *f* ]] || set -f
  shopt -u "\${on[@]}"
  ((\${#was[@]} == 0)) || shopt -s "\${was[@]}"
}
`;
}

export function zshFinder(id: string, tables: Tables): string {
  return code`
${lookups(id, tables, "emulate -L zsh -o ksh_arrays; local MATCH MBEGIN MEND match mbegin mend")}
# Sets found to the rows of table that start with $1, in any case.
${id}_match() {
  emulate -L zsh -o extended_glob
  found=(\${(M)table:#(#i)$1*})
}

# Sets files to those in the folder $1 that start with $2, in any case.
${id}_glob() {
  emulate -L zsh -o extended_glob
  files=($1(#i)$2*(N))
}
`;
}
