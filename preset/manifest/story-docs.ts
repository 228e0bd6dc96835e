import { createRequire } from 'node:module'
import { BLOCK_NAME } from '../../compiler/sfc/source-request'
import type { CompileOptions } from '../../contract/compile-options'
import type { Docgen } from '../../contract/docgen'
import type { Usage } from '../../contract/messages'
import type { StaticPrinter } from '../../contract/static-usage'
import { UnknownValue } from '../../contract/unknown-value'
import type { StaticModule } from '../../host/static-module'
import { splitComment } from './component-docs'
import { componentWith, SfcReplicas } from './component-replicas'
import type { ComponentDocs, Entry, StoryDocs } from './payloads'
import { readPreview } from './preview-file'
import { Replicas } from './replicas'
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
  const sfcs = new SfcReplicas(compile, carriesSource)
  const values = new Replicas(sfcs.of)
  const { component } = file.titleOf(entries[0]?.exportName)
  if (component && served && values.of(file.module, component) instanceof UnknownValue) {
    const { argTypes } = (await served()) ?? {}
    if (argTypes) values.assume(file.module, component, componentWith(docgenIn(argTypes)))
  }
  const print = file.prepareUsage(values, csf)
  // A preview that we cannot read is taken to have no annotations.
  const preview = previewPath && file.project.load(previewPath)
  const project = preview ? readPreview(preview, values) : {}
  await sfcs.complete()

  return entries.map(({ id, name, exportName = '' }) => {
    const { description, summary } = splitComment(file.commentOf(exportName))
    return { id, name, description, summary, ...snippetOf(print(loadPrinter(), exportName, project)) }
  })
}

function snippetOf(usage: Usage | undefined): Pick<StoryDocs, 'snippet' | 'warning'> | undefined {
  if (!usage) return
  if ('reason' in usage) return { warning: `This story has no snippet. ${usage.reason}` }
  return { snippet: usage.code.trimEnd(), warning: usage.note }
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
