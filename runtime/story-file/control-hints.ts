import { reachInSfc, type Reach } from '../controls/reach'
import { isComponent } from '../render/component-identity'
import type { Hints } from '../render/enhancer-hints'
import { isLinked } from './own-setup'
import type { ResolvedStory } from './resolve-story'

/** What the enhancer of Controls needs to know of a story in a story file. */
export function controlHints(story: ResolvedStory): Pick<Hints, 'titleComponent' | 'reach' | 'hasArgHooks'> {
  const { titleComponent = null, setups, meta, fields } = story
  return {
    titleComponent,
    reach: setups.some((it) => !isLinked(it) || it.takesArgs) ? undefined : reachIn(story),
    hasArgHooks: [meta, fields].some(({ decorators, loaders }) => [decorators, loaders].flat().length > 0),
  }
}

function reachIn({ content }: ResolvedStory): Reach | undefined {
  if (content.kind === 'sfc')
    return isComponent(content.component) ? reachInSfc(content.component) : undefined
  if (content.kind !== 'markup' || !content.body.argReads) return
  const { argReads, wiring } = content.body
  return (name, isSlot) =>
    argReads.names.includes(name) ||
    (isSlot ? !!wiring && !wiring.filled.includes(name) : !!(wiring ?? argReads.spreads))
}
