import { includeConditionalArg } from 'storybook/internal/csf'
import { VALUE_FIELD } from '../../contract/generated-names'
import { refuse } from '../../contract/refusal'
import { SFC_RENDER } from '../../contract/static-usage'
import type { Layer } from '../../contract/story-data'
import { UnknownValue } from '../../contract/unknown-value'
import { isComponent } from '../render/component-identity'
import { applyArgMappings } from '../render/matrix'
import type { Context } from '../render/render-context'
import { mergeFields } from '../story-file/merge-fields'
import { MOUNTS_OTHER } from '../usage'

export const UNKNOWN_COMPONENT = 'Its component’s props cannot be read without running it.'

const isUnknown = (value: unknown) => value instanceof UnknownValue

const holdsUnknown = (value: unknown): boolean =>
  isUnknown(value) || (typeof value === 'object' && Object.values(value ?? {}).some(holdsUnknown))

const cannotRead = (what: string) => refuse(`${what} cannot be read without running the file.`)

/** Refuses a layer of fields unless those that decide Usage are known. The value of a single arg need not be. */
export function knownLayer(layer: Layer): Layer {
  // On a page, a story whose body is JavaScript has that body's value in place of fields.
  const [value = layer] = (layer?.[VALUE_FIELD] ?? []) as Layer[]
  if (isUnknown(value)) cannotRead('Its fields')
  if (value?.render === SFC_RENDER) return knownLayer({ ...value, render: undefined })
  if (value !== layer)
    return {
      [VALUE_FIELD]: [typeof value === 'object' && !isComponent(value) ? knownLayer(value) : value, {}],
    }
  const { parameters, ...fields } = Object(layer) as Layer
  if (Object(fields.play).mountsOther) refuse(MOUNTS_OTHER)
  for (const name of ['args', 'argTypes', 'matrix']) if (isUnknown(fields[name])) cannotRead(`Its ${name}`)
  if (Object.values(fields.matrix ?? {}).some(isUnknown)) cannotRead('Its matrix')
  return isUnknown(parameters) ? fields : { ...fields, parameters }
}

/**
 * The context that Storybook gives a story at first, as far as Usage reads it. Its args have been through the `mapping`
 * and the `if` of their argTypes. `layers` are the annotations of the project, the meta and the story.
 */
export function initialContext(layers: Layer[]): Context {
  const { args: written, argTypes, parameters } = mergeFields(layers)
  for (const name of Object.keys(written)) {
    const { mapping, if: condition } = argTypes[name] ?? {}
    const isDecidedLater =
      layers.some((layer) => isUnknown(Object(layer.argTypes)[name])) ||
      (mapping && (isUnknown(mapping) || holdsUnknown(written[name]))) ||
      (condition && (!('arg' in condition) || holdsUnknown([condition, written[condition.arg]])))
    if (isDecidedLater) cannotRead(`What its argTypes make of “${name}”`)
  }
  // Storybook gives each argType with an `action` a spy, if that arg is not set.
  const actions = Object.keys(argTypes)
    .filter((name) => argTypes[name]?.action && !(name in written) && !parameters.actions?.disable)
    .map((name) => [name, Object.assign(() => {}, { isAction: true })])
  const mapped = applyArgMappings({ ...written, ...Object.fromEntries(actions) }, { argTypes } as Context)
  const given = Object.entries(mapped).filter(([name]) =>
    includeConditionalArg(argTypes[name] ?? {}, mapped, {}),
  )
  // The parameters that Storybook and its addons add are missing here, so only our own are passed on.
  const ours = { vueSfc: parameters.vueSfc }
  return { args: Object.fromEntries(given), argTypes, parameters: ours } as unknown as Context
}
