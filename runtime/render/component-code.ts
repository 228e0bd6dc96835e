// What a component's own code shows of the events and slots that it does not declare.
import { isPlainObject } from '@vue/shared'
import { camelize } from 'vue'

interface Updates {
  /** Such as `update:open`, in camel case. */
  events: string[]
  /** Whether the code may emit others, whose names it computes or leaves to a composable. */
  isOpen: boolean
}

const found = new WeakMap<object, Updates>()

/** The text of a component's functions and template. Three levels reach `computed: { open: { set() {} } }`. */
function sourceTextsIn(value: unknown, depth = 3): string[] {
  if (typeof value === 'function') return [String(value)]
  if (!isPlainObject(value) || depth === 0) return []
  return Object.entries(value).flatMap(([key, member]) => {
    if (key === 'template' && typeof member === 'string') return [member]
    return /^(components|props|__)/.test(key) ? [] : sourceTextsIn(member, depth - 1)
  })
}

/** The `update:` events that a component's own code names. `parts` are its options, mixins and base. */
export function updatesInCode(component: object, parts: object[]): Updates {
  if (!found.has(component)) {
    const code = parts.flatMap((part) => sourceTextsIn(part)).join('\n')
    const events = Array.from(code.matchAll(/['"`](update:[\w-]+)\\?['"`]/g), ([, name]) => camelize(name!))
    const computesName = /update:(\$\{|['"])/.test(code)
    const namesNone = events.length === 0 && /\bemit\b/.test(code) && !/\bemit\(\s*\\?['"`]/.test(code)
    found.set(component, { events, isOpen: computesName || namesNone })
  }
  return found.get(component)!
}

/** Whether the code of a component may render a slot: it names that one, or computes the names of its slots. */
export function mayRenderSlot(parts: object[], name: string): boolean {
  const code = parts.flatMap((part) => sourceTextsIn(part)).join('\n')
  const named = Array.from(
    code.matchAll(/slots(?:,\s*|\[)(['"`])([\w:.-]+)\1|slots\??\.(\w+)|<slot[^>]* name="([^"]+)/gi),
  )
  return named.some((it) => it.slice(2).includes(name)) || /\$slots(,\s*|\[)(?!(['"`])[\w:.-]+\2)/.test(code)
}

/** Whether the code of a component reads an attribute by its name, as in `v-if="$attrs.next"`. */
export function readsAttribute(parts: object[], name: string): boolean {
  const code = parts.flatMap((part) => sourceTextsIn(part)).join('\n')
  return Array.from(code.matchAll(/attrs(?:\??\.|\[['"`])([\w$:-]+)/gi), (it) => it[1]).includes(name)
}
