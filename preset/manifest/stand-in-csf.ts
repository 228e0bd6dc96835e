import { createHash } from 'node:crypto'
import { mkdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import type { LazyValue } from '../../compiler/sfc/static-value'
import { dottedName } from '../../compiler/stories/facts'
import { projectPath } from '../../host/files'
import type { StaticFile, Title } from './static-file'

/** Inside the project, so that a package is found from here as it is from a story file. */
const FOLDER = 'node_modules/.cache/storybook-addon-vue-sfc'

/**
 * Storybook's docgen reads CSF only. This writes a CSF file with the component, the subcomponents and the doc comment
 * of a title of ours, so that they get the very docs that they would get in CSF. It returns the file's import path,
 * or nothing if the component is not one that another file can import.
 */
export function writeStandInCsf(file: StaticFile, title: Title): string | undefined {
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

  const path = join(process.cwd(), FOLDER, `${createHash('sha1').update(code).digest('hex')}.stories.js`)
  mkdirSync(join(process.cwd(), FOLDER), { recursive: true })
  writeFileSync(path, code)
  return `./${projectPath(process.cwd(), path)}`
}

/** A name for a component, and the import that binds it in any file of the project. */
function importOf({ project, module: from }: StaticFile, { node, locals }: LazyValue) {
  const { module } = from.homeOf(node)
  const name = dottedName(node)
  if (!name) return
  const definition = module.definitionOf(node, locals)
  if (definition?.kind === 'sfc') {
    const local = name.replaceAll('.', '')
    return { name: local, statement: `import ${local} from ${JSON.stringify(definition.module.path)}` }
  }
  const [root = ''] = name.split('.')
  const found = module.top.imports.get(root)
  if (!found) return
  const path = project.resolve(module.path, found.from)
  const request = JSON.stringify(path && !path.includes('node_modules') ? path : found.from)
  const clause = { '*': `* as ${root}`, default: root }[found.imported] ?? `{ ${found.imported} as ${root} }`
  return { name, statement: `import ${clause} from ${request}` }
}
