import type { Node } from '@babel/types'
import { keyOf, rangeOfNode } from '../js/parse-script'
import { someNode, topLevelAwait } from '../js/search'
import { namesInPattern } from '../js/top-level'
import { rangeOf } from '../sfc/parse-sfc'
import { namesBoundBy, patternsOf, templateExpression, templateReferences } from '../sfc/template'
import type { StoryInput } from './input'
import { isUnbound } from './lifting'
import { setupsWrittenIn } from './setup-field'
import { fieldReferences, type FoundStory, type Level, type StoryTree } from './story-tree'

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
      if (!checked.has(level)) assertNamesAreBound(input, level)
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
  const read = scripts.readersOf('args')[0]?.references.find(({ name }) => name === 'args')
  if (!read || scripts.all.some(({ program }) => someNode(program, declaresArgs))) return
  throw source.error(
    'UNBOUND_ARGS',
    rangeOfNode(read.node),
    'Nothing binds "args" in the script, which all stories share.',
    'Move this code into a function of args, pass that as :setup, and read its result with v-slot="{ state }".',
  )
}

function assertNamesAreBound({ source, scripts }: StoryInput, level: Level): void {
  for (const { field, node } of level.fields.flatMap(setupsWrittenIn)) {
    const awaited = topLevelAwait(node)
    if (awaited) {
      const fix = 'Await inside the function: async (args) => { await … }.'
      throw source.error('INVALID_FIELD', field.value.rangeOf(awaited), 'This field awaits.', fix)
    }
    for (const { name, node: use } of fieldReferences(scripts, level, node)) {
      const at = field.value.rangeOf(use)
      if (level.slotNames.includes(name)) {
        const problem = `${name} comes from a wrapper’s slot, which is rendered after setup has run.`
        throw source.error('FIELD_USES_STATE', at, problem, 'Read it in the story’s markup.')
      }
      if ((name === 'args' || name === 'context') && isUnbound(scripts, name)) {
        const fix = 'The function gets them as its parameters: (args, context) => ….'
        throw source.error('UNBOUND_ARGS', at, `Nothing binds "${name}" here.`, fix)
      }
    }
  }
}

function assertStateIsBound({ source, scripts }: StoryInput, { body, level }: FoundStory): void {
  if (!body || scripts.plain?.block.src || !isUnbound(scripts, 'state')) return
  if ([...[body.slot, level.loop].flatMap(namesBoundBy), ...level.slotNames].includes('state')) return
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
