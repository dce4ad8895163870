import { join } from "node:path";
import { DEBUG_VARIABLE, REQUEST } from "../protocol.js";
import { code, dataHome, type Shell, shWord } from "./shell.js";

export const zsh: Shell = {
  file: (name, env) => join(dataHome(env), "zsh", "site-functions", `_${name}`),

  advice: (file) =>
    `Unless that folder is in your fpath, add this line to the end of ~/.zshrc:\n  source ${shWord(file)}`,

  script: ({ name, id, banner }, finder) => code`
#compdef ${name.replace(/\s/g, "_")}
${banner}

# Sets rows to the program's candidates for word, which follows args.
${id}_ask() {
  emulate -L zsh
  local reply program=$args[1]
  [[ $program == '~/'* ]] && program=$HOME\${program:1}
  if [[ -n $${DEBUG_VARIABLE} ]]; then
    reply=$("$program" ${REQUEST} "\${(@)args[2,-1]}" "$word" </dev/null)
  else
    { reply=$("$program" ${REQUEST} "\${(@)args[2,-1]}" "$word" </dev/null) } 2>/dev/null
  fi
  rows=("\${(@f)reply}")
  rows=("\${(@)rows[\${rows[(ie)${REQUEST}]}+1,\${rows[(Ie)${REQUEST}]}]}")
  rows=("\${(@)rows:#${REQUEST}}")
}
${finder ?? ""}
${id}() {
  local word kind group width=0 tab=$'\t' ret=1 MATCH MBEGIN MEND
  local -a args rows kinds some values labels expl flags
  args=("\${(@Q)words[1,CURRENT-1]}")
  case $compstate[quote] in
    \') word=$PREFIX ;;
    \") word=\${PREFIX//(#m)\\[\\\"\$$'\x60'!]/$MATCH[2]} ;;
    *) word=\${PREFIX//(#m)\\?/$MATCH[2]} ;;
  esac
  ${id}_${finder ? "find" : "ask"}
  (($#rows)) || return 1

  # The tilde stays as it was typed, where compadd would quote it.
  if [[ $PREFIX == '~' && $rows[1] == '~/'* ]]; then
    compadd -Q -S '' -- '~/'
    return
  elif [[ $PREFIX == '~/'* ]]; then
    compset -p 2
    rows=("\${(@)rows#??}")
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
    _description "\${\${(L)group}//[^[:alnum:]]/-}" expl "\${group//\%/%%}"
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
