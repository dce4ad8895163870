import { join } from "node:path";
import { xdgFolder } from "@tagline/core";
import { DEBUG_VARIABLE, PROTOCOL_VARIABLE, REQUEST } from "../protocol.js";
import { code, type Shell, shWord } from "./shell.js";

export const zsh: Shell = {
  file: (name, env) => join(xdgFolder("data", env), "zsh", "site-functions", `_${name}`),

  startupLine: (script, env) => ({
    line: `source ${shWord(script)}`,
    file: `${env["ZDOTDIR"] || "~"}/.zshrc`,
    unless: "fpath",
  }),

  script: ({ name, id, banner }, finder) => code`
#compdef ${name.replace(/\s/g, "_")}
${banner}

# Sets rows to the program's candidates for word, which follows args.
${id}_ask() {
  emulate -L zsh
  local reply program=$args[1]
  [[ $program == '~/'* ]] && program=$HOME\${program:1}
  if [[ -n $${DEBUG_VARIABLE} ]]; then
    reply=$(${PROTOCOL_VARIABLE}=2 "$program" ${REQUEST} "\${(@)args[2,-1]}" "$word" </dev/null)
  else
    { reply=$(${PROTOCOL_VARIABLE}=2 "$program" ${REQUEST} "\${(@)args[2,-1]}" "$word" </dev/null) } 2>/dev/null
  fi
  rows=("\${(@f)reply}")
  rows=("\${(@)rows[\${rows[(ie)${REQUEST}]}+1,\${rows[(Ie)${REQUEST}]}]}")
  rows=("\${(@)rows:#${REQUEST}}")
}
${finder ?? ""}
# Sets REPLY to the text $1 without its quotes, and with its plain variables read. $2 is the quote that it starts in.
${id}_read() {
  emulate -L zsh -o extended_glob
  local __rest=$1 __quote=$2 MATCH MBEGIN MEND
  REPLY=
  while [[ -n $__rest ]]; do
    if [[ -n $__quote && $__rest[1] == $__quote ]]; then
      __quote= MATCH=$__rest[1]
    elif [[ -z $__quote && $__rest == [\'\"]* ]]; then
      __quote=$__rest[1] MATCH=$__rest[1]
    elif [[ $__quote != \' && $__rest =~ '^\$([A-Za-z_][A-Za-z0-9_]*|\{[A-Za-z_][A-Za-z0-9_]*\})' ]]; then
      REPLY+=\${(P)\${MATCH//[\$\{\}]}}
    elif [[ $__rest == \\* && (-z $__quote || ($__quote == \" && $__rest[2] == [\\\"\$$'\x60'!])) ]]; then
      REPLY+=$__rest[2] MATCH=$__rest[1,2]
    else
      MATCH=$__rest[1]\${\${__rest[2,-1]}%%[\'\"\\\$]*}
      REPLY+=$MATCH
    fi
    __rest=$__rest[$#MATCH+1,-1]
  done
}

# Sets __args and __word, and __head to the start of the word that must stay as typed: up to a slash after a variable.
# The underscores keep these from hiding a variable of the user's.
${id}_words() {
  local __each REPLY match mbegin mend
  for __each in "\${(@)words[1,CURRENT-1]}"; do
    if [[ $__each == *\$[A-Za-z_{]* ]]; then
      ${id}_read $__each
      [[ -n $REPLY || $__each == *[\'\"]* ]] && __args+=("$REPLY")
    else
      __args+=("\${(Q)__each}")
    fi
  done
  case $compstate[quote] in
    \') __word=$PREFIX ;;
    \") __word=\${PREFIX//(#m)\\[\\\"\$$'\x60'!]/$MATCH[2]} ;;
    *) __word=\${PREFIX//(#m)\\?/$MATCH[2]} ;;
  esac
  if [[ $compstate[quote] != \' && \${PREFIX//\\?} == *\$[A-Za-z_{]*/* ]]; then
    __head=\${PREFIX%/*}/
    ${id}_read $__head $compstate[quote]
    __word=$REPLY\${__word##*/}
  elif [[ $PREFIX == '~/'* ]]; then
    __head='~/'
  fi
}

${id}() {
  local __word __head MATCH MBEGIN MEND
  local -a __args
  ${id}_words
  local -a args=("\${(@)__args}")
  local word=$__word head=$__head kind group width=0 tab=$'\t' ret=1
  local -a rows kinds some values labels expl flags order
  # zsh calls this once for each entry of matcher-list, and the program has the same answer to all.
  if ((\${_matcher_num:-1} > 1)) && [[ $${id}_asked == "$args $word" ]]; then
    rows=("\${(@)${id}_rows}")
  else
    ${id}_${finder ? "find" : "ask"}
    typeset -g ${id}_asked="$args $word"
    typeset -ga ${id}_rows=("\${(@)rows}")
  fi
  if [[ $rows[1] == $tab* ]]; then
    [[ $rows[1] == $tab"ordered"* ]] && order=(-V)
    [[ $rows[1] == *$tab ]] || _message -r "\${\${rows[1]##*$tab}//\%/%%}"
    shift rows
  fi
  (($#rows)) || return 1

  # compadd would quote a tilde or a variable.
  if [[ $PREFIX == '~' && $rows[1] == '~/'* ]]; then
    compadd -Q -S '' -- '~/'
    return
  elif [[ -n $head ]]; then
    compset -p $#head
    [[ $head == '~/' ]] || head=\${word%/*}/
    rows=("\${(@)\${(@M)rows:#$head*}#$head}")
  fi

  kinds=("\${(@M)\${(@)rows#*$tab}#*$tab*$tab}")
  for kind in "\${(@u)kinds}"; do
    some=("\${(@M)rows:#[^$tab]#$tab$kind*}")
    values=("\${(@)some%%$tab*}")
    labels=("\${(@)some#*$tab$kind}")
    group=\${\${kind#*$tab}%$tab}
    flags=()
    [[ $kind == more* ]] && flags=(-S '')
    if [[ -n \${(M)labels:#*$tab?*} ]]; then
      width=\${#\${(O)\${(@)\${(@)labels%%$tab*}//?/.}}[1]}
      labels=("\${(@)labels/(#m)*$tab/\${(r:width:)\${MATCH%$tab}}  -- }")
      labels=("\${(@)labels%  -- }")
      flags+=(-l)
    else
      labels=("\${(@)labels%$tab}")
    fi
    _description "$order[@]" "\${\${(L)group}//[^[:alnum:]]/-}" expl "\${group//\%/%%}"
    compadd "$expl[@]" "$flags[@]" -d labels -a values && ret=0
  done
  return ret
}

(($+functions[compdef])) || { autoload -Uz compinit && compinit -i }
compdef ${id} ${shWord(name)}
# Loaded from fpath, this file is the body of the function that the first TAB calls.
if [[ \${zsh_eval_context[-1]} == loadautofunc ]]; then
  ${id} "$@"
fi
`,
};
