import { ALWAYS, READS_NEW_NAME, type Code, type FilePlan, type Piece } from '../../../contract/usage-plan'
import { hasSpread, memberNamed } from '../../js/object-literals'
import { keyOf } from '../../js/parse-script'
import type { SfcScript } from '../../js/scripts'
import { nodesIn } from '../../js/search'
import { vueFunction } from '../../js/vue-api'
import { outerRange, rangeOf } from '../../sfc/parse-sfc'
import { templateReferences } from '../../sfc/template'
import { namesInStyles, namesUsedByTemplate } from '../../sfc/template-names'
import type { SfcPlanner } from '../planner'
import { linkEffects } from './effects'
import { optionsOf, registeredIn } from './options-api'
import { StatementPlanner, type Paragraph, type ScriptChanges } from './statements'

/** A block of Usage, and the place in the file that decides its order. */
export interface PlannedBlock {
  at: number
  code: Piece
}

export interface PlannedScripts extends Pick<FilePlan, 'ref' | 'registered'> {
  blocks: PlannedBlock[]
}

/** Plans the script blocks. The declarations for args go last, or with `declaresFirst` after the imports. */
export function planScripts(
  planner: SfcPlanner,
  changes: ScriptChanges,
  declaresFirst = false,
): PlannedScripts {
  const { source, scripts, spans, graph, imports } = planner
  const { plain, setup } = scripts
  if (plain?.block.src) {
    return {
      blocks: [{ at: rangeOf(plain.block).start, code: always(spans.code(outerRange(source, plain.block))) }],
    }
  }
  const isMerged = !!plain && canMerge(planner)
  const isOptionsOnly = !!plain && !setup && !isMerged
  const ref = isOptionsOnly && !canAddSetup(planner) ? undefined : imports.vue('ref')

  const statements = new StatementPlanner(planner, changes, isMerged)
  const [plainPlan, setupPlan] = [plain, setup].map((script) => script && statements.plan(script))

  linkEffects(planner, statements.nodes, () => namesInMarkup(planner))
  graph.linkToNames(ALWAYS, String(setup?.block.attrs.generic ?? '').match(/[\w$]+/g) ?? [])

  const own = setupPlan?.paragraphs ?? []
  const paragraphs = isMerged ? importsFirst([...plainPlan!.paragraphs, ...own]) : own
  if (!paragraphs[0]?.hasImports) paragraphs.unshift({ items: [], join: '\n', hasImports: true })
  paragraphs[0]!.items.unshift(...imports.added())
  const items: Code = paragraphs.map(({ items, join }) => ({ items, join }))
  const at = declaresFirst ? paragraphs.findLastIndex(({ hasImports }) => hasImports) + 1 : items.length
  items.splice(at, 0, { part: 'declarations' }, { part: 'setup' })
  // Vue ignores an empty `<script setup>`, so this one holds a comment.
  if (isOptionsOnly)
    items.unshift({ if: READS_NEW_NAME, code: ['// Lets the template see the names of the script above.'] })

  const openTag = ({ block }: SfcScript) =>
    spans.code({ start: outerRange(source, block).start, end: rangeOf(block).start })
  const block = (at: number, open: Code, header: Code, items: Code): PlannedBlock => ({
    at,
    code: { open: [...open, '\n', ...header], items, join: '\n\n', close: ['\n</script>'] },
  })
  const lang = plain?.block.lang ? ` lang="${plain.block.lang}"` : ''
  const header = [...((isMerged && plainPlan?.header) || []), ...(setupPlan?.header ?? [])]
  const place = (script?: SfcScript) => (script ? rangeOf(script.block).start : -1)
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
function canMerge({ scripts }: SfcPlanner): boolean {
  if (scripts.defaultExport) return false
  const { plainNames } = scripts
  return !scripts.units.some(
    ({ script, names, references }) =>
      script.isSetup &&
      (names.some((name) => plainNames.has(name)) ||
        (references.some(({ name }) => vueFunction(name).isHoisted) &&
          references.some(({ name }) => plainNames.has(name)))),
  )
}

/**
 * Whether an Options API file can gain a `<script setup>`. That block would replace the `setup` option,
 * and make top-level names hide the component's own in the template.
 */
function canAddSetup({ source, descriptor, scripts }: SfcPlanner): boolean {
  const options = optionsOf(scripts)
  if (!options || memberNamed(options, 'setup') || hasSpread(options)) return false
  const markup = descriptor.template?.ast?.children ?? []
  const inside = options.properties
    .filter((it) => it !== memberNamed(options, 'components'))
    .flatMap((it) => nodesIn(it))
  const own = new Set(
    inside.flatMap((it) => (it.type === 'ObjectProperty' || it.type === 'ObjectMethod' ? keyOf(it) : [])),
  )
  return !templateReferences(source, markup).some(({ name }) => scripts.binds(name) && own.has(name))
}

/** Every name that the template or a style may take from the script, in fields too. */
function namesInMarkup({ source, descriptor }: SfcPlanner): Set<string> {
  const markup = descriptor.template?.ast?.children ?? []
  return new Set([...namesUsedByTemplate(source, markup), ...namesInStyles(descriptor)])
}
