import type { StrictArgTypes } from 'storybook/internal/types'
import { camelize, capitalize, type Component } from 'vue'
import type { ComponentHints, ComponentImport, ComponentMembers, MemberHint } from '../../contract/editing'
import type { ImportTable } from '../../contract/import-table'
import { relativeTo } from '../../contract/relative-path'
import { rowsOf, type ExtractRows } from '../controls/component-rows'
import { isOptionsObject, isVueTag, latestVersionOf, sourceOf } from '../render/component-identity'
import { hintsIn } from '../render/enhancer-hints'
import type { ShownStory } from '../storybook/preview-state'
import { argTypesOf } from '../storybook/story-arg-types'
import { globalsIn } from '../storybook/vue-internals'
import { offeredEntries } from './offered-modules'

/** The components that an edit of a story can use, by their names in Pascal case. */
export function hintsFor(
  { context, rendered }: ShownStory,
  tables: ImportTable[],
): Record<string, ComponentHints> {
  const extract: ExtractRows = context.parameters.docs?.extractArgTypes ?? (() => ({}))
  const own = hintsIn(context.parameters)?.component ?? context.component
  const hints: Record<string, ComponentHints> = {}
  // The first mention of a name counts. With `packageImports`, that is the import which Usage shows.
  function add(name: string, value: unknown, source?: ComponentImport): void {
    if (!name || name.startsWith('VueSfc') || !isVueTag(value)) return
    const members = () => describe(latestVersionOf(value), extract, value === own ? argTypesOf(context) : {})
    hints[capitalize(camelize(name))] ??= { import: source, members }
  }

  for (const { path, entries } of tables) {
    for (const [from, imported = '', local = '', value] of entries)
      if (isOptionsObject(value) || /^[A-Z]/.test(local))
        add(local, value, { from: relativeTo(tables[0]!.path, path, from), imported, local })
  }
  const registered = { ...globalsIn(context), ...Object(rendered).components }
  for (const [name, value] of Object.entries(registered)) add(name, value)
  for (const [from, , , module] of offeredEntries()) {
    for (const [imported, value] of Object.entries(module as object)) {
      const local = imported === 'default' ? nameOfModule(from) : imported
      if (/^[A-Z][\w$]*$/.test(local)) add(local, value, { from, imported, local })
    }
  }
  return hints
}

/** `@acme/ui/date-picker.vue` gives `DatePicker`. */
const nameOfModule = (from: string) => capitalize(camelize(from.replace(/^.*\/|\.\w+$/g, '')))

/** `argTypes` are the story's, which may add options and descriptions, and also args that the component does not take. */
function describe(component: Component, extract: ExtractRows, argTypes: StrictArgTypes): ComponentMembers {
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
