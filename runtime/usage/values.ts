import { isName, isPrimitive, primitiveCode } from '../../contract/literal-code'
import { escapeCode } from '../../contract/markup-code'
import { reactiveNodeOf, type Code, type ValueHole, type ValueRead } from '../../contract/usage-plan'
import { delimitersOf } from '../../contract/vue-options'
import { becomesProxy, createArgState, pathOf, valueAt, type Findings, type Known } from './arg-state'
import { declaredType } from './declared-type'
import type { PrintInput } from './print-input'
import type { PrintedScript } from './printed-script'
import { createValueCode, EMPTY_FUNCTION, hintOf } from './value-code'

/** An object whose code is longer gets a name. */
const INLINE_WIDTH = 48
const PATH = /^[\w$.]+(\[\d+])?$/

/** A read that gives a value which the printer has worked out. */
export const constantRead = (value: unknown): ValueRead => ({ path: ['value'], or: value })

export type Values = ReturnType<typeof createValues>

/**
 * Fills the holes of a plan. A short value goes inline, as in `:size="2"`. A long or changing one is declared,
 * as in `const open = ref(true)`.
 */
export function createValues(
  input: PrintInput,
  script: PrintedScript,
  print: (code: Code) => string,
  findings: Findings,
) {
  const { plan } = input
  const { assigned, handedOn } = findings
  const state = createArgState(input, findings)
  const { rootOf, isState, known } = state
  const { codeOf, rootCode, writtenCode, hasOwnCode, isKept, isEmptyFunction } = createValueCode(
    input,
    script,
    print,
    state,
    findings,
  )

  /** `[value]` if a read can be printed as a constant. `[]` if it can change, or the script has a name for it. */
  function constantOf(read: ValueRead): Known {
    const value = known(read)
    return isState(read) || (value.length > 0 && hasOwnCode(read, value[0])) ? [] : value
  }

  /** The type for a declaration of a read's value. A name of the script has its own. */
  function typeOf(read: ValueRead, code: string): string {
    const value = rootOf(read)
    if (!plan.isTyped || isKept(read) || (!isPrimitive(value) && PATH.test(code))) return ''
    if (isPrimitive(value) && code !== primitiveCode(value)) return ''
    const arg = read.path[0] === 'args' ? (read.path[1] ?? '') : ''
    return declaredType(value, handedOn.has(pathOf(read)) ? arg : undefined, input, script)
  }

  function refCode(code: string, type = '') {
    return `${script.use(plan.ref!)}${type && `<${type}>`}(${code})`
  }

  /** The name of the state that stands for a read's root. */
  function stateName(read: ValueRead, place: ValueHole['in']): string {
    const [value, hint] = [rootOf(read), hintOf(read)]
    const isAssigned = assigned.has(pathOf(read))
    if (plan.propsObject && !isAssigned && read.path[0] === 'args' && isName(read.path[1] ?? 'all'))
      return [script.use(plan.propsObject), ...read.path.slice(1)].join('.')
    const own = isPrimitive(value) ? undefined : script.ownName(value)
    const inPlace = own && !isAssigned ? plan.names.indexOf(reactiveNodeOf(own)) : -1
    if (inPlace >= 0) return (script.keep(inPlace), rootCode(read))
    const name = script.declare(pathOf(read), own === hint ? `reactive-${hint}` : hint, () => {
      const code = value === undefined ? '' : (writtenCode(read) ?? rootCode(read))
      return refCode(code, typeOf(read, code))
    })
    return place === 'setup' ? `${name}.value` : name
  }

  /** A name that Vue does not take for a constant, so that it sets the binding on every render. */
  function liveName(read: ValueRead): string {
    const hole: ValueHole = { value: read, in: 'attribute', as: 'whole' }
    const constant = constantOf(read)
    if (!plan.ref || constant.length === 0 || !isPrimitive(constant[0])) return expression(hole)
    const code = primitiveCode(constant[0])
    return script.declare(`live ${code}`, read.keys?.at(-1) ?? hintOf(read), () => refCode(code))
  }

  /** A value that stands in for a prop in the script of an SFC. */
  function propCode(read: ValueRead, as: ValueHole['as']): string {
    const value = rootOf(read)
    if (as === 'whole' && value === undefined) return ''
    const code = rootCode(read, true)
    if (as === 'operand') return /^[-\d{]/.test(code) ? `(${code})` : code
    if (as === 'whole' || !read.path[1] || !plan.reactive || !becomesProxy(value)) return code
    return `${script.use(plan.reactive)}(${code})`
  }

  /** The code that fills a hole: a literal where one fits, or else a name. */
  function expression({ value: read, in: place, as, shares }: ValueHole): string {
    const { keys, tail = '' } = read
    if (place === 'script') return escapeCode(propCode(read, as), place)
    state.noteUse(read)
    if (shares && becomesProxy(valueAt(rootOf(shares), shares.keys))) state.noteUse(shares)
    if (isState(read)) return stateName(read, place) + tail
    if (as === 'whole' && read.isListener && isEmptyFunction(read)) return EMPTY_FUNCTION
    const constant = constantOf(read)
    const [value] = constant
    const isSimple = constant.length > 0 && isPrimitive(value)
    const code = isSimple ? primitiveCode(value) : rootCode(read)
    if (!isSimple && PATH.test(code) && as !== 'name') return code + tail
    // Vue hoists a literal out of the render function, but would run `new …` or a RegExp on each render.
    const fits = isSimple
      ? value != null || as !== 'operand'
      : as === 'whole' && !keys && code.length <= INLINE_WIDTH && !/^\/|new /.test(code)
    if (as === 'name' || (!fits && plan.ref)) {
      if (!isSimple) return script.declare(pathOf(read), hintOf(read), () => code, typeOf(read, code)) + tail
      const type = plan.isTyped && value == null ? 'any' : ''
      return script.declare(pathOf(read) + tail + code, keys?.at(-1) ?? hintOf(read), () => code, type)
    }
    const needsParentheses = isSimple ? as === 'operand' && /^[-\d]/.test(code) : as !== 'whole' || keys
    return escapeCode(
      needsParentheses ? `(${code})${isSimple ? '' : tail}` : code,
      place,
      delimitersOf(plan.vue),
    )
  }

  /** The value of `Tone.Info`, if the file uses `Tone` as an enum. */
  function enumValue(name: string, key: string): Known {
    const isEnum = Object.values(plan.enums ?? {}).includes(name)
    const value = isEnum ? valueAt(input.bindings, [name, key]) : undefined
    return value !== undefined && isPrimitive(value) ? [value] : []
  }

  return { assigned, codeOf, constantOf, enumValue, expression, isEmptyFunction, known, liveName, rootOf }
}
