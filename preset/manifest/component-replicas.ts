import { parseExpression } from '@babel/parser'
import { describeSfc } from '../../compiler/emit/component-source'
import { StaticEvaluator, UNKNOWN } from '../../compiler/js/static-value'
import { SourceText } from '../../compiler/text/source-text'
import { optionsOf, registeredIn } from '../../compiler/usage/script/options-api'
import type { CompileOptions } from '../../contract/compile-options'
import { SOURCE_PROPERTY } from '../../contract/component-source'
import type { Docgen, Member } from '../../contract/docgen'
import { modifiersOf } from '../../contract/public-names'
import { IS_PARTIAL } from '../../contract/static-usage'
import { UnknownValue } from '../../contract/unknown-value'
import { describeComponent } from '../../host/docgen/describe'
import { planFor } from '../../host/plans'
import type { StaticModule } from '../../host/static-module'
import { PROP_TYPES, Replicas } from './replicas'

/** An object in which Usage's printer finds the props, events and slots that docgen found in a component. */
export function componentWith({
  props = [],
  events = [],
  slots = [],
  ignoredProps = [],
  typing,
}: Docgen): object {
  // A model is still one where we could not read its prop.
  const models = events.flatMap(({ name }) => /^update:(.+)/.exec(name)?.[1] ?? [])
  return {
    render() {},
    props: Object.fromEntries([
      ...[...models, ...ignoredProps].map((name) => [name, { default: () => new UnknownValue() }]),
      ...props.map((prop) => [prop.name, propOptionsOf(prop)]),
      ...props.filter(({ isModel }) => isModel).map(({ name }) => [modifiersOf(name), {}]),
    ]),
    __docgenInfo: { props, events, slots, typing },
  }
}

function propOptionsOf({ kinds = [], defaultValue }: Member): object {
  const type = kinds.flatMap((kind) => PROP_TYPES.get(kind) ?? [])
  if (!defaultValue) return { type }
  const value = primitiveIn(defaultValue.value)
  return { type, default: value === UNKNOWN ? factoryFor(defaultValue.value) : value }
}

function primitiveIn(code: string): unknown {
  try {
    const value = new StaticEvaluator().evaluate(parseExpression(code, { plugins: ['typescript'] }))
    return Object(value) === value ? UNKNOWN : value
  } catch {
    // The default is a method, which is no expression.
    return UNKNOWN
  }
}

/** The printer reads a factory's text, to tell one that only writes out data. */
const factoryFor = (code: string) =>
  code === '[]' ? () => [] : code === '{}' ? () => ({}) : () => new UnknownValue()

/** The replicas of a project's SFCs. Docgen is asynchronous, so each is partial until `complete` has resolved. */
export class SfcReplicas {
  private readonly pending: Promise<unknown>[] = []

  constructor(
    private readonly compile: CompileOptions,
    private readonly carriesSource: (module: StaticModule) => boolean,
  ) {}

  of = (module: StaticModule, values: Replicas): object => {
    const replica = { [IS_PARTIAL]: true }
    const registered = this.carriesSource(module) ? registeredIn(optionsOf(module.top)) : []
    const components = Object.fromEntries(
      registered.map(({ tag, binding }) => [tag, values.of(module, module.codeOfName(binding))]),
    )
    const described = describeComponent(module.source.text, module.path, 'all').then(
      ({ info, isPartial }) => {
        Object.assign(
          replica,
          componentWith(info),
          /\binheritAttrs:\s*false/.test(module.source.text) && { inheritAttrs: false },
          // The printer searches a component's code for the attributes and events that it does not declare.
          { [IS_PARTIAL]: isPartial, template: module.source.text },
        )
        // The other files that a block may name are for the panel alone.
        const source =
          this.carriesSource(module) && describeSfc(module.source, ownTextOnly(module), this.compile)
        if (source && source.hasUsage) source.usage = planFor('component', module.source, this.compile)
        if (source) Object.assign(replica, { [SOURCE_PROPERTY]: source, components })
      },
    )
    this.pending.push(described)
    return replica
  }

  async complete(): Promise<void> {
    await Promise.all(this.pending)
  }
}

const ownTextOnly = (module: StaticModule) => (path: string) =>
  new SourceText(path, path === module.source.baseName ? module.source.text : '')
