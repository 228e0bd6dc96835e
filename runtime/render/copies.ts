import { toRaw } from 'vue'
import { copyData, isSameData } from './plain-data'

/** The data of one mount. Each object has one copy in it, so two names for one object stay two names for one object. */
export class Copies {
  /** Whether any object stands for itself. A write to that one changes what Storybook holds too. */
  keepsAny = false
  private readonly copies = new WeakMap<object, object>()
  private readonly originals = new WeakMap<object, object>()

  private readonly note = (original: object, copy: object) => {
    this.copies.set(original, copy)
    this.originals.set(copy, original)
  }

  /** Lets an object stand for itself. */
  keep(object: object): void {
    this.note(object, object)
    this.keepsAny = true
  }

  /** A constant of the script stays frozen if it is, and holds the `shared` objects themselves. */
  ofConstant<T>(value: T, shared: Set<object>): T {
    const known = (it: object) => (shared.has(it) ? it : this.copies.get(it))
    return copyData(value, { known, onCopy: this.note, staysFrozen: true })
  }

  ofArg<T>(value: T): T {
    return copyData(value, { known: (it) => this.copies.get(it), onCopy: this.note })
  }

  /** For a value that Storybook sends later, as on Reset. An object whose copy the story has changed gets a new one. */
  ofNewArg<T>(value: T): T {
    return copyData(value, { known: (it) => unchanged(this.copies.get(it), it), onCopy: this.note })
  }

  /** What Storybook should hold for an arg that the story has written. It has the original of each unchanged object. */
  forStorybook<T>(value: T): T {
    return copyData(value, { known: (it) => unchanged(this.originals.get(toRaw(it)), it) })
  }
}

const unchanged = (twin: object | undefined, of: object) => (twin && isSameData(twin, of) ? twin : undefined)
