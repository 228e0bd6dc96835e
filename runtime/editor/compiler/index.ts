// The entry of the prebuilt file that compiles edits in the preview. Nothing in this folder may import Vue: the preview
// hands over its own Vue and the project's compiler.
import type { Component } from 'vue'
import type { SFCDescriptor, SFCScriptBlock } from 'vue/compiler-sfc'
import type { Problem } from '../../../contract/editing'
import { EditModule } from './edit-module'
import { Imports } from './imports'
import { compileProblem, EditError, positionIn } from './problems'
import { compileStyles } from './styles'
import { templateNamesMixin } from './template-names'
import type { CompiledEdit, EditRequest, VueCompiler } from './types'
import { vueForEdit } from './vue-for-edit'

const COMPONENT = 'vueSfcComponent'

/** Compiles an edit, or tells its first mistake. None of its code runs yet. */
export function compileEdit(compiler: VueCompiler, request: EditRequest): CompiledEdit | Problem {
  try {
    return compile(compiler, request)
  } catch (thrown) {
    return compileProblem(thrown)
  } finally {
    // In a browser this cache has no limit, and would keep the tree of every keystroke.
    compiler.parseCache.clear()
  }
}

function compile(compiler: VueCompiler, request: EditRequest): CompiledEdit {
  const { text, vue, tables, built, isProduction: isProd } = request
  const descriptor = parse(compiler, text, tables[0]?.path)
  const originals = compiler.parse(request.original).descriptor.styles
  const { css, scopeId: id, remarks } = compileStyles(compiler, descriptor.styles, originals, request)
  const { template, filename, scriptSetup, slotted } = descriptor
  const scoped = descriptor.styles.some((it) => it.scoped)

  const script =
    (descriptor.script ?? scriptSetup) &&
    compiler.compileScript(descriptor, { id, isProd, inlineTemplate: true, genDefaultAs: COMPONENT })
  const isTypeScript = script?.lang === 'ts'
  const markup =
    template && !scriptSetup
      ? compiler.compileTemplate({
          source: template.content,
          ast: template.ast,
          inMap: template.map,
          filename,
          id,
          isProd,
          scoped,
          slotted,
          compilerOptions: { expressionPlugins: isTypeScript ? ['typescript'] : [] },
        })
      : undefined
  if (markup?.errors[0]) throw markup.errors[0]

  const options = script
    ? new EditModule(compiler, COMPONENT, { code: script.content, map: script.map }, isTypeScript)
    : undefined
  const render = markup && new EditModule(compiler, 'render', markup, isTypeScript)
  const modules = [options, render].filter((it) => it !== undefined)
  const imports = new Imports(vue, tables)
  if (options) assertImportsKnown(descriptor, script!, options.mentioned, imports)

  return {
    fingerprint: JSON.stringify([script?.content, markup?.code, scoped, id]),
    css,
    remarks,
    imported: Object.values(options?.bindings(imports) ?? {}),
    createComponent(warn, signal) {
      const watched = new Imports(vueForEdit(vue, text, imports, warn), tables)
      const component = Object(options?.run(watched, signal))
      const names = modules.flatMap(({ lookedUp }) => [...lookedUp])
      if (typeof component === 'function') return component as Component
      // A copy, since an edit may export a component that it has imported.
      return {
        ...component,
        mixins: [
          templateNamesMixin(descriptor, names, imports.supplied(), warn),
          ...(component.mixins ?? []),
        ],
        ...(render && { render: render.run(watched, signal) }),
        ...(scoped && { __scopeId: id }),
        __cssModules: built.cssModules,
      }
    },
    hasThrown: (thrown) => modules.some((it) => it.find(String(Object(thrown).stack))),
    describe(thrown) {
      const frames = modules.flatMap((it) => it.find(String(Object(thrown).stack)) ?? [])
      const message = thrown instanceof EditError ? thrown.message : String(thrown)
      return { severity: 'error', message, ...frames.sort((a, b) => a.depth - b.depth)[0]?.at }
    },
  }
}

/** A component can use itself by the name of its file. */
function parse(compiler: VueCompiler, text: string, filename?: string): SFCDescriptor {
  const { descriptor, errors } = compiler.parse(text, { filename })
  const { template, script, scriptSetup } = descriptor
  const located = errors.find((it) => 'loc' in it && it.loc)
  if (!template && !script && !scriptSetup)
    throw new EditError('There is nothing to show. Write markup inside <template> and </template>.')
  if (errors[0]) throw located ?? errors[0]
  for (const { lang = 'js', src, type, loc } of [template, script, scriptSetup].filter((it) => it !== null)) {
    if (src)
      throw new EditError(`An edit cannot load a ${type} from another file. Write it here.`, {
        line: loc.start.line,
      })
    if (!['js', 'ts', 'html'].includes(lang))
      throw new EditError(`An edit cannot be in ${lang}. Write HTML, and JavaScript or TypeScript.`, {
        line: loc.start.line,
      })
  }
  return descriptor
}

function assertImportsKnown(
  descriptor: SFCDescriptor,
  compiled: SFCScriptBlock,
  used: Set<string>,
  imports: Imports,
) {
  const blocks = [
    [descriptor.script, compiled.scriptAst],
    [descriptor.scriptSetup, compiled.scriptSetupAst],
  ] as const
  for (const [block, statements = []] of blocks) {
    for (const statement of statements.filter((it) => it.type === 'ImportDeclaration')) {
      const at = positionIn(descriptor.source, block!.loc.start.offset + statement.start!)
      imports.assertKnown(statement, used, at)
    }
  }
}
