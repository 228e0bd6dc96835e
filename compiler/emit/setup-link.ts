// A `setup` field must see the state of the mounted story, but moving its code into `<script setup>` would move the lines
// below. So the code goes to the module script with the other fields, and `<script setup>` hands it the names that it reads.
import type { Node } from '@babel/types'
import { RUN_SETUP } from '../../contract/generated-names'
import { isSurelySync, ownFunction } from '../js/own-function'
import type { SfcScripts } from '../js/scripts'
import type { Analysis } from '../model/analysis'
import { isInScript, type Field } from '../model/fields'
import { isInstanceName } from '../model/lifting'
import { mayHaveSetup } from '../model/setup-checks'
import { setupsWrittenIn, type WrittenSetup } from '../model/setup-field'
import { fieldReferences, type Level } from '../model/story-tree'
import { insertion, type Edit } from '../text/edits'

/** The members of `MountedNames`. */
type Holder = 'script' | 'template' | 'instance'

/** The function that a `setup` is, if the file spells it out. An item of a `v-for` may be any. */
function functionOfSetup({ scripts }: Analysis, level: Level, { node }: WrittenSetup) {
  const isItem = node.type === 'Identifier' && fieldReferences(scripts, level, node).length === 0
  return isItem ? undefined : ownFunction(scripts, node)?.node
}

/** Whether a `setup` is sure not to return a promise. */
export function isSyncSetup(analysis: Analysis, level: Level, setup: WrittenSetup): boolean {
  const found = functionOfSetup(analysis, level, setup)
  return !!found && isSurelySync(found)
}

/** What holds a name while the story is mounted. Nothing does for a name that the module script can read itself. */
function holderOf(scripts: SfcScripts, { value }: Field, name: string): Holder | undefined {
  if (isInScript(scripts, value)) return scripts.declarations.get(name)?.script.isSetup ? 'script' : undefined
  if (scripts.binds(name)) return scripts.setup?.program.body.length ? 'template' : undefined
  const mayBeExternal = !!scripts.plain?.block.src && !(name in globalThis)
  return name.startsWith('$') || mayBeExternal || isInstanceName(scripts, name) ? 'instance' : undefined
}

/** The names that a `setup` takes from the mounted story, each with its holder. */
const heldReferences = ({ scripts }: Analysis, level: Level, { field, node }: WrittenSetup) =>
  fieldReferences(scripts, level, node).flatMap((it) => {
    const holder = holderOf(scripts, field, it.name)
    return holder ? [{ ...it, holder }] : []
  })

/**
 * The edits that turn each `setup` in a field into a `LinkedSetup`. Their offsets are those of the field's nodes.
 * `:setup="() => ({ n })"` becomes `{ isSync: true, takesArgs: false, link: (vueSfcNames) => (() => ({ n: vueSfcNames.template.n })) }`.
 */
export function linkEdits(analysis: Analysis, level: Level, field: Field): Edit[] {
  return setupsWrittenIn(field).flatMap((setup) => {
    const { node, member } = setup
    const held = heldReferences(analysis, level, setup)
    // A JSX tag is named twice, so it keeps its name, which becomes a parameter.
    const tags = new Set(held.filter((it) => it.node.type === 'JSXIdentifier').map(({ name }) => name))
    const parameters = `vueSfcNames${tags.size > 0 ? `, { ${[...tags].join(', ')} } = vueSfcNames.script` : ''}`
    const found = functionOfSetup(analysis, level, setup)
    const isMethod = node === member
    const key = isMethod || isShorthand(member) ? 'setup: ' : ''
    const isSync = isSyncSetup(analysis, level, setup)
    const head = `${key}{ isSync: ${isSync}, takesArgs: ${found?.params.length !== 0}, link: (${parameters}) => (`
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

  const held = tree.levels.flatMap((level) =>
    level.fields.flatMap(setupsWrittenIn).flatMap((setup) => heldReferences(analysis, level, setup)),
  )
  const names = held.filter(({ holder }) => holder !== 'instance').map(({ name }) => name)
  const accessors = [...new Set(names)].flatMap((name) => {
    const isVariable = /^(let|var)$/.test(scripts.declarations.get(name)?.keyword ?? '')
    const setter = `set ${name}(vueSfcValue) { ${name} = vueSfcValue }`
    return [`get ${name}() { return ${name} }`, ...(isVariable ? [setter] : [])]
  })
  const call = `vueSfcInject('${RUN_SETUP}')({ ${accessors.join(', ')} })`
  return [insertion(last.end!, `;import { inject as vueSfcInject } from 'vue';${call};`)]
}
