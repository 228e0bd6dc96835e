import type { CompileOptions } from '../../contract/compile-options'
import type { ComponentSource } from '../../contract/component-source'
import { VueSfcError } from '../../contract/error'
import type { ShownFile } from '../../contract/messages'
import type { ComponentPlan } from '../../contract/usage-plan'
import { isAsyncComponent } from '../js/async-setup'
import { Scripts, type SfcScripts } from '../js/scripts'
import type { TableImport } from '../model/model'
import { parseSfc } from '../sfc/parse-sfc'
import { hiddenLinesOf, readSourceRequest, shownText, type SourceRequest } from '../sfc/source-request'
import { slotNamesIn } from '../sfc/template-names'
import type { SourceText } from '../text/source-text'
import { planComponent, readsUndeclared } from '../usage/plan-component'
import { tableForOtherModule } from './import-table'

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
    const name = files.some((it) => it.name === file.name) ? path : file.name
    if (file !== files[0]) files.push({ ...file, name, isAdded: true })
  }
  return files
}

function blockIn(file: SourceText): SourceRequest | undefined {
  return file.path.endsWith('.vue') ? readSourceRequest(file, parseSfc(file).descriptor) : undefined
}

export interface DescribedSfc extends ComponentSource {
  /** Whether the SFC shows itself, so that `planSfc` applies. */
  hasUsage?: boolean
  /** What an edit of the SFC may import. */
  tableImports?: TableImport[]
}

/** What an SFC carries about itself. Without `options`, as outside Storybook, that is only its text. */
export function describeSfc(source: SourceText, read: ReadIncluded, options?: CompileOptions): DescribedSfc {
  const { descriptor } = parseSfc(source)
  const request = readSourceRequest(source, descriptor)
  const files = shownFiles(source, request, read)
  const described = { path: source.path, files }
  if (!options) return described

  let scripts: SfcScripts
  try {
    scripts = Scripts.ofSfc(source, descriptor)
  } catch (error) {
    // The project's own toolchain may know more syntax. If not, it reports the error.
    if (error instanceof VueSfcError) return described
    throw error
  }
  const showsItself = files[0]!.text === shownText(source, request?.at)
  return {
    ...described,
    isAsync: isAsyncComponent(scripts),
    slots: slotNamesIn(descriptor.template?.ast?.children ?? []),
    hasUsage: showsItself,
    readsOnlyDeclared: showsItself && !readsUndeclared({ source, descriptor, scripts }),
    ...(showsItself &&
      options.isEditable && {
        tableImports: tableForOtherModule({ source, descriptor, scripts }, options, 'vueSfc_'),
      }),
  }
}

export function planSfc(source: SourceText, options: CompileOptions): ComponentPlan {
  const { descriptor } = parseSfc(source)
  return planComponent(source, descriptor, Scripts.ofSfc(source, descriptor), options)
}

/** What a JSX module's components carry: only the module's text. */
export const describeModule = (source: SourceText): ComponentSource => ({
  path: source.path,
  files: [{ name: source.baseName, text: shownText(source) }],
})
