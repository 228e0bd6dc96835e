// Tells where each name that a story's markup reads came from.
import type { Node } from '@babel/types'
import { isGloballyAllowed } from '@vue/shared'
import { constantBehind } from '../../../compiler/csf/component-object'
import type { Exposed } from '../../../compiler/csf/options-code'
import { actionNames } from '../../../compiler/csf/spies'
import { templateReferences } from '../../../compiler/sfc/template'
import { leave } from '../conversion'
import type { NewScript } from './new-script'
import type { Render } from './render'

export interface Origins {
  /** The member that gives each name. For a name from a spread, it is made up: `label` from `...args` is `args.label`. */
  members: Map<string, Exposed & { isFromSpread?: boolean }>
  /** The names that one of several members may give, so that only the returned object can tell. */
  unsure: string[]
}

const isGlobal = (name: string) => name.startsWith('$') || isGloballyAllowed(name)

/** `locals` are the names that the story's own statements declare. */
export function originsOf(script: NewScript, { flat, markup, isProp }: Render, locals: Set<string>): Origins {
  const { scripts } = script.module
  const keysOf = ({ code }: Exposed) =>
    locals.has(code)
      ? undefined
      : actionNames(scripts, constantBehind(scripts, { type: 'Identifier', name: code } as Node))
  const origins: Origins = { members: new Map(), unsure: [] }
  for (const name of markup.reads) {
    const givers = flat.exposed.filter((it) =>
      it.key ? it.key === name : (keysOf(it)?.includes(name) ?? !isGlobal(name)),
    )
    const strongest = givers.at(-1)
    const isProvenHere = strongest && (strongest.key || keysOf(strongest))
    if (strongest?.key) origins.members.set(name, strongest)
    else if (strongest && (isProvenHere || (givers.length === 1 && strongest.code === 'args')))
      origins.members.set(name, { key: name, code: `${strongest.code}.${name}`, isFromSpread: true })
    else if (strongest) origins.unsure.push(name)

    const isCaught =
      !strongest &&
      ((scripts.binds(name) && !script.isStory(name)) || ['args', 'context', 'state'].includes(name))
    const isEmptyProp = !isProvenHere && isProp(name) && (name === '$props' || !isGlobal(name))
    if (!isCaught && !isEmptyProp) continue
    const { range } = templateReferences(markup.source, markup.nodes).find((it) => it.name === name)!
    if (isEmptyProp)
      leave(
        markup.source,
        range,
        `“${name}” may be a prop of the story’s component, and Storybook passes it none.`,
        'Remove the props option, and read args.',
      )
    leave(
      markup.source,
      range,
      `The story gives its markup no “${name}”, and in an SFC that name would have a value.`,
      'Return it from setup(), or take it out of the markup.',
    )
  }
  return origins
}
