/** The `<` of a `</script`. In a string or a comment, it would still end the `<script>` block around the code. */
export const SCRIPT_END_TAG = /<(?=\/script)/gi

/** Makes code safe inside a `<script>` block: `'</script>'` becomes `'<\/script>'`, which is the same string. */
export const escapeScriptEnd = (code: string) => code.replace(SCRIPT_END_TAG, '<\\')
