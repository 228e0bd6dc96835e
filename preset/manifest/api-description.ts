import { tagsOf, type Docgen, type Member } from '../../contract/docgen'
import { keyCode } from '../../contract/literal-code'

/** The text of a tag in a doc comment. vue-docgen-api has `true` for a tag with none. */
export const tagText = ({ description, content }: { description?: unknown; content?: unknown }): string =>
  [description, content].find((it) => typeof it === 'string') ?? ''

const CONSTRUCTOR_TYPES: Record<string, string> = { func: 'Function', array: 'unknown[]', date: 'Date' }

/** A prop's type in TypeScript. */
export function typeOfProp({ type, values }: Member): string {
  if (values?.[1] && type?.name === 'string') return values.map((it) => JSON.stringify(it)).join(' | ')
  const name = type?.name ?? 'unknown'
  return /^[a-z|]+$/.test(name)
    ? name
        .split('|')
        .map((it) => CONSTRUCTOR_TYPES[it] ?? it)
        .join(' | ')
    : name
}

export function typeOfEvent({ type }: Member): string {
  const names = type?.names?.filter((name) => name !== 'undefined') ?? []
  if (names.length === 0) return 'unknown[]'
  return names[0]!.startsWith('[') ? names[0]! : `[${names.join(' | ')}]`
}

export function typeOfSlot({ bindings = [] }: Member): string {
  const members = bindings.flatMap(({ name, type }) => (name ? `${name}: ${type?.name ?? 'unknown'}` : []))
  return members.length > 0 ? `{ ${members.join('; ')} }` : '{}'
}

/** A component's models, props, events and slots as Markdown, which the MCP addon shows above its stories. */
export function apiDescription(
  name: string,
  { props = [], events = [], slots = [] }: Docgen,
): string | undefined {
  const isModel = (prop: Member) => events.some((event) => event.name === `update:${prop.name}`)
  const isOfModel = (event: Member) => props.some((prop) => event.name === `update:${prop.name}`)
  const propLine = (prop: Member) => declaration(prop, typeOfProp(prop), !prop.required)
  const modelLine = (prop: Member) =>
    `${propLine(prop)} // v-model${prop.name === 'modelValue' ? '' : `:${prop.name}`}="..."`
  const sections = {
    Models: props.filter(isModel).map(modelLine),
    Props: props.filter((prop) => !isModel(prop)).map(propLine),
    Events: events
      .filter((event) => !isOfModel(event))
      .map((event) => declaration(event, typeOfEvent(event))),
    Slots: slots.map((slot) => declaration(slot, typeOfSlot(slot))),
  }
  const prefix = name.replace(/\W|^\d+/g, '')
  const blocks = Object.entries(sections)
    .filter(([, lines]) => lines.length > 0)
    .map(([heading, lines]) => {
      const body = lines.join('\n').replace(/^/gm, '  ')
      return `## ${heading}\n\n\`\`\`\nexport type ${prefix}${heading} = {\n${body}\n}\n\`\`\``
    })
  return blocks.join('\n\n') || undefined
}

function declaration(member: Member, type: string, isOptional = false): string {
  const { name, description, defaultValue } = member
  const tags = tagsOf(member).map((tag) => `@${tag.title} ${tagText(tag)}`.trim())
  const hasDefault = defaultValue && !tags.some((tag) => tag.startsWith('@default'))
  const lines = [description?.trim(), ...tags, hasDefault && `@default ${defaultValue.value}`]
    .filter((line) => !!line)
    .flatMap((line) => String(line).split('\n'))
  const comment =
    lines.length > 1
      ? `/**\n${lines.map((line) => ` * ${line}\n`).join('')} */\n`
      : lines[0]
        ? `/** ${lines[0]} */\n`
        : ''
  return `${comment}${keyCode(name)}${isOptional ? '?' : ''}: ${type};`
}
