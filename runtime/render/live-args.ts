import { onScopeDispose, reactive, toRaw, watch } from 'vue'
import type { Args } from './render-context'
import { copyData, isSameButForCollections, isSameData } from './plain-data'
import { channel } from '../storybook/preview-globals'

/** A mounted story's own copy of its args. Storybook's changes come in, and the story's writes go out to Controls. */
export class LiveArgs {
  readonly values: Args = reactive({})
  private received: Args = {}
  /** The last value of each arg that both Storybook and the story know. */
  private readonly settled: Args = {}
  /** Writes that Storybook has yet to hand back, by arg. */
  private readonly sent = new Map<string, unknown[]>()
  /** The copy of each object, so that two args that share an object also share its copy. */
  private readonly copies = new WeakMap<object, unknown>()

  constructor(private readonly storyId: string) {}

  receive(args: Args): void {
    const [before, now] = [this.received, (this.received = { ...toRaw(args) })]
    for (const name of Object.keys({ ...before, ...now })) {
      const value = now[name]
      if (name in before === name in now && Object.is(before[name], value)) continue
      const sent = this.sent.get(name) ?? []
      const echo = sent.findIndex((it) => Object.is(it, value))
      // Ignore the echo of our own write: the story may hold a newer value by now, as while the reader types.
      sent.splice(0, echo + 1 || sent.length)
      if (echo >= 0) continue
      this.settled[name] = value
      if (name in now) this.values[name] = copyData(value, this.copies)
      else delete this.values[name]
    }
  }

  /** Starts a watcher. Call it in a component's setup, so that the watcher ends with the component. */
  sendWrites(): void {
    this.restoreCollections()
    const onReset = ({ storyId, argNames }: { storyId: string; argNames?: string[] }) => {
      if (storyId === this.storyId) this.restoreCollections(argNames)
    }
    channel()?.on('resetStoryArgs', onReset)
    onScopeDispose(() => channel()?.off('resetStoryArgs', onReset))

    watch(this.values, () => {
      const values = toRaw(this.values)
      const updatedArgs: Args = {}
      for (const name of Object.keys({ ...this.settled, ...values })) {
        if (isSameButForCollections(values[name], this.settled[name])) continue
        this.settled[name] = updatedArgs[name] = copyData(values[name])
        this.sent.set(name, [...(this.sent.get(name) ?? []), updatedArgs[name]])
      }
      if (Object.keys(updatedArgs).length > 0)
        channel()?.emit('updateStoryArgs', { storyId: this.storyId, updatedArgs })
    })
  }

  /** Controls cannot show a map, a set or a date that has been changed in place, so Storybook is not told, and we undo it. */
  private restoreCollections(names = Object.keys(this.settled)): void {
    for (const name of names) {
      const [now, settled] = [toRaw(this.values)[name], this.settled[name]]
      if (!isSameData(now, settled)) this.values[name] = copyData(settled, this.copies)
    }
  }
}
