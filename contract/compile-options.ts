/** The addon's options that change what the compiler emits. */
export interface CompileOptions {
  packageImports: Record<string, string>
  /** Whether the panel can edit examples, for which each file hands its imports to the runtime. */
  isEditable?: boolean
}
