import { createRequire } from 'node:module'
import { BLOCK_NAME } from '../../compiler/sfc/source-request'
import type { CompileOptions } from '../../compiler/stories/model'
import type { Docgen } from '../../contract/docgen'
import type { Usage } from '../../contract/messages'
import type { StaticPrinter } from '../../contract/static-usage'
import type { Layer } from '../../contract/story-data'
import { UnknownValue } from '../../contract/unknown-value'
import type { StaticModule } from '../../host/static-module'
import { splitComment } from './component-docs'
import { readPreview } from './csf-file'
import type { ComponentDocs, Entry, StoryDocs } from './payloads'
import { componentWith, StandInSfcs } from './stand-in-components'
import { StandInValues } from './stand-in-values'
import type { StaticFile } from './static-file'

export interface SnippetSettings {
  compile: CompileOptions
  /** The option `csf`. */
  csf: boolean
  /** The path of `.storybook/preview`, if there is one. */
  previewPath?: string
  /** Whether the option `includeSource` lists a file. */
  isIncluded(path: string): boolean
}

/** The preset must not import the preview's code, but it may run the built package's printer, as the browser does. */
const loadPrinter = (): StaticPrinter => createRequire(__filename)('../../runtime/static-usage')

/**
 * The docs of some stories under one title, each with its Usage for its initial args. `served` gives what Storybook's
 * docgen server knows of the title's component, which matters if that comes from a package.
 */
export async function storyDocs(
  file: StaticFile,
  entries: Entry[],
  { compile, csf, previewPath, isIncluded }: SnippetSettings,
  served?: () => Promise<ComponentDocs | undefined>,
): Promise<StoryDocs[]> {
  const carriesSource = ({ path, source }: StaticModule) =>
    isIncluded(path) || source.text.includes(`<${BLOCK_NAME}`)
  const sfcs = new StandInSfcs(compile, carriesSource)
  const values = new StandInValues(sfcs.of)
  const { component } = file.titleOf(entries[0]?.exportName)
  if (component && served && values.of(file.module, component) instanceof UnknownValue) {
    const { argTypes } = (await served()) ?? {}
    if (argTypes) values.assume(file.module, component, componentWith(docgenIn(argTypes)))
  }
  const print = file.prepareUsage(values, csf)
  const project: Layer = previewPath ? readPreview(file.project, previewPath, values) : {}
  await sfcs.complete()

  return entries.map(({ id, name, exportName = '' }) => {
    const { description, summary } = splitComment(file.commentOf(exportName))
    return { id, name, description, summary, ...snippetOf(print(loadPrinter(), exportName, project)) }
  })
}

function snippetOf(usage: Usage | undefined): Pick<StoryDocs, 'snippet' | 'warning'> | undefined {
  if (!usage) return
  if ('reason' in usage) return { warning: `This story has no snippet. ${usage.reason}` }
  const warning = usage.omits.length > 0 ? `The snippet leaves out ${usage.omits.join(' and ')}.` : undefined
  return { snippet: usage.code.trimEnd(), warning }
}

function docgenIn(argTypes: NonNullable<ComponentDocs['argTypes']>): Docgen {
  const section = (category: string) =>
    Object.values(argTypes)
      .filter(({ table }) => table?.category === category)
      .map(({ name, type, table }) => ({
        name,
        kinds: type?.name === 'boolean' ? ['Boolean'] : [],
        // A package's types need not tell a prop's default, so we must not assume that there is none.
        defaultValue: { value: table?.defaultValue?.summary ?? 'unknown' },
      }))
  return { props: section('props'), events: section('events'), slots: section('slots') }
}
