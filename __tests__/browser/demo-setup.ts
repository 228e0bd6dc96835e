/** What the demo's preview sets up, and what a wrapper provides to one story. */
export const demoSetup = {
  imports: `import './src/theme.css'\nimport { currencyPlugin } from './src/components/currency'`,
  code: `root.className = 'ui-theme'; app.use(currencyPlugin, id.endsWith('--yen') ? 'JPY' : 'EUR')`,
}
