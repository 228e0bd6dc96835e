// Keeps the args of `.stories.vue` files whole while Controls edits them, and tells Save what they are.
import type { PreparedStory } from 'storybook/internal/types'
import { memberOf } from '../../contract/arg-values'
import { VUE_STORY_FILE } from '../../contract/file-kinds'
import { SAVING_GLOBAL, type PackedChange, type ReadChanges } from '../../contract/save-request'
import { isComponent } from '../render/component-identity'
import { propsOf } from '../render/component-shape'
import { hintsIn } from '../render/enhancer-hints'
import type { Args } from '../render/render-context'
import { valuePacker } from '../saving/pack-value'
import { restoreArg } from '../saving/restore-arg'
import type { Store } from './open-pages'
import { channel } from './preview-globals'

/** The last version of each story that Storybook has prepared, with its store. */
const stories = new Map<string, { store: Store; story: PreparedStory }>()

/** Call it with each story that the store prepares. */
export function followControls(store: Store, story: PreparedStory): void {
  if (!VUE_STORY_FILE.test(store.storyIndex.entries[story.id]?.importPath ?? '')) return
  if (stories.size === 0) {
    // The channel cannot add a listener in front, and the preview's own listener would store the args first.
    channel()?.listeners('updateStoryArgs')?.unshift(restoreArgs)
    Reflect.set(globalThis, SAVING_GLOBAL, readChanges)
  }
  stories.set(story.id, { store, story })
}

/** An update from the story itself, or from a docs page, has not left this window, and so is no copy. */
function restoreArgs(
  this: { from?: string },
  { storyId, updatedArgs }: { storyId: string; updatedArgs: Args },
): void {
  const { store, story } = stories.get(storyId) ?? {}
  const args = store?.args.argsByStoryId[storyId]
  if (!story || !args || this.from === Reflect.get(channel()!, 'sender')) return
  for (const [name, sent] of Object.entries(updatedArgs)) {
    const { options } = story.argTypes[name] ?? {}
    updatedArgs[name] = restoreArg(memberOf(args, name), sent, Array.isArray(options) ? options : [])
  }
}

const readChanges: ReadChanges = (storyId) => {
  const { store, story } = stories.get(storyId) ?? {}
  const args = store?.args.argsByStoryId[storyId]
  if (!store || !story || !args) return
  const initialArgs = store.args.initialArgsByStoryId[storyId]!
  const component = hintsIn(story.parameters)?.component ?? story.component
  const props = isComponent(component) ? propsOf(component) : undefined
  const pack = valuePacker()

  const changes = Object.keys({ ...initialArgs, ...args }).flatMap((name): PackedChange[] => {
    const [before, after] = [memberOf(initialArgs, name), memberOf(args, name)]
    if (Object.is(before, after)) return []
    const types = props?.get(name)?.types ?? []
    // Storybook's date control gives a number.
    const isDate = before instanceof Date || (types.includes(Date) && !types.includes(Number))
    return [
      {
        name,
        before: pack(before),
        after: pack(isDate && typeof after === 'number' ? new Date(after) : after),
        isProp: !!props?.has(name),
        isFromProject: before === store.projectAnnotations.args?.[name],
      },
    ]
  })
  return JSON.stringify(changes)
}
