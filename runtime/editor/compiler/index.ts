// The entry of the prebuilt file that compiles edits in the preview. Nothing in this folder may import Vue: the preview
// hands over its own Vue and the project's compiler.
import type { Component } from 'vue'
import type { SFCDescriptor, SFCScriptBlock } from 'vue/compiler-sfc'
import type { Problem } from '../../../contract/editing'
import { EditModule } from './edit-module'
import { Imports } from './imports'
import { createGuard, GUARD } from './loop-guard'
import { NO_TEMPLATE, parseEdit, strayBlocks } from './parse'
import { compileProblem, EditError, positionIn } from './problems'
import { compileStyles } from './styles'
import { templateNamesMixin } from './template-names'
import { templateOptionsOf } from './template-options'
import { timersUntil } from './timers'
import type { CompiledEdit, EditRequest, VueCompiler } from './types'
import { vueForEdit } from './vue-for-edit'

const COMPONENT = 'vueSfcComponent'

/** Vue takes this `render` only for a component that has no other: no template, and none from its script. */
const WITHOUT_RENDER = {
  render() {
    throw new EditError(NO_TEMPLATE)
  },
}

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
  const templateOptions = templateOptionsOf(request)
  const parseOptions = { filename: tables[0]?.path, templateParseOptions: templateOptions.compilerOptions }
  const descriptor = parseEdit(compiler, text, parseOptions)
  const original = compiler.parse(request.original, parseOptions).descriptor
  const { css, scopeId: id, remarks } = compileStyles(compiler, descriptor.styles, original.styles, request)
  const { template, filename, scriptSetup, slotted } = descriptor
  const scoped = descriptor.styles.some((it) => it.scoped)

  const script =
    (descriptor.script ?? scriptSetup) &&
    compiler.compileScript(descriptor, {
      id,
      isProd,
      inlineTemplate: true,
      genDefaultAs: COMPONENT,
      templateOptions,
    })
  const isTypeScript = !!script?.lang?.startsWith('ts')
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
          ...templateOptions,
          compilerOptions: {
            ...templateOptions.compilerOptions,
            expressionPlugins: isTypeScript ? ['typescript'] : [],
          },
        })
      : undefined
  if (markup?.errors[0]) throw markup.errors[0]

  const options = script
    ? new EditModule(compiler, COMPONENT, { code: script.content, map: script.map }, isTypeScript)
    : undefined
  const render = markup && new EditModule(compiler, 'render', markup, isTypeScript)
  const modules = [options, render].filter((it) => it !== undefined)
  const imports = new Imports(vue, request)
  if (options) assertImportsKnown(descriptor, script!, options.mentioned, imports)

  return {
    fingerprint: JSON.stringify([script?.content, markup?.code, scoped, id]),
    css,
    remarks: [...strayBlocks(descriptor, original), ...remarks],
    imported: Object.values(options?.bindings(imports) ?? {}),
    createComponent(warn, signal) {
      const watched = new Imports(vueForEdit(vue, text, imports, warn), request)
      const stopped = new AbortController()
      const globals = { ...timersUntil(signal, stopped.signal), [GUARD]: createGuard(() => stopped.abort()) }
      const component = Object(options?.run(watched, globals))
      const names = modules.flatMap(({ lookedUp }) => [...lookedUp])
      if (typeof component === 'function') return component as Component
      // A copy, since an edit may export a component that it has imported.
      return {
        extends: WITHOUT_RENDER,
        ...component,
        mixins: [
          templateNamesMixin(descriptor, names, imports.supplied(), warn),
          ...(component.mixins ?? []),
        ],
        ...(render && { render: render.run(watched, globals) }),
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
