import { refuse } from '../../contract/refusal'
import type { Branch, Sibling, Siblings } from '../../contract/usage-plan'
import { delimitersOf } from '../../contract/vue-options'
import { printTag, type Condition } from './print-tag'
import type { Printer } from './printer'

type Kind = Sibling['kind']

/** White space as it is written, and whether it is a space in the story. */
interface Gap {
  text: string
  isSpace: boolean
}

interface Printed {
  code: string
  kind: Kind
}

/** Whether Vue renders some white space as a space. A missing neighbour is the edge of the parent. */
function rendersSpace(
  { input }: Printer,
  before: Kind | undefined,
  text: string,
  after: Kind | undefined,
): boolean {
  if (!text || before === 'text' || after === 'text') return !!text
  if (!before || !after) return false
  return (
    input.plan.vue?.whitespace === 'preserve' ||
    before === 'mustache' ||
    after === 'mustache' ||
    (before === 'element' && after === 'element' && !text.includes('\n'))
  )
}

/** The content of an element without its dead branches, and with the same spaces between what is left. */
export function printSiblings(printer: Printer, content: Siblings): string {
  let [code, gaps] = ['', [] as Gap[]]
  let previous: Kind | undefined
  function joined(next?: Kind): string {
    const texts = gaps.map(({ text }) => text).filter(Boolean)
    const between = texts.findLast((text) => text.includes('\n')) ?? texts.at(-1)
    const text = (!next ? gaps.at(-1)!.text : !previous ? gaps[0]!.text : between) ?? ''
    const isSpace = gaps.some((gap) => gap.isSpace)
    const isAtEdge = !previous || !next
    if (rendersSpace(printer, previous, text, next) === isSpace || (isAtEdge && content.hidesEdgeSpace))
      return text
    return !isSpace ? '' : rendersSpace(printer, previous, ' ', next) ? ' ' : text
  }

  const parts = liveParts(printer, content)
  for (const part of parts) {
    if ('isSpace' in part) gaps.push(part)
    else {
      code += joined(part.kind) + part.code
      ;[previous, gaps] = [part.kind, []]
    }
  }
  // A component can tell a slot that renders nothing from no slot.
  const isInDefault = (it: Gap | Printed) =>
    'code' in it && it.kind !== 'comment' && !/^<template\b[^>]*\s(#|v-slot\b)/.test(it.code)
  const emptySlot = content.isDefaultSlot && !parts.some(isInDefault) ? '<template #default />' : ''
  if (!previous) return emptySlot
  return (
    code + (emptySlot && parts.flatMap((it) => ('isSpace' in it ? it.text : []))[0] + emptySlot) + joined()
  )
}

function liveParts(printer: Printer, { siblings, end }: Siblings): (Gap | Printed)[] {
  const parts: (Gap | Printed)[] = []
  const gapBefore = (index: number, text: string) =>
    parts.push({
      text,
      isSpace: rendersSpace(printer, siblings[index - 1]?.kind, text, siblings[index]?.kind),
    })
  siblings.forEach(({ gap, kind, code, branches }, index) => {
    const own = branches ? chainParts(printer, branches) : printed(printer, printer.print(code!), kind)
    // A comment goes with the branch below it.
    if (branches && own.length === 0 && siblings[index - 1]?.kind === 'comment') parts.pop()
    gapBefore(index, gap)
    parts.push(...own)
  })
  gapBefore(siblings.length, end)
  return parts
}

/** An interpolation or a `<slot>` may have become text, or nothing. */
function printed({ input }: Printer, code: string, kind: Kind): Printed[] {
  if (!code) return []
  const isMarkup = code.startsWith(kind === 'mustache' ? delimitersOf(input.plan.vue)[0] : '<')
  return [{ code, kind: isMarkup ? kind : 'text' }]
}

function chainParts(printer: Printer, branches: Branch[]): (Gap | Printed)[] {
  const { folder, script, print } = printer
  let code = ''
  for (const branch of branches) {
    const { tag, group, list } = branch
    const condition = tag.attributes.find((it) => it.condition)
    const isElse = (condition?.condition ?? 'else') === 'else'
    const test = condition?.term ? folder.evaluate(condition.term, true) : isElse ? [true] : []
    if (test[0] === 0 && printer.input.body.isDrawn)
      refuse('A render function may draw that 0, and v-if does not.')
    if (test.length > 0 && !test[0]) continue
    const isCertain = test.length > 0
    if (isCertain && list && folder.isEmptyList(list)) break

    script.keep(...branch.needs)
    if (isCertain && !code && group) return withoutGroup(printer, group)
    const role: Condition = isCertain ? (code ? 'v-else' : '') : code ? 'v-else-if' : 'v-if'
    code += (code && print(branch.lead)) + printTag(printer, tag, role)
    code += (group ? printSiblings(printer, group.content) : '') + print(branch.rest)
    if (isCertain) break
  }
  return code ? [{ code, kind: 'element' }] : []
}

/** The content of a `<template v-if>` in place of the tag, which without a directive would be an HTML element. */
function withoutGroup(printer: Printer, { content, strip }: NonNullable<Branch['group']>): (Gap | Printed)[] {
  const outdent = (text: string) => text.replace(RegExp(`\n[ \t]{0,${strip}}`, 'g'), '\n')
  const parts = liveParts(printer, content)
  const [first, last] = [parts.findIndex((it) => 'code' in it), parts.findLastIndex((it) => 'code' in it)]
  return parts.map((part, at) =>
    'code' in part
      ? { ...part, code: outdent(part.code) }
      : { ...part, text: at < first || at > last ? '' : outdent(part.text) },
  )
}
