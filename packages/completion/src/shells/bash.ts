// Nothing here is newer than bash 3.2, except `compopt`, COMP_TYPE and BASH_ALIASES, which are used only where they exist.
import { existsSync } from "node:fs";
import { delimiter, isAbsolute, join } from "node:path";
import { homeDirectory, xdgFolder } from "@tagline/core";
import { DEBUG_VARIABLE, PROTOCOL_VARIABLE, REQUEST } from "../protocol.js";
import { code, type Env, type Shell, shWord } from "./shell.js";

/** Terminals on macOS start a login shell, which reads the first of these that exists, and not .bashrc. */
const LOGIN_FILES = [".bash_profile", ".bash_login", ".profile"];

export function startupFile(env: Env, platform: string): string {
  if (platform !== "darwin") return ".bashrc";
  return LOGIN_FILES.find((file) => existsSync(join(homeDirectory(env), file))) ?? LOGIN_FILES[0]!;
}

export const bash: Shell = {
  file(name, env) {
    const chosen = env["BASH_COMPLETION_USER_DIR"]?.split(delimiter).find(isAbsolute);
    return join(chosen ?? join(xdgFolder("data", env), "bash-completion"), "completions", name);
  },

  startupLine: (script, env) => ({
    line: `source ${shWord(script)}`,
    file: `~/${startupFile(env, process.platform)}`,
    unless: "bash-completion",
  }),

  script: ({ name, id, banner }, finder) => code`
${banner}
# shellcheck shell=bash disable=SC2016,SC2088${finder ? ",SC1003,SC1112,SC2034" : ""}

# Sets rows to the program's candidates for word, which follows args.
${id}_ask() {
  local reply last program=\${args[0]} flags=$-
  [[ $program == '~/'* ]] && program=$HOME\${program:1}
  if [[ -n \${${DEBUG_VARIABLE}-} ]]; then
    reply=$(${PROTOCOL_VARIABLE}=2 "$program" ${REQUEST} "\${args[@]:1}" "$word" </dev/null)
  else
    { reply=$(${PROTOCOL_VARIABLE}=2 "$program" ${REQUEST} "\${args[@]:1}" "$word" </dev/null); } 2>/dev/null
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
# Adds to word the variable whose name starts rest. Any other use of a dollar sign stays as text.
${id}_variable() {
  local name pattern='^([A-Za-z_][A-Za-z0-9_]*)|^\{([A-Za-z_][A-Za-z0-9_]*)\}'
  if [[ $rest =~ $pattern ]]; then
    name=\${BASH_REMATCH[1]-}\${BASH_REMATCH[2]-}
    rest=\${rest:\${#BASH_REMATCH[0]}}
    name=\${__tagline_variables#*$'\001'"$name"=}
    word+=\${name%%$'\001'*} expanded=1
    [[ -n $word ]] && begun=1
  else
    word+=\$ begun=1
  fi
}

# Reads a line without evaluating it, into args, the last word, its open quote, and whether it is a redirection's target.
# Readline replaces only the text after an open quote or a character of COMP_WORDBREAKS. That text goes in typed, and
# the start of the word that it leaves in kept. COMP_WORDS and $2 will not do: behind sudo they are split another way.
${id}_split() {
  local rest=$1 chunk mark begun='' outer_typed outer_kept breaks=\${COMP_WORDBREAKS-=:}
  args=() word='' quote='' target='' expanded='' typed=$1 kept=''
  while [[ -n $rest ]]; do
    case $quote in
      \') chunk=\${rest%%\'*} ;;
      \") chunk=\${rest%%[\"\\\$]*} ;;
      *) chunk=\${rest%%[$' \t\n'\'\"\\\<\>\$]*} ;;
    esac
    if [[ -z $quote && $chunk == *["$breaks"]* ]]; then
      mark=\${chunk%"\${chunk##*["$breaks"]}"}
      mark=\${mark%@}
      kept=$word$mark typed=\${rest:\${#mark}}
    fi
    [[ -n $chunk ]] && word+=$chunk begun=1
    mark=\${rest:\${#chunk}:1}
    rest=\${rest:\${#chunk}+1}
    case $mark in
      '') ;;
      \$) ${id}_variable ;;
      \\)
        [[ -n $rest ]] || dangling=\\
        mark=\${rest:0:1}
        rest=\${rest:1}
        [[ -n $quote && $mark == [!$'\n\x60'\"\\$] ]] && word+=\\
        [[ $mark == $'\n' ]] || word+=$mark begun=1
        ;;
      \' | \")
        if [[ -n $quote ]]; then
          quote='' typed=$outer_typed kept=$outer_kept
        else
          quote=$mark outer_typed=$typed outer_kept=$kept typed=$rest kept=$word
        fi
        begun=1
        ;;
      [\<\>])
        [[ -z $target && $word == *[!0-9\&]* ]] && args+=("$word")
        word='' begun='' target=1
        ;;
      *)
        [[ -n $begun && -z $target ]] && args+=("$word")
        [[ -n $begun ]] && target=''
        word='' begun='' expanded='' typed=$rest kept=''
        ;;
    esac
  done
}

# Where the line's alias leads to this program, makes args start there.
${id}_unalias() {
  local index own=("\${args[@]}") word quote target expanded typed kept dangling
  ${id}_split "$__tagline_alias "
  for ((index = 0; index < \${#args[@]}; index++)); do
    [[ \${args[index]##*/} == ${shWord(name)} || \${#args[@]} == 1 ]] || continue
    args=("\${args[@]:index}" "\${own[@]:1}")
    return
  done
  args=("\${own[@]}")
}

# Sets text to $1 as it must be typed inside the open quote, or bare, followed by $2.
${id}_quote() {
  local rest=$1 chunk mark
  text=$head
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

# Drops the rows that readline cannot insert, and those of another case unless completion-ignore-case is on.
${id}_sift() {
  local row exact=() near=()
  for row in "\${rows[@]}"; do
    if [[ $row == "$word"* ]]; then exact+=("$row"); elif [[ $row == "$kept"* ]]; then near+=("$row"); fi
  done
  # Asking readline takes a subshell, so it is asked only when the answer matters.
  if ((\${#near[@]})) && [[ $(bind -v 2>/dev/null) == *'completion-ignore-case on'* ]]; then
    exact+=("\${near[@]}")
  fi
  rows=()
  ((\${#exact[@]} == 0)) || rows=("\${exact[@]}")
}

# Sets COMPREPLY to the values of the rows, without the start that is kept.
${id}_values() {
  local LC_ALL=C
  COMPREPLY=("\${rows[@]%%$'\t'*}")
  [[ -z $kept ]] || COMPREPLY=("\${COMPREPLY[@]#"$kept"}")
}

# Sets an option for this completion, and fails where bash cannot.
${id}_option() {
  ((BASH_VERSINFO[0] > 3)) && compopt "$@" 2>/dev/null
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

${id}_complete() {
  local line args word quote target expanded typed kept dangling='' rows head='' hint='' special text shared index
  local IFS=$' \t\n' unfinished='(^|[^\\])\$[A-Za-z0-9_]*$'
  ${id}_line
  ${id}_split "$line"
  if [[ -n $target ]]; then
    ${id}_option -o default +o nospace
    return
  fi
  ((\${#args[@]})) || return
  # More letters would change the name of a variable at the very end, so bash completes that name.
  if [[ -n $expanded && $quote != \' && $typed =~ $unfinished ]]; then
    ${id}_option -o bashdefault
    return
  fi
  [[ -z $__tagline_alias ]] || ${id}_unalias
  rows=()
  ${id}_${finder ? "find" : "ask"}
  if [[ \${rows[0]-} == $'\t'* ]]; then
    [[ \${rows[0]} == $'\tordered'* ]] && ${id}_option -o nosort
    hint=\${rows[0]##*$'\t'}
    unset 'rows[0]'
  fi

  # Variables and a tilde stay as they were typed, in head.
  if [[ -n $expanded ]]; then
    typed=\${typed%"$dangling"} text=\${word##*/}
    [[ $typed == */"$text" ]] || text=''
    head=\${typed%"$text"} kept=\${word%"$text"}
  elif [[ -z $kept$quote && $typed == '~'* && ($word == '~' || $word == '~/'*) ]]; then
    head=\${word:0:2} kept=\${word:0:2}
  fi
  ((\${#rows[@]})) && ${id}_sift

  # Readline inserts nothing of two words that share no start, and lists them at the next TAB.
  if ((\${#rows[@]} == 0)); then
    case \${COMP_TYPE-} in 9 | 33 | 63 | 64) [[ -z $hint ]] || COMPREPLY=("$hint" ' ') ;; esac
    return
  elif [[ \${COMP_TYPE-} == 63 ]]; then
    ${id}_list
    [[ -z $hint ]] || COMPREPLY+=("($hint)")
    return
  fi

  ${id}_values
  case $quote in
    \') special=\' ;;
    \") special=$'"\\$\x60!' ;;
    *) special=$' \'"\\$\x60!&|;<>(){}[]*?#~^' ;;
  esac
  if ((\${#rows[@]} == 1)); then
    ${id}_quote "\${COMPREPLY[0]}" "$quote"
    if [[ \${rows[0]#*$'\t'} == space* ]]; then
      ${id}_option +o nospace || [[ -n $quote ]] || text+=' '
    else
      ${id}_option -o nospace
    fi
    COMPREPLY=("$text")
    return
  fi
  IFS=
  [[ -n $head || "\${COMPREPLY[*]}" == *["$special"]* ]] || return
  if [[ ' 9 33 64 ' == *" \${COMP_TYPE-} "* ]]; then
    # Readline inserts what all share, which among quoted words could end in half an escape.
    shared=\${COMPREPLY[0]}
    for text in "\${COMPREPLY[@]}"; do
      while [[ $text != "$shared"* ]]; do shared=\${shared%?}; done
    done
    # Words that differ in case may share less than is typed.
    ((\${#kept} + \${#shared} < \${#word})) && shared=\${word:\${#kept}}
    ${id}_quote "$shared" ''
    COMPREPLY=("\${text}1" "\${text}2")
    ((COMP_TYPE == 9)) && return
    # With show-all-if-ambiguous, readline would list those two. So this either inserts or lists.
    if ((\${#kept} + \${#shared} > \${#word})); then
      ${id}_option -o nospace
      ${id}_quote "$shared" "$quote"
      COMPREPLY=("$text")
    else
      COMPREPLY=(' ')
      ${id}_list
    fi
    return
  fi
  for index in "\${!COMPREPLY[@]}"; do
    ${id}_quote "\${COMPREPLY[index]}" "$quote"
    COMPREPLY[index]=$text
  done
}

# Looks up the line's alias and variables first, while no local variable can hide one of the user's.
${id}() {
  local __tagline_alias='' __tagline_variables='' __tagline_name=\${1-} __tagline_rest __tagline_seen=' '
  local __tagline_pattern='\$\{?([A-Za-z_][A-Za-z0-9_]*)(.*)'
  COMPREPLY=()
  while ((BASH_VERSINFO[0] > 3)) && [[ -n $__tagline_name && $__tagline_seen != *" $__tagline_name "* ]]; do
    [[ -n \${BASH_ALIASES[$__tagline_name]-} ]] || break
    __tagline_seen+="$__tagline_name "
    __tagline_alias=\${BASH_ALIASES[$__tagline_name]}\${__tagline_alias#"$__tagline_name"}
    __tagline_name=\${__tagline_alias%%[[:space:]]*}
  done
  __tagline_rest="$__tagline_alias $COMP_LINE"
  while [[ $__tagline_rest =~ $__tagline_pattern ]]; do
    __tagline_name=\${BASH_REMATCH[1]} __tagline_rest=\${BASH_REMATCH[2]}
    __tagline_variables+=$'\001'$__tagline_name=\${!__tagline_name-}
  done
  if shopt -q nocasematch; then
    shopt -u nocasematch
    ${id}_complete
    shopt -s nocasematch
  else
    ${id}_complete
  fi
  return 0
}

# Without compopt, the space after a word has to be a part of it.
if ((BASH_VERSINFO[0] > 3)); then
  complete -F ${id} -- ${shWord(name)}
else
  complete -o nospace -F ${id} -- ${shWord(name)}
fi
`,
};
