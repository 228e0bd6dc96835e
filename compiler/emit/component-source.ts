import type { ElementNode } from '@vue/compiler-core'
import type { ComponentSource } from '../../contract/component-source'
import type { ShownFile } from '../../contract/messages'
import { VueSfcError } from '../../contract/error'
import type { CompileOptions, TableImport } from '../stories/model'
import { isAsyncComponent } from '../sfc/async-setup'
import { Scripts } from '../sfc/scripts'
import { parseSfc } from '../sfc/parse-sfc'
import type { SourceText } from '../text/source-text'
import { planComponent } from '../usage/plan-component'
import { ATTRIBUTE, elementsIn } from '../sfc/template'
import { tableImportsOf } from './import-table'
import { hiddenLinesOf, readSourceRequest, shownText, type SourceRequest } from '../sfc/source-request'

/** Reads a file that an `<include-source/>` block names. Only the caller has a file system. */
export type ReadIncluded = (path: string, request: SourceRequest) => SourceText

/** The panel's tabs: the file itself or the block's `src`, then each file in the block's `with`. */
export function shownFiles(
  source: SourceText,
  request: SourceRequest | undefined,
  read: ReadIncluded,
): ShownFile[] {
  const hiddenLines = request && hiddenLinesOf(source, request.at)
  const own = { name: source.baseName, text: shownText(source, request?.at), hiddenLines }
  if (!request) return [own]
  const show = (path: string): ShownFile => {
    const file = read(path, request)
    return file.path === source.path ? own : { name: file.baseName, text: shownText(file, blockIn(file)?.at) }
  }
  const files = [request.path ? show(request.path) : own]
  for (const path of new Set(request.with)) {
    const file = show(path)
    if (!files.includes(file))
      files.push(files.some(({ name }) => name === file.name) ? { ...file, name: path } : file)
  }
  return files
}

function blockIn(file: SourceText): SourceRequest | undefined {
  return file.path.endsWith('.vue') ? readSourceRequest(file, parseSfc(file).descriptor) : undefined
}

/** `tableImports` is what an edit of the SFC may import. */
export type DescribedSfc = ComponentSource & { tableImports?: TableImport[] }

/** What an SFC carries about itself. Without `options`, as outside Storybook, that is only its text. */
export function describeSfc(source: SourceText, read: ReadIncluded, options?: CompileOptions): DescribedSfc {
  const { descriptor } = parseSfc(source)
  const request = readSourceRequest(source, descriptor)
  const files = shownFiles(source, request, read)
  const described = { path: source.path, files }
  if (!options) return described

  let scripts: Scripts
  try {
    scripts = new Scripts(source, descriptor)
  } catch (error) {
    // The project's own toolchain may know more syntax. If not, it reports the error.
    if (error instanceof VueSfcError) return described
    throw error
  }
  const showsItself = files[0]!.text === shownText(source, request?.at)
  const slots = elementsIn(descriptor.template?.ast?.children ?? []).filter(({ tag }) => tag === 'slot')
  return {
    ...described,
    isAsync: isAsyncComponent(scripts),
    slots: [...new Set(slots.map(slotName))],
    usage: showsItself ? planComponent(source, descriptor, scripts, options) : undefined,
    ...(showsItself &&
      options.isEditable && { tableImports: tableImportsOf({ source, descriptor, scripts }, options) }),
  }
}

function slotName({ props }: ElementNode): string {
  const name = props.find((prop) => prop.type === ATTRIBUTE && prop.name === 'name')
  return (name?.type === ATTRIBUTE && name.value?.content) || 'default'
}

/** What a JSX module's components carry: only the module's text. */
export const describeModule = (source: SourceText): ComponentSource => ({
  path: source.path,
  files: [{ name: source.baseName, text: shownText(source) }],
})
