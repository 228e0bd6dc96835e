import { isProxy, isRef } from 'vue'
import { LOOP_ITEM } from '../../contract/lifted-plan'
import { isCopyable } from '../render/contents'
import type { Copies } from '../render/copies'
import type { LiftedScript } from './lifted'
import { reachOf, valuesBehind } from './lifted/reach'
import type { ResolvedStory } from './resolve-story'

/** An instance, such as a router, leads to much of the app, and seldom to the data of a story. */
const holdsData = (it: object) => isCopyable(it as unknown) || isRef(it) || isProxy(it)

/**
 * Starts the copies of one mount with the script's constants, which its args then share. What the story reads and gets
 * no copy of, such as an import, its args get no copy of either.
 */
export function copyScriptData({ all, data, loop }: ResolvedStory, copies: Copies): void {
  if (!all.data) return
  const { outer, constants, reads } = all.data
  const lifted = all.data.lifted as LiftedScript | undefined
  const loopItems = () =>
    all.levels.flatMap(([list, layersFor]) => (typeof layersFor === 'function' ? Object.values(list!) : []))
  const shared = lifted?.sharedObjects(all.data, loopItems)

  const valueByName: Record<string, unknown> = { ...outer(), ...constants(), [LOOP_ITEM]: loop[0] }
  function valueAt(read: string): unknown {
    const [name, ...key] = read.split('.')
    return key.length > 0 ? Object(valueByName[name!])[key.join('.')] : valueByName[name!]
  }
  const read = data.levels.flatMap(({ fields }) => reads[fields]!).map(valueAt)
  for (const it of reachOf(read.flatMap(valuesBehind), holdsData))
    if (isCopyable(it) && (!shared || shared.has(it))) copies.keep(it)
  lifted?.copyConstants(copies)
}
