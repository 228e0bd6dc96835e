/** The options of `…/framework`. `Builder` is the type of the webpack builder's own options. */
export interface FrameworkOptionsWith<Builder> {
  builder?: Builder
  /** `false` turns off the Controls and docs tables that are inferred from components. */
  docgen?: boolean
}
