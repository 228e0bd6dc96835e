// Tells where each name that a story's markup reads came from.
import { camelize, isGloballyAllowed } from '@vue/shared'
import { constantBehind } from '../../../compiler/formats/csf/component-object'
import { listedKeys } from '../../../compiler/js/object-literals'
import { actionNames } from '../../../compiler/js/spies'
import type { Member } from '../../../compiler/model/example'
import { isArgs } from '../../../compiler/model/setup-writer'
import { snippet, soleName } from '../../../compiler/model/snippet'
import { templateReferences } from '../../../compiler/sfc/template'
import { leave } from '../conversion'
import type { NewScript } from './new-script'
import type { Render } from './render'

/** The member that gives a name. For a name from a spread, it is made up: `label` from `...args` is `args.label`. */
export type Origin = Member & { isFromSpread?: boolean }

const isGlobal = (name: string) => name.startsWith('$') || isGloballyAllowed(name)

/** `unsure` are the names that one of several members may give, so that only the returned object can tell. */
export function originsOf(script: NewScript, { setup, markup, options }: Render) {
  const { scripts } = script.module
  const keysOf = ({ value, node }: Member) =>
    typeof soleName(value) === 'string' ? actionNames(scripts, constantBehind(scripts, node!)) : undefined
  // Storybook passes no props, so the markup must not count on one.
  const isProp = (name: string) =>
    options.has('props') &&
    (name === '$props' ||
      (!isGlobal(name) && (listedKeys(options.get('props'))?.map(camelize).includes(name) ?? true)))
  const references = templateReferences(markup.source, markup.nodes)
  const origins: Origin[] = []
  const unsure: string[] = []
  for (const name of markup.reads) {
    const givers = setup.members.filter((it) =>
      it.key ? it.key === name : (keysOf(it)?.includes(name) ?? !isGlobal(name)),
    )
    const strongest = givers.at(-1)
    const isProvenHere = strongest && (strongest.key || keysOf(strongest))
    if (strongest?.key) origins.push(strongest)
    else if (strongest && (isProvenHere || (givers.length === 1 && isArgs(strongest.value))))
      origins.push({ key: name, value: snippet`${strongest.value}.${name}`, isFromSpread: true })
    else if (strongest) unsure.push(name)

    const isEmptyProp = !isProvenHere && isProp(name)
    if (strongest && !isEmptyProp) continue
    const { range } = references.find((it) => it.name === name)!
    if (isEmptyProp)
      leave(
        markup.source,
        range,
        `“${name}” may be a prop of the story’s component, and Storybook passes it none.`,
        'Remove the props option, and read args.',
      )
    script.assertFindsNothing([name], markup.source, range, 'Return it from setup(), or take it out.')
  }
  return { origins, unsure }
}
