import { join } from "node:path";
import { xdgFolder } from "@tagline/core";
import { DEBUG_VARIABLE, PROTOCOL_VARIABLE, REQUEST } from "../protocol.js";
import { code, type Shell } from "./shell.js";

// The script is plain Python, and a JSON string is a Python string too.
export const xonsh: Shell = {
  file: (name, env) => join(xdgFolder("config", env), "xonsh", "rc.d", `${name}-completion.xsh`),

  script: ({ name, id, banner }) => code`
${banner}


def ${id}():
    import ast, os, re, subprocess, warnings
    from xonsh.built_ins import XSH
    from xonsh.completers.completer import add_one_completer
    from xonsh.completers.tools import RichCompletion, contextual_command_completer

    variable = re.compile(r"\$(\w+)")

    def expand(text):
        env = XSH.env.detype()
        return variable.sub(lambda found: env.get(found[1], found[0]), text)

    def unquote(text, opening):
        """The text of a word. literal_eval reads a string's escapes, and runs nothing."""
        if not opening or "r" in opening.lower():
            return text
        mark = opening.lstrip("fFpPbBuU")
        try:
            with warnings.catch_warnings():
                warnings.simplefilter("ignore")
                return ast.literal_eval(mark + text + mark)
        except (SyntaxError, ValueError):
            return text

    def read(text, opening):
        text = unquote(text, opening)
        return text if "r" in opening.lower() else expand(text)

    def quote(value, typed, word, opening):
        """xonsh reads variables in any string but a raw one. Those that were typed stay."""
        shown, rest = value, value
        if typed != word and value.startswith(word):
            rest = value[len(word):]
            shown = typed + rest
        if "$" not in rest and not re.search("[=:]~|^~[^/]", value):
            is_plain = re.fullmatch(r"[\w./~$+-][\w./~$+=:,%-]*", shown) and shown not in ("and", "or")
            return shown if is_plain and not opening else repr(shown)
        for mark in "'", '"':
            if mark not in value and not value.endswith("\\"):
                return "r" + mark + value + mark
        return "@(" + repr(value) + ")"

    def ask(words):
        env = {**XSH.env.detype(), "${PROTOCOL_VARIABLE}": "2"}
        errors = None if env.get("${DEBUG_VARIABLE}") else subprocess.DEVNULL
        argv = [os.path.expanduser(words[0]), "${REQUEST}", *words[1:]]
        try:
            reply = subprocess.run(argv, env=env, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=errors)
        except (OSError, ValueError):
            return []
        parts = ("\n" + reply.stdout.decode("utf-8", "replace")).split("\n${REQUEST}")
        return [row.split("\t") for row in parts[1].split("\n")[1:]] if len(parts) > 2 else []

    def show(hint):
        if XSH.shell.shell_type == "prompt_toolkit":
            from prompt_toolkit import print_formatted_text

            print_formatted_text(hint)

    @contextual_command_completer
    def complete(context):
        words, is_target = [], False
        for arg in context.args[: context.arg_index]:
            if not is_target and not arg.is_io_redir:
                words.append(read(arg.value, arg.opening_quote))
            is_target = arg.is_io_redir and arg.value[-1] in "<>"
        if is_target or not words or os.path.basename(words[0]) != ${JSON.stringify(name)}:
            return None
        opening = context.opening_quote
        typed, word = unquote(context.prefix, opening), read(context.prefix, opening)
        if typed != word and re.search(r"\$\w*$", typed):
            return None
        # With the cursor inside a closed string, its closing quote is already there.
        closing = "" if context.is_after_closing_quote else context.closing_quote
        found = set()
        for row in ask(words + [word]):
            if not row[0]:
                if row[2]:
                    show(row[2])
                continue
            value, ending, _, label, description = row[:5]
            text = quote(value, typed, word, opening)
            if XSH.env.get("CASE_SENSITIVE_COMPLETIONS") and not value.startswith(word) or not text.endswith(closing):
                continue
            found.add(
                RichCompletion(
                    text[: len(text) - len(closing)],
                    prefix_len=len(context.raw_prefix),
                    display=label,
                    description=description,
                    append_closing_quote=False,
                    append_space=ending == "space" and not closing,
                )
            )
        if not found:
            # Otherwise xonsh would go on to offer files, and words from the man page.
            raise StopIteration
        return found

    add_one_completer("${id}", complete, "start")


${id}()
del ${id}
`,
};
