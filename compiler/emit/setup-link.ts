// A `setup` field must see the state of the mounted story, but moving its code into `<script setup>` would move the lines
// below. So the code goes to the module script with the other fields, and `<script setup>` hands it the names that it reads.
import type { Node } from '@babel/types'
import { RUN_SETUP } from '../../contract/generated-names'
import { isSurelySync, ownFunction } from '../sfc/own-function'
import { referencesIn, type Reference } from '../sfc/references'
import type { Analysis } from '../stories/analysis'
import type { Field } from '../stories/fields'
import { isInstanceName } from '../stories/lifting'
import { setupsWrittenIn, type WrittenSetup } from '../stories/setup-field'
import { mayHaveSetup } from '../stories/setup-checks'
import { namesBoundBy } from '../sfc/template'
import type { Level } from '../stories/story-tree'
import type { Edit } from '../text/text-builder'

/** The members of `MountedNames`. */
type Holder = 'script' | 'template' | 'instance'

const insertion = (at: number, text: string): Edit => ({ start: at, end: at, text })

function referencesOf({ scripts }: Analysis, { node: tag }: Level, { node }: WrittenSetup): Reference[] {
  const loopNames = tag?.kind === 'Story' ? namesBoundBy(tag.loop) : []
  const references = referencesIn(node, scripts.all[0]?.block.lang?.endsWith('x'))
  return references.filter(({ name }) => !loopNames.includes(name))
}

/** What holds a name while the story is mounted. Nothing does for a name that the module script can read itself. */
function holderOf({ scripts }: Analysis, field: Field, name: string): Holder | undefined {
  const { start, end } = field.value.range
  const isInScript = scripts.all.some(
    ({ block: { loc } }) => loc.start.offset <= start && end <= loc.end.offset,
  )
  if (isInScript) return scripts.declarations.get(name)?.script.isSetup ? 'script' : undefined
  if (scripts.binds(name)) return scripts.setup?.program.body.length ? 'template' : undefined
  const mayBeExternal = !!scripts.plain?.block.src && !(name in globalThis)
  return name.startsWith('$') || mayBeExternal || isInstanceName(scripts, name) ? 'instance' : undefined
}

/**
 * The edits that turn each `setup` in a field into a `LinkedSetup`. Their offsets are those of the field's nodes.
 * `:setup="() => ({ n })"` becomes `{ isSync: true, takesArgs: false, link: (vueSfcNames) => (() => ({ n: vueSfcNames.template.n })) }`.
 */
export function linkEdits(analysis: Analysis, level: Level, field: Field): Edit[] {
  return setupsWrittenIn(field).flatMap((setup) => {
    const { node, member } = setup
    const references = referencesOf(analysis, level, setup)
    const held = references.flatMap((it) => {
      const holder = holderOf(analysis, field, it.name)
      return holder ? [{ ...it, holder }] : []
    })
    // A JSX tag is named twice, so it keeps its name, which becomes a parameter.
    const tags = new Set(held.filter((it) => it.node.type === 'JSXIdentifier').map(({ name }) => name))
    const parameters = `vueSfcNames${tags.size > 0 ? `, { ${[...tags].join(', ')} } = vueSfcNames.script` : ''}`
    const isItem = node.type === 'Identifier' && references.length === 0
    const found = isItem ? undefined : ownFunction(analysis.scripts, node)
    const isMethod = node === member
    const key = isMethod || isShorthand(member) ? 'setup: ' : ''
    const isSync = !!found && isSurelySync(found.node)
    const head = `${key}{ isSync: ${isSync}, takesArgs: ${found?.node.params.length !== 0}, link: (${parameters}) => (`
    return [
      insertion(node.start!, isMethod ? `${head}{ ` : head),
      ...held
        .filter(({ name }) => !tags.has(name))
        .map(({ name, node, ancestors, holder }) => {
          const parent = ancestors.findLast(({ type }) => type !== 'AssignmentPattern')
          const isKeyToo = isShorthand(parent) && parent!.start === node.start
          return insertion(node.start!, `${isKeyToo ? `${name}: ` : ''}vueSfcNames.${holder}.`)
        }),
      insertion(node.end!, isMethod ? ' }).setup }' : ') }'),
    ]
  })
}

const isShorthand = (node?: Node) => node?.type === 'ObjectProperty' && node.shorthand

/** The edits that end `<script setup>` with a call of the mounted story's `setup`, on a line that is there already. */
export function runSetupEdits(analysis: Analysis): Edit[] {
  const { scripts, tree } = analysis
  const last = scripts.setup?.program.body.at(-1)
  const hasSetup = tree.stories.some(mayHaveSetup)
  if (!last || !hasSetup) return []

  const names = tree.levels.flatMap((level) =>
    level.fields.flatMap((field) =>
      setupsWrittenIn(field)
        .flatMap((setup) => referencesOf(analysis, level, setup))
        .map(({ name }) => name)
        .filter((name) => scripts.binds(name) && holderOf(analysis, field, name)),
    ),
  )
  const accessors = [...new Set(names)].flatMap((name) => {
    const isVariable = /^(let|var)$/.test(scripts.declarations.get(name)?.keyword ?? '')
    const setter = `set ${name}(vueSfcValue) { ${name} = vueSfcValue }`
    return [`get ${name}() { return ${name} }`, ...(isVariable ? [setter] : [])]
  })
  const call = `vueSfcInject('${RUN_SETUP}')({ ${accessors.join(', ')} })`
  return [insertion(last.end!, `;import { inject as vueSfcInject } from 'vue';${call};`)]
}
