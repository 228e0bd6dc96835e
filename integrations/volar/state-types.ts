import type TS from 'typescript'
import { PACKAGE } from '../../contract/public-names'
import type { ArgsShape } from './args-shape'
import type { GeneratedCode } from './generated-code'
import { scopeProp } from './scope-prop'
import { LATEST_SYNTAX, type ScriptBlocks } from './scripts'

/**
 * Names the constants from whose types a tag inherits `state`. Each holds the result of a call of one of our tags, and so
 * knows what that tag's `setup` returns.
 */
export class StateOwners {
  private readonly copies = new Map<TS.Node, string>()
  private callResults?: Map<number, string>

  constructor(
    private readonly code: GeneratedCode,
    private readonly scripts: ScriptBlocks,
  ) {}

  /** For the props that open at `brace`. Volar writes a tag as `const result = tag({ … })`. */
  ofTagAt(brace: number): string | undefined {
    return (this.callResults ??= this.findCallResults()).get(brace)
  }

  /**
   * For the `setup` of an object in a script. A macro with a type argument infers no other, so we pass a copy of the member
   * to a tag. The copy maps to no place in the file, which keeps its errors from showing twice.
   */
  ofSetupInScript(shape: ArgsShape): string | undefined {
    const { setup } = shape
    const place = setup && this.scripts.statementAround(setup)
    const [position] = place ? this.code.positionsOf(place.block, place.start) : []
    if (!setup || position === undefined) return
    if (!this.copies.has(setup)) {
      const name = `__vueSfcSetup${this.copies.size}`
      const tag = this.code.valueOfType(`typeof import('${PACKAGE}').Story`)
      const props = `${scopeProp(this.code, shape)}${this.scripts.textOf(setup)}`
      this.code.insert(position, `;const ${name} = (${tag})({${props}\n});`)
      this.copies.set(setup, name)
    }
    return this.copies.get(setup)
  }

  private findCallResults(): Map<number, string> {
    const { ts } = this.scripts
    const names = new Map<number, string>()
    const file = ts.createSourceFile('generated.ts', this.code.text, LATEST_SYNTAX)
    for (const node of this.scripts.nodesIn(file)) {
      if (!ts.isVariableDeclaration(node) || !ts.isIdentifier(node.name) || !node.initializer) continue
      const [props] = ts.isCallExpression(node.initializer) ? node.initializer.arguments : []
      if (props && ts.isObjectLiteralExpression(props))
        names.set(props.properties.pos - 1, ts.idText(node.name))
    }
    return names
  }
}
