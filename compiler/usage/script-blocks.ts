import type { Node } from '@babel/types'
import { walk } from 'vue/compiler-sfc'
import { ALWAYS, READS_NEW_NAME, type Code, type FilePlan, type Piece } from '../../contract/usage-plan'
import { keyOf } from '../sfc/parse-script'
import type { Script } from '../sfc/scripts'
import { outerRange, rangeOf } from '../sfc/parse-sfc'
import { templateReferences } from '../sfc/template'
import { linkEffects } from './effects'
import type { ImportPlanner } from './imports'
import { hasSpread, memberNamed, optionsOf, registeredIn } from './options-api'
import type { Planner } from './planner'
import { StatementPlanner, type Paragraph, type ScriptChanges } from './statements'

/** A block of Usage, and the place in the file that decides its order. */
export interface PlannedBlock {
  at: number
  code: Piece
}

export interface PlannedScripts extends Pick<FilePlan, 'ref' | 'registered'> {
  blocks: PlannedBlock[]
}

/** Vue hoists the arguments of these, so they cannot see a constant that has moved into `<script setup>`. */
const HOISTED = /^(define(PropsPlan|Emits|Model|Options)|withDefaults)$/

/** `';'` if the file ends its statements with semicolons, so that added code matches it. */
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
      blocks: [{ at: rangeOf(plain.block).start, code: always(spans.code(outerRange(source, plain.block))) }],
    }
  }
  const isMerged = !!plain && canMerge(planner)
  const isOptionsOnly = !!plain && !setup && !isMerged
  const ref = isOptionsOnly && !canAddSetup(planner) ? undefined : imports.vue('ref')

  const statements = new StatementPlanner(planner, imports, changes, isMerged)
  const [plainPlan, setupPlan] = [plain, setup].map((script) => script && statements.plan(script))

  linkEffects(planner, statements.nodes)
  graph.linkToNames(ALWAYS, String(setup?.block.attrs.generic ?? '').match(/[\w$]+/g) ?? [])

  const own = setupPlan?.paragraphs ?? []
  const paragraphs = isMerged ? importsFirst([...plainPlan!.paragraphs, ...own]) : own
  if (!paragraphs[0]?.hasImports) paragraphs.unshift({ items: [], join: '\n', hasImports: true })
  paragraphs[0]!.items.unshift(...imports.added(semicolonOf(planner)))
  const items: Code = paragraphs.map(({ items, join }) => ({ items, join }))
  const at = declaresFirst ? paragraphs.findLastIndex(({ hasImports }) => hasImports) + 1 : items.length
  items.splice(at, 0, { part: 'declarations' }, { part: 'setup' })
  // Vue ignores an empty `<script setup>`, so this one holds a comment.
  if (isOptionsOnly)
    items.unshift({ if: READS_NEW_NAME, code: ['// Lets the template see the names of the script above.'] })

  const openTag = ({ block }: Script) =>
    spans.code({ start: outerRange(source, block).start, end: rangeOf(block).start })
  const block = (at: number, open: Code, header: Code, items: Code): PlannedBlock => ({
    at,
    code: { open: [...open, '\n', ...header], items, join: '\n\n', close: ['\n</script>'] },
  })
  const lang = plain?.block.lang ? ` lang="${plain.block.lang}"` : ''
  const header = [...((isMerged && plainPlan?.header) || []), ...(setupPlan?.header ?? [])]
  const place = (script?: Script) => (script ? rangeOf(script.block).start : -1)
  const blocks = [
    block(place(setup ?? plain), setup ? openTag(setup) : [`<script setup${lang}>`], header, items),
  ]
  if (plain && !isMerged) {
    const items = plainPlan!.paragraphs.map(({ items, join }) => ({ items, join }))
    blocks.unshift(block(place(plain), openTag(plain), plainPlan!.header, items))
  }
  const registered = registeredIn(optionsOf(scripts)).filter(({ tag, binding }) => tag === binding)
  return {
    blocks,
    ref,
    registered: registered.length > 0 ? registered.map(({ binding }) => binding) : undefined,
  }
}

/** When two scripts merge, paragraphs of imports move to the top. They run first in any case. */
const importsFirst = (paragraphs: Paragraph[]) =>
  paragraphs.toSorted((a, b) => Number(!!a.hasCode) - Number(!!b.hasCode))

/** Wraps code as one piece that every story prints. */
export const always = (code: Code): Piece => ({ if: ALWAYS, code })

/** Whether the plain script can move to the start of `<script setup>` without changing its meaning. */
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

/**
 * Whether an Options API file can gain a `<script setup>`. That block would replace the `setup` option,
 * and make top-level names hide the component's own in the template.
 */
function canAddSetup({ source, descriptor, scripts }: Planner): boolean {
  const options = optionsOf(scripts)
  if (!options || memberNamed(options, 'setup') || hasSpread(options)) return false
  const markup = descriptor.template?.ast?.children ?? []
  const own = new Set<string>()
  const enter = (node: Node) => {
    if (node.type === 'ObjectProperty' || node.type === 'ObjectMethod') own.add(keyOf(node) ?? '')
  }
  for (const member of options.properties)
    if (member !== memberNamed(options, 'components')) walk(member, { enter })
  return !templateReferences(source, markup).some(({ name }) => scripts.binds(name) && own.has(name))
}
