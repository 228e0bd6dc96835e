import { union, type ArgsShape, type ArgsShapeReader } from './args-shape'
import type { GeneratedCode } from './generated-code'
import { scopeProp } from './scope-prop'
import type { ScriptBlocks } from './scripts'
import { StateOwners } from './state-types'
import type { StoryTag } from './story-tags'

/** Adds each tag's shape to its props, where the tag's generic type reads it. */
export function typeTags(code: GeneratedCode, scripts: ScriptBlocks, tags: StoryTag[]): void {
  // Volar maps the props' opening brace to the tag's name, to report a missing prop there.
  const braceOf = ({ offset }: StoryTag) =>
    code.positionsOf('template', offset + '<'.length).find((at) => code.text[at] === '{')
  const owners = new StateOwners(code, scripts)

  for (const tag of tags) {
    const { shape, parent } = tag
    const brace = braceOf(tag)
    if (brace === undefined) continue
    const parentBrace = parent && parent.shape.setup === shape.setup ? braceOf(parent) : undefined
    const owner = parentBrace === undefined ? owners.ofSetupInScript(shape) : owners.ofTagAt(parentBrace)
    code.insert(brace + 1, scopeProp(code, shape, owner))
  }
}

/** Fills in the type arguments that `defineMeta` and `defineArgs` were not given: the component and the extra args. */
export function typeMacros(
  code: GeneratedCode,
  scripts: ScriptBlocks,
  reader: ArgsShapeReader,
  file: ArgsShape,
  tags: StoryTag[],
): void {
  // An assigned value can be passed to any tag, so a name that any of them declares is allowed.
  const declaredAnywhere = [file, ...tags.map(({ shape }) => shape)].flatMap(({ declared }) => declared)

  for (const { name, call, block, isBare } of scripts.macroCalls) {
    if (name !== 'defineMeta' && name !== 'defineArgs') continue
    const own = name === 'defineMeta' ? reader.field('meta', call) : undefined
    const extra = union([...(isBare ? file.declared : declaredAnywhere), ...(own?.declared ?? [])])
    const component = own?.component ?? (isBare ? file.component : undefined)
    const insert = (offset: number, text: string) => {
      for (const position of code.positionsOf(block, offset)) code.insert(position, text)
    }
    if (call.typeArguments?.length === 1) insert(call.typeArguments[0]!.end, `, ${extra}`)
    else if (!call.typeArguments && component) insert(call.expression.end, `<${component}, ${extra}>`)
  }
}
