import { isObject } from '@vue/shared'
import { onMounted, onScopeDispose, reactive, toRaw, watch } from 'vue'
import { channel } from '../storybook/preview-globals'
import type { Copies } from './copies'
import { copyData, isSameButForCollections, isSameData } from './plain-data'
import type { Args } from './render-context'

/** A mounted story's own copy of its args. Storybook's changes come in, and the story's writes go out to Controls. */
export class LiveArgs {
  readonly values: Args = reactive({})
  private received: Args = {}
  /** The last value of each arg that both Storybook and the story know. */
  private readonly settled: Args = {}
  /** Writes that Storybook has yet to hand back, by arg. */
  private readonly sent = new Map<string, unknown[]>()
  /** The last value of each arg that was no write of the story's. */
  private readonly given: Args = {}
  /** The args that the story has changed in place while it mounted. */
  private changedAtStart: string[] = []
  copies: Copies
  /** A decorator may show its story twice. */
  private mounts = 0
  /** `new` until a story is mounted with the copies, and `spent` once none is any more. */
  private phase: 'new' | 'mounted' | 'spent' = 'new'

  constructor(
    private readonly storyId: string,
    private readonly startCopies: () => Copies,
    /** Takes the story's writes in place of Controls, and never hands them back. */
    private readonly keepWrites?: (updatedArgs: Args) => void,
  ) {
    this.copies = startCopies()
  }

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
      if (name in now) this.take(name)
      else for (const it of [this.values, this.settled]) delete it[name]
    }
  }

  private take(name: string): void {
    const { copies, phase } = this
    const value = (this.given[name] = this.received[name])
    const own = phase === 'mounted' ? copies.ofNewArg(value) : copies.ofArg(value)
    this.settled[name] = copies.keepsAny ? copyData(own) : value
    this.values[name] = own
  }

  /** Call it in the setup of the story's component. Its watcher ends with that component. */
  mount(hasSetup: boolean): void {
    // The script runs anew after a remount, so its data, and with that the args, are copied anew.
    if (this.phase === 'spent') {
      this.copies = this.startCopies()
      this.sent.clear()
      for (const name of Object.keys(this.values)) delete this.values[name]
      for (const name of Object.keys(this.settled)) delete this.settled[name]
      for (const name of Object.keys(this.received)) this.take(name)
    }
    this.phase = 'mounted'
    this.mounts++
    onScopeDispose(() => {
      if (--this.mounts === 0) this.phase = 'spent'
    })
    this.sendWrites()
    const objects = Object.entries(toRaw(this.values)).filter(([, value]) => isObject(value))
    if (hasSetup)
      onMounted(
        () =>
          (this.changedAtStart = objects.flatMap(([name, value]) =>
            isSameData(value, this.given[name]) ? [] : name,
          )),
      )
  }

  /** Usage repeats a story's setup, so it starts from these values. Otherwise `args.rows.push(row)` would count twice. */
  beforeSetup(args: Args): Args {
    return { ...args, ...Object.fromEntries(this.changedAtStart.map((name) => [name, this.given[name]])) }
  }

  private sendWrites(): void {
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
        this.settled[name] = copyData(values[name])
        updatedArgs[name] = this.copies.forStorybook(values[name])
        if (!this.keepWrites) this.sent.set(name, [...(this.sent.get(name) ?? []), updatedArgs[name]])
      }
      if (Object.keys(updatedArgs).length === 0) return
      if (this.keepWrites) this.keepWrites(updatedArgs)
      else channel()?.emit('updateStoryArgs', { storyId: this.storyId, updatedArgs })
    })
  }

  /** Controls cannot show a map, a set or a date that has been changed in place, so Storybook is not told, and we undo it. */
  private restoreCollections(names = Object.keys(this.settled)): void {
    for (const name of names) {
      if (!isSameData(toRaw(this.values)[name], this.settled[name])) this.take(name)
    }
  }
}
