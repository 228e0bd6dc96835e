import type { Node } from '@babel/types'
import { memoize, pick } from 'lodash'
import { csfMarks } from '../../compiler/emit/csf-marks'
import { planModule } from '../../compiler/emit/plan-csf'
import { hasTemplate, type ComponentObject, type Rendered } from '../../compiler/formats/csf/component-object'
import { markedObjects, returnedComponents } from '../../compiler/formats/csf/rendered-objects'
import { renderFunctionAround } from '../../compiler/formats/csf/surroundings'
import { templatePartsOf } from '../../compiler/formats/csf/template-parts'
import { listedKeys, memberNamed, propertyValue } from '../../compiler/js/object-literals'
import { parameterNames } from '../../compiler/js/renaming'
import type { LazyValue } from '../../compiler/js/static-value'
import type { StaticValue } from '../../compiler/js/static/values'
import type { CompileOptions } from '../../contract/compile-options'
import { STORIES_ENDING, STORY_FILE } from '../../contract/file-kinds'
import type { StaticCsfStory, StaticPlannedFile } from '../../contract/static-usage'
import { loadCsfModule } from '../../host/csf-cache'
import { planFor } from '../../host/plans'
import { ProjectModules } from '../../host/project-modules'
import type { StaticModule } from '../../host/static-module'
import { RenderFollower, type CodeInScope } from './rendered-code'
import type { Replicas } from './replicas'

/** What the printer needs of the stories in a CSF file: plans, and replicas of the values that a run would give. */
export class CsfSnippets {
  private readonly file: StaticPlannedFile
  private readonly lenders: StaticPlannedFile[] = []

  constructor(
    private readonly module: StaticModule,
    project: ProjectModules,
    private readonly values: Replicas,
    private readonly compile: CompileOptions,
  ) {
    this.file = this.planned(module)
    // The set grows while it is visited.
    const modules = new Set([module])
    for (const { top, path } of modules) {
      for (const { from } of top.imports.values()) {
        const lender = STORIES_ENDING.test(from) ? project.resolve(path, from) : undefined
        const loaded = lender && !STORY_FILE.test(lender) && project.load(lender)
        if (loaded) modules.add(loaded)
      }
    }
    for (const lender of [...modules].slice(1)) this.lenders.push(this.planned(lender))
  }

  /** Gives nothing if only a run tells what `render` returns. `args` are the story's, for a `${…}` in its template. */
  storyOf(exportName: string, render: LazyValue | undefined, args: StaticValue): StaticCsfStory | undefined {
    const { module, values, file, lenders } = this
    if (!render) return { file, lenders, exportName }
    // The evaluator has its own parse of a helper, so a node is told by its place.
    const indexOfMark = ({ home, node }: CodeInScope) =>
      this.marksOf(home).findIndex((it) => it.node.start === node.start && it.node.end === node.end)
    const follower = new RenderFollower(args, (code) => indexOfMark(code) >= 0)
    const code = follower.resultOf({ ...render, kind: 'code', home: module.homeOf(render) })
    if (!code) return

    const { home, scope } = code
    const index = indexOfMark(code)
    const rendered = this.marksOf(home)[index]!
    const first = renderFunctionAround(rendered)?.params[0]
    const taker = first?.type === 'AssignmentPattern' ? first.left : first
    if (
      taker &&
      (scope.get(taker.type === 'Identifier' ? taker.name : `${taker.start}`) !== 'args' ||
        /=/.test(home.textOf(taker).replace(/=>/g, '')))
    )
      return

    const replicaOf = (node: Node) => values.of(home, follower.codeOf({ ...code, node }))
    const parts = hasTemplate(rendered) ? templatePartsOf(loadCsfModule(home.source), rendered) : ['']
    const template =
      parts.length === 1 ? parts[0] : home.of(follower.codeOf({ ...code, node: rendered.template! }))
    if (typeof template !== 'string') return
    const captured = rendered.ancestors
      .flatMap(parameterNames)
      .map((name) => [name, replicaOf({ type: 'Identifier', name })])
    const option =
      rendered.node.type === 'ObjectExpression'
        ? propertyValue(memberNamed(rendered.node, 'components'))
        : undefined
    const listed = option?.type === 'ObjectExpression' && listedKeys(option)
    const components = listed
      ? Object.fromEntries(listed.map((key, at) => [key, replicaOf(propertyValue(option.properties[at])!)]))
      : option && replicaOf(option)
    const isHelper = !this.isStoryFile(home)
    return {
      file,
      lenders,
      exportName,
      object: {
        file: isHelper
          ? this.planned(home, rendered as ComponentObject)
          : home === module
            ? file
            : this.planned(home),
        index: isHelper ? 0 : index,
        template,
        captured: Object.fromEntries(captured),
        components,
      },
    }
  }

  private isStoryFile(module: StaticModule): boolean {
    return module === this.module || STORIES_ENDING.test(module.path)
  }

  private readonly marksOf = memoize((module: StaticModule): Rendered[] => {
    if (module.path.endsWith('.vue')) return []
    const csf = loadCsfModule(module.source)
    return this.isStoryFile(module) ? markedObjects(csf, 'stories') : returnedComponents(csf)
  })

  /** Of a helper, `only` one object is planned. */
  private planned(module: StaticModule, only?: ComponentObject): StaticPlannedFile {
    const { compile } = this
    const csf = loadCsfModule(module.source)
    const plan = only
      ? planModule(csf, { ...compile, kind: 'helper' }, only)
      : planFor('csf', module.source, compile)
    const values = this.values.ofNames(module, csfMarks(csf, only ? 'helper' : 'stories', only).bindings)
    return { plan, values, bindings: pick(values, plan.printable) }
  }
}
