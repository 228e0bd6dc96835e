import { CSF_GLOBAL, type CsfPlan } from '../../contract/csf-plan'
import type { PlanLink } from '../../contract/plan-link'
import { csfMarks, type CsfMarks } from './csf-marks'
import { insertion, type Edit } from '../text/edits'
import { emitImportTable, entriesInPlace, tableImportsOf } from './import-table'
import { bindingsAsRead, UNCHECKED_LINE } from './value-as-read'
import type { TableImport } from '../model/model'
import type { CsfModule } from '../formats/csf/module'
import { planModule, type ModuleOptions } from './plan-csf'
import { returnedComponents } from '../formats/csf/rendered-objects'

const [MARK, FILE, REGISTRY] = ['__vueSfcMark', '__vueSfcFile', '__vueSfcRegistry']
/** Without this, a bundler would keep a component that no story uses, with all that it reads. */
const PURE = '/*#__PURE__*/'

/** Whether a text has been through `markingEdits`. */
export const isMarked = (text: string): boolean => text.includes(`function ${MARK}`)

/**
 * The insertions that make a module hand its component objects to the runtime. They move none of its lines.
 * A module that is given no `link` to its plan holds the plan itself.
 *
 *     ({ template })   gives   (__vueSfcMark({ template }, __vueSfcFile0, 0, () => ({ args })))
 */
export function markingEdits(module: CsfModule, options: ModuleOptions, link?: PlanLink): Edit[] | undefined {
  const { source } = module
  const isStoryFile = options.kind === 'stories'
  if (!isStoryFile && module.objects.length === 0) return
  // Each object of a helper has a plan of its own, which a bundler drops with the function that no story calls.
  const planned = (options.kind === 'helper' ? returnedComponents(module) : [undefined]).map((only) => ({
    ...csfMarks(module, options.kind, only),
    plan: link ?? planModule(module, options, only),
  }))
  if (!isStoryFile && planned.every(({ objects }) => objects.length === 0)) return

  const marks = planned.flatMap(({ objects }, file) =>
    objects.flatMap(({ object: { node }, capture }, index) => [
      insertion(node.start!, `${PURE} ${MARK}(`),
      insertion(node.end!, `, ${FILE}${file}, ${index}, () => (${capture}))`),
    ]),
  )
  const typed = (type: string) => (module.lang.startsWith('ts') ? type : '')
  // Function declarations are hoisted, so they work above this place, and in a cycle of imports.
  const ending = `
;${planned.map((it, file) => `${UNCHECKED_LINE}function ${FILE}${file}() { return ${fileCode(module, it, options)} }`).join('')}
function ${REGISTRY}() { const all${typed(': any')} = globalThis; return all.${CSF_GLOBAL} || (all.${CSF_GLOBAL} = { objects: new all.WeakMap(), files: new all.Map() }) }
function ${MARK}${typed('<T extends object>')}(object${typed(': T')}, file${typed(': unknown')}, index${typed(': number')}, capture${typed(': unknown')}) { ${REGISTRY}().objects.set(object, { file, index, capture, options: { ...object } }); return object }
${isStoryFile ? `${REGISTRY}().files.set(${stringOf(source.path)}, ${FILE}0)` : ''}
`
  return [...marks, insertion(source.text.length, ending)]
}

/** The code of what a `CsfFile` returns. The plan is a string, which every tool after us reads as one token. */
function fileCode(
  module: CsfModule,
  { plan, bindings, reads }: CsfMarks & { plan: CsfPlan | PlanLink },
  options: ModuleOptions,
): string {
  const json = typeof plan === 'string' ? plan : JSON.stringify(plan)
  // Of a helper, a build must hold no name that its Usage does not show.
  const trimmed = options.kind === 'helper' ? (plan as CsfPlan) : undefined
  const isShown = ({ from, name, local }: TableImport) =>
    !trimmed || (local ? trimmed.names.includes(local) : json.includes(from) || trimmed.names.includes(name!))
  // A page has a table of its own.
  const table =
    options.isEditable && options.kind !== 'page' && tableImportsOf(module, options, reads).filter(isShown)
  const named = bindings.filter((it) => trimmed?.printable.includes(it) ?? true)
  const imports = table ? emitImportTable(module.source, entriesInPlace(table)) : ''
  return `[${stringOf(json)}, ${bindingsAsRead(module.scripts, reads, named)}, ${imports}]`
}

/** Some tools search a module's text for `import.meta.env` or `</script>`, also inside strings. */
const stringOf = (text: string) =>
  JSON.stringify(text).replace(
    /<(?=\/script)|(?<=import|process)\.|#(?= source)/g,
    (it) => `\\x${it.charCodeAt(0).toString(16)}`,
  )
