import { parseExpression } from '@babel/parser'
import type { Function as FunctionNode, Node } from '@babel/types'
import { refuse } from '../../contract/refusal'
import { defaultsOf, namesChangedBy } from '../js/lost-changes'
import { ownFunction } from '../js/own-function'
import { withoutCasts } from '../js/parse-script'
import { callOf, referencesIn } from '../js/references'
import type { ParsedFile, Scripts } from '../js/scripts'
import { partsOfFunction } from '../js/setup-function'
import { aliasesIn, type Alias } from './aliases'
import type { Setup } from './example'
import { firstValueOf, reactivityOf } from './first-values'
import { isInstanceName } from './lifting'
import { setupsWrittenIn, type WrittenSetup } from './setup-field'
import { SetupWriter } from './setup-writer'
import type { FoundStory } from './story-tree'

export interface NearestSetup extends WrittenSetup {
  /** Whether it is on the story itself, where the names of the story's `v-for` are in scope. */
  isOwn: boolean
}

/** The nearest `setup` that the file spells out for a story. `null` turns it off. */
export function nearestSetup({ groups, level }: FoundStory): NearestSetup | undefined {
  const nearest = [...groups, level].flatMap(({ fields }) => fields.flatMap(setupsWrittenIn)).at(-1)
  if (!nearest || nearest.node.type === 'NullLiteral') return
  return { ...nearest, isOwn: level.fields.includes(nearest.field) }
}

/** Reads a `setup` field, or throws `NoUsage`. `loop` has the names of the story's `v-for`. */
export function readSetupField(
  file: ParsedFile,
  nearest: NearestSetup,
  loop: [string, Alias | string][],
): Setup {
  const visible = nearest.isOwn ? loop : []
  const { setup, isInline } = setupFunctionOrRefuse(
    file,
    nearest,
    visible.map(([name]) => name),
  )
  const [changed] = namesChangedBy(file.scripts, defaultsOf(setup))
  if (changed) refuse(`Its setup changes “${changed}” in a parameter’s default. Do that in its body.`)
  const [args, context] = setup.params
  const aliases = [
    ...(isInline ? visible : []),
    ...aliasesIn(args, ['args']),
    ...aliasesIn(context, ['context']),
  ]
  const scope = new Map(aliases.map(([name, it]) => [name, [typeof it === 'string' ? { reason: it } : it]]))
  const writer = new SetupWriter(file)
  const parts = partsOfFunction(setup, 'setup')
  const members = writer.returnedMembers(parts, writer.addBlock(parts.statements, scope))
  return { variables: writer.variables, statements: writer.statements, members }
}

/** The function of a `setup` field, with the offsets of the file, and whether it is written in place. */
function setupFunctionOrRefuse(
  { scripts, source }: ParsedFile,
  { field, node }: NearestSetup,
  loopNames: string[],
) {
  const given = withoutCasts(node)
  const found =
    given.type === 'Identifier' && loopNames.includes(given.name) ? undefined : ownFunction(scripts, given)
  if (!found)
    refuse('Its setup is not a function that this file spells out. Write it in the story file’s script.')
  if (!scripts.setup && scripts.defaultExport)
    refuse('Its setup needs a <script setup>, which its Options API script rules out. Use <script setup>.')
  const isInline = found.units.length === 0
  const { start } = field.value.rangeOf(found.node)
  if (!isInline || start === found.node.start) return { setup: found.node, isInline }

  // In the template a ref is read without `.value`, so the same code would mean something else in a script.
  const unsure = referencesIn(found.node).find(
    (it) => !loopNames.includes(it.name) && !callOf(it) && mayBeRef(scripts, it.name),
  )
  if (unsure) refuse(`Its setup reads “${unsure.name}” in the template. Move the function to the script.`)
  if (field.value.decoded !== undefined)
    refuse('Its setup has HTML entities. Move the function to the script.')
  const isMethod = found.node.type === 'ObjectMethod'
  const code = source.slice(field.value.rangeOf(found.node))
  const parsed: Node = parseExpression(isMethod ? `{${code}}` : code, {
    startIndex: isMethod ? start - 1 : start,
    startColumn: 0,
    plugins: ['typescript'],
  })
  return {
    setup: (parsed.type === 'ObjectExpression' ? parsed.properties[0] : parsed) as FunctionNode,
    isInline,
  }
}

function mayBeRef(scripts: Scripts, name: string): boolean {
  if (!scripts.binds(name)) return name.startsWith('$') || isInstanceName(scripts, name)
  const isConstant = !/^(let|var)$/.test(scripts.declarations.get(name)?.keyword ?? '')
  return !isConstant || (reactivityOf(scripts, firstValueOf(scripts, name)) ?? 'ref') === 'ref'
}
