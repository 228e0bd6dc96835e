// A parser notices a missing quote or bracket only where the rest stops making sense, which may be many lines later.
// We find the line by trying: if one small repair makes the whole text parse, then the mistake is where the repair is.

export type Parses = (text: string) => boolean

/** What opens, and what may close it. */
const PAIRS: [open: string, close: string, otherClose?: string][] = [
  ['`', '`'],
  ['"', '"'],
  ["'", "'"],
  ['<!--', '-->'],
  ['{{', '}}'],
  ['{', '}'],
  ['[', ']'],
  ['(', ')'],
  ['<', '>', '/>'],
]

/** Each try parses the text, and in the editor this runs for each key while the text has a mistake. */
const MAX_TRIES = 100

interface Unclosed {
  open: string
  close: string
  line: number
  /** The offset of the last such sign on that line. */
  offset: number
}

/** The sign that lacks its end, at or above the line of the parser's complaint. With `only`, no other sign is tried. */
export function findUnclosed(
  text: string,
  lastLine: number | undefined,
  parses: Parses,
  only?: string,
): Unclosed | undefined {
  let tries = 0
  const pairs = PAIRS.filter(([open]) => !only || open === only)
  const lines = [...text.matchAll(/^.*$/gm)].slice(0, lastLine)
  for (const [index, { 0: line, index: start }] of lines.entries()) {
    for (const [open, close, otherClose] of pairs.filter(([open, close]) => leavesOpen(line, open, close))) {
      for (const offset of placesToClose(text, start, line, open, close)) {
        if (++tries > MAX_TRIES) return
        const repairs = (sign?: string) => sign && parses(text.slice(0, offset) + sign + text.slice(offset))
        if (repairs(close) || repairs(otherClose))
          return { open, close, line: index + 1, offset: start + line.lastIndexOf(open) }
      }
    }
  }
}

function leavesOpen(line: string, open: string, close: string): boolean {
  const count = (sign: string) => line.replace(/(?<=[ )])=>/g, '').split(sign).length - 1
  return open === close ? count(open) % 2 === 1 : count(open) > count(close)
}

/** The offsets at which a sign may be missing: after each word of its line, and after the lines that belong to that. */
function placesToClose(text: string, start: number, line: string, open: string, close: string): number[] {
  const from = line.indexOf(open) + open.length
  const inLine = [...line.slice(from).matchAll(/(?=[\s)\]},;>/<"])|$/g)].map((it) => start + from + it.index)
  const end = start + line.length
  if (open === '`') {
    const isInLiteral = text.slice(0, start).split(open).length % 2 === 0
    // The lines of a template literal may have any indent. They go on at most until the next backtick.
    const below = [...text.slice(end).split(open, 1)[0]!.matchAll(/\n/g)].map((it) => end + it.index)
    return isInLiteral ? [] : [...inLine, ...below]
  }
  // The lines of a block are indented, but for a last one that starts with a closing sign.
  const indent = /^\s*/.exec(line)![0]
  const blockPattern = RegExp(`(?:\\n(?:${indent}[ \\t].*|[ \\t]*$))*(\\n${indent}[)\\]}/>].*)?`, 'my')
  const [block, lastLine = ''] = blockPattern.exec(text.slice(end))!
  return open !== close && lastLine.includes(close) ? [] : [...inLine, end + block.length]
}
