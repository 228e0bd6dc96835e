import { parseExpression } from '@babel/parser'
import { describeSfc } from '../../compiler/emit/component-source'
import { StaticEvaluator, UNKNOWN } from '../../compiler/sfc/static-value'
import type { CompileOptions } from '../../compiler/stories/model'
import { SourceText } from '../../compiler/text/source-text'
import { SOURCE_PROPERTY } from '../../contract/component-source'
import type { Docgen, Member } from '../../contract/docgen'
import { IS_PARTIAL } from '../../contract/static-usage'
import { UnknownValue } from '../../contract/unknown-value'
import type { StaticModule } from '../../host/static-module'
import { describeSfcModule } from '../docgen/describe-module'
import { PROP_TYPES } from './stand-in-values'

/** An object in which Usage's printer finds the props, events and slots that docgen found in a component. */
export function componentWith({ props = [], events = [], slots = [], ignoredProps = [] }: Docgen): object {
  // A model is still one where we could not read its prop.
  const models = events.flatMap(({ name }) => /^update:(.+)/.exec(name)?.[1] ?? [])
  return {
    render() {},
    props: Object.fromEntries([
      ...[...models, ...ignoredProps].map((name) => [name, { default: () => new UnknownValue() }]),
      ...props.map((prop) => [prop.name, optionsOf(prop)]),
    ]),
    __docgenInfo: { props, events, slots },
  }
}

function optionsOf({ kinds = [], defaultValue }: Member): object {
  const type = kinds.flatMap((kind) => PROP_TYPES[kind] ?? [])
  if (!defaultValue) return { type }
  const value = primitiveIn(defaultValue.value)
  return { type, default: value === UNKNOWN ? () => codeValue(defaultValue.value) : value }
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

const codeValue = (code: string) => (code === '[]' ? [] : code === '{}' ? {} : new UnknownValue())

/** The stand-ins of a project's SFCs. Docgen is asynchronous, so each is partial until `complete` has resolved. */
export class StandInSfcs {
  private readonly pending: Promise<unknown>[] = []

  constructor(
    private readonly compile: CompileOptions,
    private readonly carriesSource: (module: StaticModule) => boolean,
  ) {}

  of = (module: StaticModule): object => {
    const standIn = { [IS_PARTIAL]: true }
    const described = describeSfcModule(module).then(({ info, isPartial }) => {
      Object.assign(standIn, componentWith(info), { [IS_PARTIAL]: isPartial })
      // The other files that a block may name are for the panel alone.
      const source =
        this.carriesSource(module) && describeSfc(module.source, ownTextOnly(module), this.compile)
      if (source) Object.assign(standIn, { [SOURCE_PROPERTY]: source })
    })
    this.pending.push(described)
    return standIn
  }

  async complete(): Promise<void> {
    await Promise.all(this.pending)
  }
}

const ownTextOnly = (module: StaticModule) => (path: string) =>
  new SourceText(path, path === module.source.baseName ? module.source.text : '')
