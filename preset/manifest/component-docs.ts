import type { SBType, StrictArgTypes, StrictInputType } from 'storybook/internal/types'
import { dottedName } from '../../compiler/model/facts'
import type { LazyValue } from '../../compiler/js/static-value'
import { tagsOf, type Docgen, type Member } from '../../contract/docgen'
import { describeDefinition } from '../../host/docgen/describe-definition'
import { splitDocComment } from '../../host/docgen/doc-comments'
import { apiDescription, tagText, typeOfEvent, typeOfProp, typeOfSlot } from './api-description'
import type { ComponentDocs, Entry } from './payloads'
import type { StaticFile, Title } from './static-file'

/** The name by which a story file knows a component, or else the last part of the title. */
export const componentName = (component: LazyValue | undefined, title: string) =>
  (component && dottedName(component.node)) ?? title.split('/').at(-1)!.replace(/\s+/g, '')

/** A doc comment's text and tags, in the shape that the manifest has for them. */
export function splitComment(comment: string | undefined, { description, tags }: Docgen = {}) {
  const own = comment ? splitDocComment(comment) : undefined
  const jsDocTags: Record<string, string[]> = {}
  for (const tag of [...tagsOf({ tags }), ...(own?.tags ?? [])])
    (jsDocTags[tag.title] ??= []).push(tagText(tag))
  return {
    description: (own?.description || description)?.trim(),
    summary: jsDocTags.summary?.at(-1),
    jsDocTags,
  }
}

/** What our own docgen knows of a title's component. */
export async function componentDocs(file: StaticFile, title: Title, entry: Entry): Promise<ComponentDocs> {
  const docs = await docsOf(file, entry, title.component, title.comment)
  for (const [key, component] of title.subcomponents)
    (docs.subcomponents ??= {})[key] = await docsOf(file, entry, component)
  return withStoryComponents(docs, file, title, entry)
}

/** Adds the components that single stories name. They get no `argTypes`, which would show in the Controls of all. */
export async function withStoryComponents<Docs extends ComponentDocs>(
  docs: Docs,
  file: StaticFile,
  title: Title,
  entry: Entry,
): Promise<Docs> {
  const others = new Map(title.storyComponents.map((it) => [componentName(it, entry.title), it]))
  if (title.component) others.delete(docs.name)
  const described = await Promise.all([...others.values()].map((it) => docsOf(file, entry, it)))
  const parts = [docs, ...described].flatMap(({ apiDescription }) => apiDescription ?? [])
  return { ...docs, apiDescription: parts.join('\n\n') || undefined }
}

async function docsOf(
  { project, module }: StaticFile,
  entry: Entry,
  component?: LazyValue,
  comment?: string,
): Promise<ComponentDocs> {
  const docgen = component && (await describeDefinition(project, module.definitionOf(component)))
  const name = componentName(component, entry.title)
  const docs = { name, path: entry.importPath, ...splitComment(comment, docgen), renderer: 'vue3' }
  if (docgen) return { ...docs, argTypes: argTypesOf(docgen), apiDescription: apiDescription(name, docgen) }
  const message = `${name} is not an SFC or an object of options in this project, so its props are unknown.`
  return component ? { ...docs, error: { name: 'No docgen found', message } } : docs
}

function argTypesOf({ props = [], events = [], slots = [] }: Docgen): StrictArgTypes {
  function row(member: Member, category: string, summary: string): StrictInputType {
    const { name, description, required = false, defaultValue } = member
    const type = category === 'props' ? controlType(summary) : undefined
    return {
      name,
      description,
      type: { ...(type ?? { name: 'other', value: summary }), required },
      table: { category, type: { summary }, defaultValue: defaultValue && { summary: defaultValue.value } },
      ...(category === 'events' && { control: { disable: true } }),
    }
  }
  const rows = [
    ...props.map((prop) => row(prop, 'props', typeOfProp(prop))),
    ...events.map((event) => row(event, 'events', typeOfEvent(event))),
    ...slots.map((slot) => row(slot, 'slots', typeOfSlot(slot))),
  ]
  // Where names collide, the first row counts.
  return Object.fromEntries(rows.map(({ name }) => [name, rows.find((it) => it.name === name)!]))
}

function controlType(type: string): SBType | undefined {
  if (type === 'string' || type === 'number' || type === 'boolean') return { name: type }
  const parts = type.split(' | ')
  if (parts.every((part) => /^("[^"\\]*"|-?\d+(\.\d+)?)$/.test(part)))
    return { name: 'enum', value: parts.map((part) => JSON.parse(part)) }
}
