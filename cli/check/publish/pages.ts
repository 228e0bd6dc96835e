import { groupBy } from 'lodash'
import type { DocsRow } from '../../../contract/check'
import { description, fenced, inlineCode, inlineText, table } from '../../markdown-text'
import type { Result } from '../verdict'
import type { Manifest } from './manifest'

const SECTIONS = { props: 'Props', events: 'Events', slots: 'Slots' }

/** What is known of a title's component. Where there is a docgen server, only the manifest has all of it. */
function componentOf(stories: Result[], manifest: Manifest) {
  const listed = manifest.componentOf(stories[0]!.id)
  const shown = stories.flatMap(({ docs }) => docs ?? [])
  return {
    about: shown.find((it) => it.component)?.component ?? listed?.description ?? '',
    argTypes: listed?.argTypes ?? shown[0]?.argTypes ?? {},
  }
}

/** The page of one title: its description, its component's tables, and each proven Usage. */
export function pageOf(title: string, stories: Result[], manifest: Manifest): string {
  const { about, argTypes } = componentOf(stories, manifest)
  const shown = Object.entries(argTypes).filter(([, { table }]) => !table?.disable)
  const rows = groupBy(shown, ([, { table }]) => table?.category)
  const tables = Object.entries(SECTIONS).flatMap(([category, heading]) =>
    rows[category]
      ? [`## ${heading}`, table(['name', 'type', 'default', 'description'], rows[category].map(rowOf))]
      : [],
  )
  const examples = stories
    .filter(({ verdict }) => verdict === 'same')
    .flatMap((story) => [
      `### ${inlineText(story.name)}`,
      description(story.docs?.story ?? manifest.storyOf(story.id)?.description ?? ''),
      fenced(story.usage!, 'vue'),
      inlineText(story.note ?? ''),
      needsNote(story),
    ])
  const parts = [
    `# ${inlineText(title)}`,
    description(about),
    ...tables,
    examples[0] && '## Examples',
    ...examples,
  ]
  return `${parts.filter(Boolean).join('\n\n')}\n`
}

const rowOf = ([name, row]: [string, DocsRow]): string[] => [
  inlineCode(name) + (row.type?.required ? ' (required)' : ''),
  inlineCode(String(row.table?.type?.summary ?? row.type?.name ?? '')),
  inlineCode(String(row.table?.defaultValue?.summary ?? '')),
  description(row.description ?? '', true),
]

function needsNote({ needs }: Result): string {
  const { components = [], directives = [], properties = [] } = needs ?? {}
  const names = [...components.map((it) => `<${it}>`), ...directives.map((it) => `v-${it}`), ...properties]
  return names.length > 0 ? `The app must supply ${names.map(inlineCode).join(', ')}.` : ''
}

/** The start of our `llms.txt`, which tells it from one of the project's own. */
export const LLMS_HEAD = `# Vue components

> Each page has the props of a component, and examples that were run in a browser and render what their stories render.
`

/** `address` is a page's path from the list. */
export function llmsText(
  pages: { title: string; stories: Result[]; address: string }[],
  manifest: Manifest,
): string {
  const lines = pages.map(({ title, stories, address }) => {
    const summary = description(
      componentOf(stories, manifest)
        .about.trim()
        .split(/\n\s*\n/)[0]!,
      true,
    )
    return `- [${inlineText(title)}](${encodeURI(address)})${summary && `: ${summary}`}`
  })
  return `${LLMS_HEAD}\n## Components\n\n${lines.join('\n')}\n`
}
