import type { Node } from '@babel/types'
import { walk } from 'vue/compiler-sfc'
import { ALWAYS, EXPOSED, type Code, type FilePlan, type Piece } from '../../contract/usage-plan'
import { keyOf } from '../sfc/parse-script'
import type { Script } from '../sfc/scripts'
import { outerRange, rangeOf } from '../sfc/parse-sfc'
import { templateReferences } from '../sfc/template'
import { linkEffects } from './effects'
import type { ImportPlanner } from './imports'
import { memberNamed, optionsOf, registeredIn } from './options-api'
import type { Planner } from './planner'
import { StatementPlanner, type Paragraph, type ScriptChanges } from './statements'

/** A block of Usage, and the place in the file that decides its order. */
export interface Block {
  at: number
  code: Piece
}

export interface PlannedScripts extends Pick<FilePlan, 'ref' | 'registered'> {
  blocks: Block[]
}

/** Vue hoists the arguments of these, so they cannot see a constant that has moved into `<script setup>`. */
const HOISTED = /^(define(Props|Emits|Model|Options)|withDefaults)$/

export function semicolonOf({ source, scripts }: Planner): string {
  const ends = scripts.all.flatMap(({ program }) =>
    program.body.filter(({ type }) => /^(Import|Variable)Declaration$/.test(type)),
  )
  return ends.length > 0 && ends.every(({ end }) => source.text[end! - 1] === ';') ? ';' : ''
}

/** Plans the script blocks. The declarations for args go last, or with `declaresFirst` after the imports. */
export function planScripts(
  planner: Planner,
  imports: ImportPlanner,
  changes: ScriptChanges,
  declaresFirst = false,
): PlannedScripts {
  const { source, scripts, spans, graph } = planner
  const { plain, setup } = scripts
  if (plain?.block.src) {
    return {
      blocks: [{ at: rangeOf(plain.block).start, code: whole(spans.code(outerRange(source, plain.block))) }],
    }
  }
  const isMerged = !!plain && canMerge(planner)
  const isOptionsOnly = !!plain && !setup && !isMerged
  const ref = isOptionsOnly && !canAddSetup(planner) ? undefined : imports.vue('ref')

  const statements = new StatementPlanner(planner, imports, changes, isMerged)
  const [first, second] = [plain, setup].map((script) => script && statements.plan(script))

  linkEffects(planner, statements.nodes, (unit) => !!changes.edits.get(unit)?.length)
  for (const name of String(setup?.block.attrs.generic ?? '').match(/[\w$]+/g) ?? [])
    graph.link(ALWAYS, [graph.named(name)])

  const own = second?.paragraphs ?? []
  const paragraphs = isMerged ? importsFirst([...first!.paragraphs, ...own]) : own
  if (!paragraphs[0]?.hasImports) paragraphs.unshift({ items: [], join: '\n', hasImports: true })
  paragraphs[0]!.items.unshift(...imports.added(semicolonOf(planner)))
  const items: Code = paragraphs.map(({ items, join }) => ({ items, join }))
  const at = declaresFirst ? paragraphs.findLastIndex(({ hasImports }) => hasImports) + 1 : items.length
  items.splice(at, 0, { part: 'declarations' })
  // Vue drops an empty block.
  if (isOptionsOnly)
    items.unshift({ if: EXPOSED, code: ['// Lets the template see the names of the script above.'] })

  const openTag = ({ block }: Script) =>
    spans.code({ start: outerRange(source, block).start, end: rangeOf(block).start })
  const block = (at: number, open: Code, header: Code, items: Code): Block => ({
    at,
    code: { open: [...open, '\n', ...header], items, join: '\n\n', close: ['\n</script>'] },
  })
  const lang = plain?.block.lang ? ` lang="${plain.block.lang}"` : ''
  const header = [...((isMerged && first?.header) || []), ...(second?.header ?? [])]
  const place = (script?: Script) => (script ? rangeOf(script.block).start : -1)
  const blocks = [
    block(place(setup ?? plain), setup ? openTag(setup) : [`<script setup${lang}>`], header, items),
  ]
  if (plain && !isMerged) {
    const items = first!.paragraphs.map(({ items, join }) => ({ items, join }))
    blocks.unshift(block(place(plain), openTag(plain), first!.header, items))
  }
  const registered = registeredIn(optionsOf(scripts)).filter(({ tag, binding }) => tag === binding)
  return {
    blocks,
    ref,
    registered: registered.length > 0 ? registered.map(({ binding }) => binding) : undefined,
  }
}

/** Imports run first wherever they stand, and in one script they should stand first too. */
const importsFirst = (paragraphs: Paragraph[]) =>
  paragraphs.toSorted((a, b) => Number(!!a.hasCode) - Number(!!b.hasCode))

export const whole = (code: Code): Piece => ({ if: ALWAYS, code })

/** Whether the plain script means the same as the start of `<script setup>`. */
function canMerge({ scripts }: Planner): boolean {
  if (scripts.defaultExport) return false
  const plainNames = new Set(scripts.units.flatMap(({ script, names }) => (script.isSetup ? [] : names)))
  return !scripts.units.some(
    ({ script, names, references }) =>
      script.isSetup &&
      (names.some((name) => plainNames.has(name)) ||
        (references.some(({ name }) => HOISTED.test(name)) &&
          references.some(({ name }) => plainNames.has(name)))),
  )
}

/** A `<script setup>` replaces the `setup` option, and its template sees top-level names before the component's own. */
function canAddSetup({ source, descriptor, scripts }: Planner): boolean {
  const options = optionsOf(scripts)
  if (
    !options ||
    memberNamed(options, 'setup') ||
    options.properties.some(({ type }) => type === 'SpreadElement')
  )
    return false
  const markup = descriptor.template?.ast?.children ?? []
  const own = new Set<string>()
  const enter = (node: Node) => {
    if (node.type === 'ObjectProperty' || node.type === 'ObjectMethod') own.add(keyOf(node) ?? '')
  }
  for (const member of options.properties)
    if (member !== memberNamed(options, 'components')) walk(member, { enter })
  return !templateReferences(source, markup).some(({ name }) => scripts.binds(name) && own.has(name))
}
