import { createHash } from 'node:crypto'
import type { LazyValue } from '../../compiler/js/static-value'
import { dottedName } from '../../compiler/model/facts'
import { importCode } from '../../contract/import-code'
import { writeCacheFile } from '../../host/cache-folder'
import { projectPath } from '../../host/files'
import type { StaticFile, Title } from './static-file'

/**
 * Storybook's docgen reads CSF only. This writes a CSF file with the component, the subcomponents and the doc comment
 * of a title of ours, so that they get the very docs that they would get in CSF. It returns the file's import path,
 * or nothing if the component is not one that another file can import, or the file cannot be written.
 */
export function writeCsfForDocgen(file: StaticFile, title: Title): string | undefined {
  const imports = new Set<string>()
  function reference(component: LazyValue): string | undefined {
    const found = importOf(file, component)
    if (found) imports.add(found.statement)
    return found?.name
  }
  const component = title.component && reference(title.component)
  if (!component) return
  const subcomponents = [...title.subcomponents].flatMap(([key, value]) => {
    const name = reference(value)
    return name ? `${JSON.stringify(key)}: ${name}` : []
  })
  const code = [
    ...imports,
    title.comment ? `/**\n${title.comment.replaceAll('*/', '*\\/').replace(/^/gm, ' * ')}\n */` : '',
    `export default { component: ${component}, subcomponents: { ${subcomponents.join(', ')} } }\n`,
  ].join('\n')

  const name = `${createHash('sha1').update(code).digest('hex')}.stories.js`
  const path = writeCacheFile(process.cwd(), name, () => code)
  return path && `./${projectPath(process.cwd(), path)}`
}

/** A name for a component, and the import that binds it in any file of the project. */
function importOf(file: StaticFile, component: LazyValue) {
  const module = file.module.homeOf(component)
  const name = dottedName(component.node)
  if (!name) return
  const definition = module.definitionOf(component)
  if (definition?.kind === 'sfc') {
    const local = name.replaceAll('.', '')
    return { name: local, statement: importCode([{ imported: 'default', local }], definition.home.path) }
  }
  const [root = ''] = name.split('.')
  const found = module.top.imports.get(root)
  if (!found) return
  const path = file.project.resolve(module.path, found.from)
  const request = path && !path.includes('node_modules') ? path : found.from
  return { name, statement: importCode([{ imported: found.imported, local: root }], request) }
}
