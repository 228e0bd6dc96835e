// What a module with stories must hand to the runtime itself, since only a run has it. Nothing here plans Usage.
import type { Node } from '@babel/types'
import type { ComponentObject, Rendered } from '../formats/csf/component-object'
import type { CsfModule } from '../formats/csf/module'
import { builtUnits, markedObjects, type ModuleKind } from '../formats/csf/rendered-objects'
import { renderFunctionAround } from '../formats/csf/surroundings'
import { keyOf } from '../js/parse-script'
import { referencesIn } from '../js/references'
import { parameterNames } from '../js/renaming'
import { namesInPattern } from '../js/top-level'
import { LiveReads } from '../sfc/live-reads'

export interface CsfMarks {
  /** In the order of the plan's `objects`, each with the code of its `capture` function's result. */
  objects: { object: Rendered; capture: string }[]
  /** The top-level names that live code reads. The plan says which of them Usage can print. */
  bindings: string[]
  reads: LiveReads
}

/** Of a helper, this is for `only` one object, as its plan is. */
export function csfMarks(module: CsfModule, kind: ModuleKind, only?: ComponentObject): CsfMarks {
  const { scripts } = module
  const reads = new LiveReads(module, { units: builtUnits(module, only) })
  // A `const enum` has no value to read.
  const isValue = (name: string) => scripts.binds(name) && !Object(scripts.declarations.get(name)?.node).const
  // A page's own constants stay out, since what a function there reads decides how its stories share state.
  const bindings = reads.names.filter(
    (name) => isValue(name) && (kind !== 'page' || scripts.imports.has(name)),
  )
  const objects = only ? [only] : markedObjects(module, kind)
  return { objects: objects.map((object) => ({ object, capture: captureCode(object) })), bindings, reads }
}

/**
 * The code that reads the args, and the other parameters which the functions around an object use.
 *
 *     (tone) => (args) => ({ setup: () => ({ tone }), template })   gives   { args: args, values: { tone } }
 */
function captureCode(object: Rendered): string {
  const first = renderFunctionAround(object)?.params[0]
  const args = first?.type === 'AssignmentPattern' ? first.left : first
  const ofArgs = args ? namesInPattern(args) : []
  const values = object.ancestors.flatMap((outer) => {
    const parameters = parameterNames(outer).filter((name) => !ofArgs.includes(name))
    if (parameters.length === 0) return []
    const read = referencesIn(Object(outer).body, true).filter(
      (it) => !it.ancestors.includes(object.template!),
    )
    return parameters.filter((name) => read.some((it) => it.name === name && it.node !== object.template))
  })
  const members = [
    args && `args: ${patternAsValue(args)}`,
    values[0] && `values: { ${[...new Set(values)].join(', ')} }`,
  ]
  return `{ ${members.filter(Boolean).join(', ')} }`
}

/** `{ label, size: n = 2, ...rest }` gives `{ "label": label, "size": n, ...rest }`. */
function patternAsValue(pattern: Node): string {
  if (pattern.type !== 'ObjectPattern') return namesInPattern(pattern)[0]!
  const members = pattern.properties.map((it) =>
    it.type === 'RestElement'
      ? `...${namesInPattern(it)[0]}`
      : `${JSON.stringify(keyOf(it))}: ${namesInPattern(it.value)[0]}`,
  )
  return `{ ${members.join(', ')} }`
}
