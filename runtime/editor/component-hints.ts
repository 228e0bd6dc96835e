import type { StrictArgTypes } from 'storybook/internal/types'
import { camelize, capitalize, type Component } from 'vue'
import type { ComponentHints, MemberHint } from '../../contract/editing'
import type { ImportTable } from '../../contract/import-table'
import { rowsOf, type ExtractRows } from '../controls/component-rows'
import { isOptionsObject, latestVersionOf, sourceOf } from '../render/component-identity'
import { hintsIn } from '../render/enhancer-hints'
import type { ShownStory } from '../storybook/preview-state'
import { argTypesOf } from '../storybook/story-arg-types'
import { componentsRegisteredIn } from '../storybook/vue-internals'

/** The components that an edit of a story can use, by their names in Pascal case. */
export function hintsFor(
  { context, rendered }: ShownStory,
  tables: ImportTable[],
): Record<string, ComponentHints> {
  const named = [
    ...Object.entries(componentsRegisteredIn(context.canvasElement)),
    ...tables.flatMap(({ entries }) => entries.map(([, , local = '', value]) => [local, value] as const)),
    ...Object.entries(Object(rendered).components ?? {}),
  ]
  const extract: ExtractRows = context.parameters.docs?.extractArgTypes ?? (() => ({}))
  const own = hintsIn(context.parameters)?.component ?? context.component
  const hints = named
    .filter(([name, value]) => name && !name.startsWith('VueSfc') && isOptionsObject(value))
    .map(([name, value]) => [
      capitalize(camelize(name)),
      describe(latestVersionOf(value as Component), extract, value === own ? argTypesOf(context) : {}),
    ])
  return Object.fromEntries(hints)
}

/** `argTypes` are the story's, which may add options and descriptions, and also args that the component does not take. */
function describe(component: Component, extract: ExtractRows, argTypes: StrictArgTypes): ComponentHints {
  const { rows, props, events, slots } = rowsOf(component, extract)
  const inCategory = (category: string) =>
    Object.keys(argTypes).filter((name) => argTypes[name]!.table?.category === category)

  function hintsOf(category: string, names: Iterable<string>): MemberHint[] {
    const byCamelName = new Map([...inCategory(category), ...names].map((name) => [camelize(name), name]))
    return [...byCamelName.values()].map((name) => {
      const { description, type, table, options } = { ...rows[name], ...argTypes[name] }
      const prop = category === 'props' ? props.get(name) : undefined
      const isBoolean = type?.name === 'boolean' || prop?.kinds?.join() === 'Boolean'
      const summary = table?.type?.summary ?? prop?.type?.name
      const listed = options ?? (type?.name === 'enum' ? type.value : (prop?.values ?? textsIn(summary)))
      return {
        name,
        description: description ?? prop?.description,
        type: summary,
        values: isBoolean ? [true, false] : Array.isArray(listed) ? [...listed] : undefined,
      }
    })
  }
  return {
    props: hintsOf('props', props.keys()),
    events: hintsOf('events', events),
    slots: hintsOf('slots', [...slots, ...(sourceOf(component)?.slots ?? [])]),
  }
}

/** The members of a type such as `"red" | "gold"`. Storybook 8.6 does not list those as options. */
function textsIn(type = ''): string[] | undefined {
  const texts = type.split('|').flatMap((member) => /^(["'])(.*)\1$/.exec(member.trim())?.[2] ?? [])
  return texts.length > 0 ? texts : undefined
}
