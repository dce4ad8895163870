// Nothing here is newer than bash 3.2, except `compopt` and COMP_TYPE, which are used only where they exist.
import { delimiter, join } from "node:path";
import { DEBUG_VARIABLE, REQUEST } from "../protocol.js";
import { code, dataHome, type Shell, shWord } from "./shell.js";

export const bash: Shell = {
  file: (name, env) =>
    join(
      env["BASH_COMPLETION_USER_DIR"]?.split(delimiter)[0] || join(dataHome(env), "bash-completion"),
      "completions",
      name,
    ),

  advice: (file) =>
    `bash-completion loads it in new shells. If you do not use bash-completion, add this line to ~/.bashrc:\n  source ${shWord(file)}`,

  script: ({ name, id, banner }, finder) => code`
${banner}
# shellcheck shell=bash disable=SC2088${finder ? ",SC1003,SC1112,SC2016,SC2034" : ""}

# Sets rows to the program's candidates for word, which follows args.
${id}_ask() {
  local reply last program=\${args[0]} flags=$-
  [[ $program == '~/'* ]] && program=$HOME\${program:1}
  if [[ -n \${${DEBUG_VARIABLE}-} ]]; then
    reply=$("$program" ${REQUEST} "\${args[@]:1}" "$word" </dev/null)
  else
    { reply=$("$program" ${REQUEST} "\${args[@]:1}" "$word" </dev/null); } 2>/dev/null
  fi
  rows=()
  [[ $reply == *$'\n${REQUEST}\n'*${REQUEST}* ]] || return 0
  # Not sooner: with no space in IFS, bash 3.2 joins a slice of an array into one word.
  local IFS=$'\n'
  set -f
  # shellcheck disable=SC2206
  rows=(\${reply#*$'\n${REQUEST}\n'})
  [[ $flags == *f* ]] || set +f
  for ((last = \${#rows[@]} - 1; last >= 0; last--)); do
    reply=\${rows[last]}
    unset 'rows[last]'
    [[ $reply == ${REQUEST} ]] && break
  done
}
${finder ?? ""}
# Reads a line without evaluating it, into args, the last word, its open quote, and whether it is a redirection's target.
# COMP_WORDS will not do, as it is still quoted and is also split at ":" and "=".
${id}_split() {
  local rest=$1 chunk mark begun=
  args=() word='' quote='' target=''
  while [[ -n $rest ]]; do
    case $quote in
      \') chunk=\${rest%%\'*} ;;
      \") chunk=\${rest%%[\"\\]*} ;;
      *) chunk=\${rest%%[$' \t\n'\'\"\\\<\>]*} ;;
    esac
    [[ -n $chunk ]] && word+=$chunk begun=1
    mark=\${rest:\${#chunk}:1}
    rest=\${rest:\${#chunk}+1}
    case $mark in
      '') ;;
      \\)
        mark=\${rest:0:1}
        rest=\${rest:1}
        [[ -n $quote && $mark == [!$'\n\x60'\"\\$] ]] && word+=\\
        [[ $mark == $'\n' ]] || word+=$mark begun=1
        ;;
      \' | \")
        if [[ -n $quote ]]; then quote=; else quote=$mark; fi
        begun=1
        ;;
      [\<\>])
        [[ -z $target && $word == *[!0-9\&]* ]] && args+=("$word")
        word='' begun='' target=1
        ;;
      *)
        [[ -n $begun && -z $target ]] && args+=("$word")
        [[ -n $begun ]] && word='' begun='' target=''
        ;;
    esac
  done
}

# Sets text to $1 as it must be typed inside the open quote, or bare, followed by $2.
${id}_quote() {
  local rest=$1 chunk mark
  text=
  [[ -n $home ]] && text='~/' rest=\${rest:2}
  while :; do
    chunk=\${rest%%["$special"]*}
    text+=$chunk
    mark=\${rest:\${#chunk}:1}
    rest=\${rest:\${#chunk}+1}
    case $quote$mark in
      "$quote") break ;;
      \'\' | \"!) text+=$quote\\$mark$quote ;;
      *) text+=\\$mark ;;
    esac
  done
  text+=$2
  # Readline drops the opening quote if the replacement starts with the same one.
  [[ -n $quote && $text == "$quote"* ]] && text=$quote$text
  return 0
}

# Sets line to what is before the cursor, which bash counted in bytes until 4.3.
${id}_line() {
  ((BASH_VERSINFO[0] * 100 + BASH_VERSINFO[1] < 403)) && local LC_ALL=C
  line=\${COMP_LINE:0:COMP_POINT}
}

# Sets COMPREPLY to the values of the rows, without the start that readline keeps.
${id}_values() {
  local LC_ALL=C
  COMPREPLY=("\${rows[@]%%$'\t'*}")
  [[ -z $kept ]] || COMPREPLY=("\${COMPREPLY[@]#"$kept"}")
}

# Sets COMPREPLY to lines for a list, which are never inserted.
${id}_list() {
  local row label width=0 labels=("\${rows[@]#*$'\t'*$'\t'*$'\t'}")
  for label in "\${labels[@]%%$'\t'*}"; do ((\${#label} > width)) && width=\${#label}; done
  for row in "\${labels[@]}"; do
    label=\${row%%$'\t'*}
    [[ $row == *$'\t' ]] || printf -v label '%s%*s  -- %s' "$label" $((width - \${#label})) '' "\${row#*$'\t'}"
    ((\${#label} >= \${COLUMNS:-80} && width < \${COLUMNS:-80})) && label=\${label:0:\${COLUMNS:-80}-1}
    COMPREPLY+=("$label")
  done
}

${id}() {
  local line args word quote target rows kept home='' special text shared index IFS=$' \t\n'
  COMPREPLY=()
  ${id}_line
  ${id}_split "$line"
  if [[ -n $target ]]; then
    ((BASH_VERSINFO[0] > 3)) && compopt -o default +o nospace 2>/dev/null
    return 0
  fi
  ((\${#args[@]})) || return 0
  rows=()
  ${id}_${finder ? "find" : "ask"}
  ((\${#rows[@]})) || return 0
  if [[ \${COMP_TYPE-} == 63 ]]; then
    ${id}_list
    return 0
  fi

  # Readline replaces only $2, the part of the word after an open quote or a character of COMP_WORDBREAKS.
  ${id}_split "\${line%"$2"}"
  kept=$word
  ${id}_values
  [[ -z $kept$quote && $2 == '~'* && \${COMPREPLY[0]} == '~/'* ]] && home=1
  case $quote in
    \') special=\' ;;
    \") special=$'"\\$\x60!' ;;
    *) special=$' \'"\\$\x60!&|;<>(){}[]*?#~^' ;;
  esac
  if ((\${#rows[@]} == 1)); then
    ${id}_quote "\${COMPREPLY[0]}" "$quote"
    if [[ \${rows[0]#*$'\t'} == space* ]]; then
      { ((BASH_VERSINFO[0] > 3)) && compopt +o nospace 2>/dev/null; } || [[ -n $quote ]] || text+=' '
    fi
    COMPREPLY=("$text")
    return 0
  fi
  IFS=
  [[ "\${COMPREPLY[*]}" == *["$special"]* ]] || return 0
  if [[ \${COMP_TYPE-} == 9 ]]; then
    # Readline inserts what all share, which among quoted words could end in half an escape.
    shared=\${COMPREPLY[0]}
    for text in "\${COMPREPLY[@]}"; do
      while [[ $text != "$shared"* ]]; do shared=\${shared%?}; done
    done
    ${id}_quote "$shared" ''
    COMPREPLY=("\${text}1" "\${text}2")
    return 0
  fi
  for index in "\${!COMPREPLY[@]}"; do
    ${id}_quote "\${COMPREPLY[index]}" "$quote"
    COMPREPLY[index]=$text
  done
}

complete -o nospace -F ${id} -- ${shWord(name)}
`,
};
