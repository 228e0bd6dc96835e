import { CSF_GLOBAL } from '../../contract/csf-plan'
import { emitImportTable, entriesInPlace, tableImportsOf } from '../emit/import-table'
import type { SourceText } from '../text/source-text'
import type { Edit } from '../text/text-builder'
import { readCsfModule } from './module'
import { planModule, type ModuleOptions } from './plan-module'

const [MARK, FILE, REGISTRY] = ['__vueSfcMark', '__vueSfcFile', '__vueSfcRegistry']

/**
 * The insertions that make a module hand its plans to the runtime. They move none of its lines. `({ template })` becomes
 * `(__vueSfcMark({ template }, 0, () => ({ args })))`, which returns the object as it is, and the plan goes at the end.
 */
export function markingEdits(source: SourceText, options: ModuleOptions, lang?: string): Edit[] | undefined {
  if (source.text.includes(`function ${MARK}`)) return
  const module = readCsfModule(source, lang)
  if (!options.isStoryFile && module.objects.length === 0) return
  const { plan, objects, bindings } = planModule(module, options)
  if (!options.isStoryFile && objects.length === 0) return

  const insert = (at: number, text: string): Edit => ({ start: at, end: at, text })
  const marks = objects.flatMap(({ object: { node }, capture }, index) => [
    insert(node.start!, `${/\w/.test(source.text[node.start! - 1]!) ? ' ' : ''}${MARK}(`),
    insert(node.end!, `, ${index}, () => (${capture}))`),
  ])
  const typed = (type: string) => (module.lang.startsWith('ts') ? type : '')
  // A page has a table of its own.
  const imports =
    options.isEditable && !options.passesProps
      ? emitImportTable(source.path, entriesInPlace(tableImportsOf(module, options)))
      : ''
  // Function declarations are hoisted, so they work above this place, and in a cycle of imports.
  // The plan is a string, which every tool after us reads as one token.
  const ending = `
;function ${FILE}() { return [${stringOf(JSON.stringify(plan))}, () => ({ ${bindings.join(', ')} }), ${imports}] }
function ${REGISTRY}() { const all${typed(': any')} = globalThis; return all.${CSF_GLOBAL} || (all.${CSF_GLOBAL} = { objects: new all.WeakMap(), files: new all.Map() }) }
function ${MARK}${typed('<T extends object>')}(object${typed(': T')}, index${typed(': number')}, capture${typed(': unknown')}) { ${REGISTRY}().objects.set(object, { file: ${FILE}, index, capture, options: { ...object } }); return object }
${options.isStoryFile ? `${REGISTRY}().files.set(${stringOf(source.path)}, ${FILE})` : ''}
`
  return [...marks, insert(source.text.length, ending)]
}

/** Some tools search a module's text for `import.meta.env` or `</script>`, also inside strings. */
const stringOf = (text: string) =>
  JSON.stringify(text).replace(
    /<(?=\/script)|(?<=import|process)\.|#(?= source)/g,
    (it) => `\\x${it.charCodeAt(0).toString(16)}`,
  )
