import type { ShownFile } from '../../contract/messages'
import { CANVAS, docsRoot } from './docs-examples'
import type { CodeExtras } from './preview-state'

const ROW_STYLE =
  'margin: 0; padding: 10px 20px; font-size: 13px; color: inherit; border-top: 1px solid #8884'
const FILE_STYLE =
  'margin: 10px 0 0; overflow: auto; font: 13px/19px ui-monospace, Menlo, Consolas, monospace'

const shown = new WeakMap<Element, { extras?: CodeExtras; rows: Element[] }>()

/**
 * Puts the note and the added files under each block that shows its code. Storybook's blocks have no place for them, and
 * the code must stay as it is.
 */
export function showExtras(all: CodeExtras[]): void {
  for (const block of docsRoot()?.querySelectorAll('pre.prismjs') ?? []) {
    const frame = block.closest(`${CANVAS} > *, .docblock-source`)
    const text = block.textContent.trim()
    const extras = all.findLast(({ code }) => code?.trim() === text)
    const before = frame && shown.get(frame)
    if (!frame || keyOf(before?.extras) === keyOf(extras)) continue
    for (const row of before?.rows ?? []) row.remove()
    const rows = [...(extras?.note ? [noteRow(extras.note)] : []), ...(extras?.files ?? []).map(fileRow)]
    frame.append(...rows)
    // Storybook's Copy is at the bottom of the block, where it would seem to copy the last row.
    const copy = rows.length > 0 ? frame.querySelector<HTMLElement>(':scope > div:has(> button)') : null
    Object.assign(copy?.style ?? {}, { top: '0', bottom: 'auto' })
    shown.set(frame, { extras, rows })
  }
}

const keyOf = ({ note = '', files = [] }: CodeExtras = {}) => note + files.map(({ text }) => text).join()

function element(tag: string, style: string, ...children: (Node | string)[]): HTMLElement {
  const made = document.createElement(tag)
  made.style.cssText = style
  made.append(...children)
  return made
}

const noteRow = (note: string) => Object.assign(element('p', ROW_STYLE, note), { role: 'note' })

const fileRow = ({ name, text }: ShownFile) =>
  element(
    'details',
    ROW_STYLE,
    element('summary', 'cursor: pointer; font-weight: bold', name),
    Object.assign(element('pre', FILE_STYLE, text), { tabIndex: 0 }),
  )
