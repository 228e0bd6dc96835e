import type { Node } from '@babel/types'
import { keyOf, rangeOfNode, someNode } from '../sfc/parse-script'
import { referencesIn, topLevelAwait } from '../sfc/references'
import type { Scripts } from '../sfc/scripts'
import { directive, namesBoundBy, patternsOf, templateExpression, templateReferences } from '../sfc/template'
import { namesInPattern } from '../sfc/top-level'
import { rangeOf } from '../sfc/parse-sfc'
import type { StoryInput } from './input'
import { isInstanceName } from './lifting'
import { setupsWrittenIn } from './setup-field'
import type { FoundStory, Level, StoryTree } from './story-tree'

const factsOf = ({ groups, facts }: FoundStory) => [...groups.map((it) => it.facts), facts]

const hasSetup = (story: FoundStory) => factsOf(story).some(({ places }) => places.has('setup'))

/** Fields from another module may hold a `setup` too. */
export const mayHaveSetup = (story: FoundStory): boolean =>
  hasSetup(story) || factsOf(story).some(({ unknownFields }) => unknownFields)

/** Throws where `setup` or `state` would read what is not there. */
export function assertValidSetups(input: StoryInput, { stories }: StoryTree): void {
  assertScriptReadsNoArgs(input)
  const checked = new Set<Level>()
  for (const story of stories) {
    if (checked.has(story.level)) continue
    for (const level of [...story.groups, story.level]) {
      if (!checked.has(level)) assertNamesAreBound(input, level, story)
      checked.add(level)
    }
    if (hasSetup(story)) assertStateIsBound(input, story)
    else if (!stories.some((it) => it.body === story.body && mayHaveSetup(it)))
      assertAsksForNoState(input, story)
  }
}

function assertScriptReadsNoArgs({ source, scripts }: StoryInput): void {
  if (scripts.binds('args') || !scripts.setup?.block.content.includes('args')) return
  // A `declare const`, or a `var` in an inner block, binds the name in a way that `references` does not show.
  const declaresArgs = (node: Node) =>
    node.type === 'VariableDeclarator' && namesInPattern(node.id).includes('args')
  const read = scripts.units.flatMap(({ references }) => references).find(({ name }) => name === 'args')
  if (!read || scripts.all.some(({ program }) => someNode(program, declaresArgs))) return
  throw source.error(
    'UNBOUND_ARGS',
    rangeOfNode(read.node),
    'Nothing binds "args" in the script, which all stories share.',
    'Move this code into a function of args, pass that as :setup, and read its result with v-slot="{ state }".',
  )
}

const isFree = (scripts: Scripts, name: string) => !scripts.binds(name) && !isInstanceName(scripts, name)

function assertNamesAreBound(
  { source, scripts }: StoryInput,
  level: Level,
  { ancestors, node }: FoundStory,
): void {
  const setups = level.fields.flatMap((field) => setupsWrittenIn(field).map(({ node }) => ({ field, node })))
  if (setups.length === 0) return
  const depth = level.node === node ? ancestors.length : ancestors.findIndex((it) => it === level.node)
  const slotNames = ancestors
    .slice(0, Math.max(depth, 0))
    .flatMap(({ element }) => namesBoundBy(directive(element, 'slot')))
  const loopNames = level.node === node ? namesBoundBy(node.loop) : []

  for (const { field, node } of setups) {
    const awaited = topLevelAwait(node)
    if (awaited) {
      const fix = 'Await inside the function: async (args) => { await … }.'
      throw source.error('INVALID_FIELD', field.value.rangeOf(awaited), 'This field awaits.', fix)
    }
    for (const { name, node: use } of referencesIn(node)) {
      if (loopNames.includes(name)) continue
      const at = field.value.rangeOf(use)
      if (slotNames.includes(name)) {
        const problem = `${name} comes from a wrapper’s slot, which is rendered after setup has run.`
        throw source.error('FIELD_USES_STATE', at, problem, 'Read it in the story’s markup.')
      }
      if ((name === 'args' || name === 'context') && isFree(scripts, name)) {
        const fix = 'The function gets them as its parameters: (args, context) => ….'
        throw source.error('UNBOUND_ARGS', at, `Nothing binds "${name}" here.`, fix)
      }
    }
  }
}

function assertStateIsBound({ source, scripts }: StoryInput, { body, node, ancestors }: FoundStory): void {
  if (!body || scripts.plain?.block.src || !isFree(scripts, 'state')) return
  const binders = [body.slot, node.loop, ...ancestors.map(({ element }) => directive(element, 'slot'))]
  if (binders.flatMap(namesBoundBy).includes('state')) return
  const read = templateReferences(source, body.nodes).find(({ name }) => name === 'state')
  if (!read) return
  const fix = 'Bind it where this markup starts: v-slot="{ state }".'
  throw source.error('UNBOUND_ARGS', read.range, 'Nothing binds "state" here.', fix)
}

function assertAsksForNoState({ source, wording }: StoryInput, { body }: FoundStory): void {
  const [pattern] = patternsOf(body?.slot?.exp)
  if (pattern?.type !== 'ObjectPattern') return
  const member = pattern.properties.find((it) => it.type !== 'RestElement' && keyOf(it) === 'state')
  if (!member) return
  const { exp } = body!.slot!
  throw source.error(
    'UNKNOWN_SLOT',
    exp ? templateExpression(source, exp).rangeOf(member) : rangeOf(body!.slot!),
    '"state" is what setup returns, and no setup applies to this markup.',
    `Give the story ${wording.codeField('setup')}. The script’s own names need no v-slot.`,
  )
}
