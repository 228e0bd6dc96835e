import type { StrictArgTypes } from 'storybook/internal/types'
import { camelize, type Component } from 'vue'
import type { Docgen, Member } from '../../contract/docgen'
import { modifiersOf } from '../../contract/public-names'
import { shapeOf } from '../render/component-shape'
import type { Prop } from '../render/prop'
import { docgenOf } from '../storybook/docgen'
import { optionsOf } from '../storybook/vue-internals'

/** The renderer's `docs.extractArgTypes`, which turns a component's `__docgenInfo` into the rows of a table. */
export type ExtractRows = (component: unknown) => StrictArgTypes | null

export interface ComponentRows {
  rows: StrictArgTypes
  /** What is known of each prop, by its row's name. */
  props: Map<string, Member>
}

/** An event or a slot has no row where a prop has its name. */
interface OtherMembers {
  events: string[]
  slots: string[]
}

/** The table of a component: what docgen found, and the props and events that only the running component shows. */
export function rowsOf(component: Component, extract: ExtractRows): ComponentRows & OtherMembers {
  const docgen = docgenOf(optionsOf(component)) ?? {}
  // vue-docgen-api takes the code in `<slot :name="…">` for a slot's name.
  const slots = docgen.slots?.filter(({ bindings }) => !bindings?.some(({ name }) => name === 'name'))
  const documented = extract({ __docgenInfo: { ...docgen, slots } }) ?? {}
  // Storybook would call the type of a slot with no props "other".
  for (const { table } of Object.values(documented))
    if (table?.category === 'slots') table.type ??= { summary: 'content' }

  const running = runningDocgen(component)
  const known = new Set([...namesOf(docgen.props), ...(docgen.ignoredProps ?? []).map(camelize)])
  const isNew = ({ name }: Member) => !known.has(name)
  // Docgen leaves out an event that is marked `@ignore`, so the running component's events count only if it has none.
  const added = [{ props: running.props.filter(isNew) }, { events: docgen.events?.[0] ? [] : running.events }]

  const props = new Map(running.props.map((prop) => [prop.name, prop]))
  for (const prop of docgen.props ?? []) props.set(prop.name, { ...props.get(camelize(prop.name)), ...prop })
  // Where names collide, a prop has the row. The first spread only sets the order.
  const [addedProps, addedEvents] = added.map((__docgenInfo) => extract({ __docgenInfo }))
  const rows = { ...documented, ...addedEvents, ...documented, ...addedProps }
  const events = docgen.events?.[0] ? docgen.events : running.events
  return { rows, props, events: events.map(({ name }) => name), slots: slots?.map(({ name }) => name) ?? [] }
}

const namesOf = (members: Member[] = []) => members.map(({ name }) => camelize(name))

function runningDocgen(component: Component): Required<Pick<Docgen, 'props' | 'events'>> {
  const { props, events, models } = shapeOf(component)
  // `defineModel()` adds a prop for the modifiers of each model.
  const modifiers = models.map(modifiersOf)
  return {
    props: [...props].flatMap(([name, prop]) => (modifiers.includes(name) ? [] : runningProp(name, prop))),
    events: [...new Set(events)].map((name) => ({ name })),
  }
}

function runningProp(name: string, { types, required, default: preset }: Prop): Member {
  const kinds = types.flatMap((it) => (typeof it === 'function' ? it.name : []))
  const hasPlainDefault = preset !== undefined && Object(preset) !== preset
  return {
    name,
    required,
    kinds,
    type: { name: kinds.map((kind) => kind.toLowerCase()).join('|') || 'unknown' },
    ...(hasPlainDefault && {
      defaultValue: { value: typeof preset === 'string' ? `'${preset}'` : String(preset) },
    }),
  }
}
