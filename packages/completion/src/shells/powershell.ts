import { join } from "node:path";
import { xdgFolder } from "@tagline/core";
import { DEBUG_VARIABLE, REQUEST, WORDS_VARIABLE } from "../protocol.js";
import { code, type Shell } from "./shell.js";

/**
 * An expression for a text, in ASCII alone. Windows PowerShell reads a file with no byte-order mark in the ANSI code
 * page, where bytes of UTF-8 can turn into curly quotes, and those end a string as straight ones do.
 */
function literal(text: string): string {
  const quoted = `'${text.replaceAll("'", "''")}'`;
  const ascii = quoted.replace(/[^ -~]/g, (unit) => `' + [char]${unit.charCodeAt(0)} + '`);
  return ascii === quoted ? quoted : `(${ascii})`;
}

// The words go in a variable: before 7.3, and to a .cmd file in any version, PowerShell drops an empty argument and
// does not escape the double quotes in one.
export const powershell: Shell = {
  file: (name, env) => join(xdgFolder("data", env), "powershell", "completions", `${name}.ps1`),

  startupLine: (script) => ({ line: `. ${literal(script)}`, file: "$PROFILE" }),

  script: ({ name, banner }) => code`
${banner}

Register-ArgumentCompleter -Native -CommandName ${["", ".exe", ".cmd", ".ps1"].map((end) => literal(name + end)).join(", ")} -ScriptBlock {
  param($wordToComplete, $commandAst, $cursorPosition)

  # npm installs a .ps1 shim, and PowerShell reads a script's arguments by its own rules before the program gets them:
  # it takes the first bare -- for itself, splits -a:b in two, and makes a list of a,b, which loses the comma.
  $command = $commandAst.GetCommandName()
  if (-not $command) { return }
  $found = Get-Command -Name ([WildcardPattern]::Escape($command)) -ErrorAction Ignore | Select-Object -First 1
  if ($found.CommandType -eq 'Alias') { $found = $found.ResolvedCommand }
  $shim = $found.CommandType -eq 'ExternalScript'
  $dashes = $shim

  # The text of a word, with plain variables and a tilde read. Nothing is run.
  function Read-Word($element) {
    $kind = $element.GetType().Name
    $text = $element.Extent.Text
    if ($kind -in 'StringConstantExpressionAst', 'ExpandableStringExpressionAst') { $text = $element.Value }
    $done = ''
    if ($element.Extent.Text -match '^~[/\\]') { $done, $text = $HOME, $text.Substring(1) }
    $parts = @()
    if ($kind -eq 'VariableExpressionAst') { $parts = $element }
    if ($kind -eq 'ExpandableStringExpressionAst') { $parts = $element.NestedExpressions }
    foreach ($part in $parts) {
      $at = $text.IndexOf($part.Extent.Text, [StringComparison]::Ordinal)
      if ($at -lt 0 -or $part.GetType().Name -ne 'VariableExpressionAst') { continue }
      $path = $part.VariablePath
      $value = $null
      if ($path.DriveName -eq 'env') { $value = [Environment]::GetEnvironmentVariable($path.UserPath.Substring(4)) }
      if ($path.IsUnqualified) { $value = $ExecutionContext.SessionState.PSVariable.GetValue('global:' + $path.UserPath) }
      if ($value -isnot [string] -and $value -isnot [System.Management.Automation.PathInfo]) { continue }
      $done += $text.Substring(0, $at) + $value
      $text = $text.Substring($at + $part.Extent.Text.Length)
    }
    $done + $text
  }

  $words = @()
  $begun = $false
  $kept = ''
  foreach ($element in $commandAst.CommandElements) {
    if ($element.Extent.StartOffset -ge $cursorPosition) { break }
    $begun = $element.Extent.EndOffset -ge $cursorPosition
    $kind = $element.GetType().Name
    $word = Read-Word $element
    if ($dashes -and -not $begun -and $element.Extent.Text -eq '--') {
      $dashes = $false
      continue
    }
    if ($shim -and -not $begun -and $kind -eq 'CommandParameterAst' -and $element.Argument) {
      $words += '-' + $element.ParameterName + ':'
      $word = $element.Argument.Extent.Text
    }
    $words += $word
    if (-not $begun) { continue }
    # In a,b and in -a:b, PowerShell replaces only the b.
    if ($kind -in 'ArrayLiteralAst', 'ErrorExpressionAst') { $kept = $word.Substring(0, $word.LastIndexOf([char]',') + 1) }
    if ($kind -eq 'CommandParameterAst') { $kept = $word.Substring(0, $word.IndexOf([char]':') + 1) }
  }
  if (-not $begun) { $words += '' }
  if ($words.Count -lt 2) { return }
  # Only a word in quotes gets through the shim whole, and a completion cannot put any around what is kept.
  if ($shim -and $kept) { return '' }

  # Under Stop, Windows PowerShell takes a line on a redirected stderr for a failure.
  $ErrorActionPreference = 'Continue'
  $PSNativeCommandUseErrorActionPreference = $false
  # Versions that do not know this variable decode a program's output by the console's encoding.
  $PSApplicationOutputEncoding = [System.Text.UTF8Encoding]::new($false)
  $encoding = [Console]::OutputEncoding
  $exitCode = Get-Variable -Name LASTEXITCODE -Scope Global -ValueOnly -ErrorAction Ignore
  try {
    try { [Console]::OutputEncoding = $PSApplicationOutputEncoding } catch { }
    $env:${WORDS_VARIABLE} = ConvertTo-Json -Compress -InputObject ([string[]]$words[1..($words.Count - 1)])
    if ($env:${DEBUG_VARIABLE}) {
      $lines = [string[]]@(& $words[0] '${REQUEST}')
    } else {
      $lines = [string[]]@(& $words[0] '${REQUEST}' 2>$null)
    }
  } catch {
    $lines = @()
  } finally {
    $env:${WORDS_VARIABLE} = $null
    $global:LASTEXITCODE = $exitCode
    try { [Console]::OutputEncoding = $encoding } catch { }
  }

  $first = [Array]::IndexOf($lines, '${REQUEST}') + 1
  $end = [Array]::LastIndexOf($lines, '${REQUEST}')
  $results = @(for ($index = $first; $index -lt $end; $index++) {
    $value, $ending, $group, $label, $description = $lines[$index].Split([char]9)
    if (-not $value.StartsWith($kept, [StringComparison]::Ordinal)) { continue }
    $text = $value.Substring($kept.Length)
    # After a single dash, a dot or a colon would end the word. A script may get 1kb or 0x10 as a number.
    if ($text -notmatch '^(-[\w-]*|(--|[\w./\\])[\w./\\:=+-]*)$' -or ($shim -and $text -match '^-?\.?\d')) {
      # From 7.3 on, quotes after a comma reach the program as part of the word.
      if ($kept.EndsWith(',')) { continue }
      $text = "'" + [System.Management.Automation.Language.CodeGeneration]::EscapeSingleQuotedStringContent($text) + "'"
    }
    # A CompletionResult takes no empty text.
    if (-not $label) { $label = $text }
    if (-not $description) { $description = $label }
    if ($ending -eq 'space') { $text += ' ' }
    [System.Management.Automation.CompletionResult]::new($text, $label, 'ParameterValue', $description)
  })
  # With no result at all, PowerShell would offer files.
  if ($results.Count -eq 0) { return '' }
  $results
}
`,
};
