import js from '@eslint/js';
import next from 'eslint-config-next/core-web-vitals';
import typescript from 'typescript-eslint';

const tests = ['**/*.test.ts', 'test/**', 'e2e/**'];

const core = ['lib/base', 'lib/messages', 'lib/formats', 'lib/vendors', 'lib/domain', 'db'];

/** Who may import whom. Start-up code (`lib/runtime`, `lib/cli`) and `app/sandbox` alone may know of the sandbox. */
const layers = {
  'lib/base': [],
  'lib/messages': ['lib/base'],
  'lib/formats': ['lib/base'],
  'lib/vendors': ['lib/base'],
  db: ['lib/base'],
  'lib/domain': ['lib/base', 'lib/messages', 'lib/formats', 'lib/vendors', 'db'],
  'lib/ivr': ['lib/base', 'lib/messages', 'lib/domain', 'lib/vendors'],
  'lib/jobs': ['lib/base', 'lib/domain', 'db'],
  'lib/sandbox': [...core, 'lib/jobs'],
  'lib/runtime': [...core, 'lib/sandbox'],
  'lib/server': ['lib/base', 'lib/messages', 'lib/domain', 'lib/vendors', 'lib/ivr', 'lib/runtime'],
  'lib/cli': [...core, 'lib/ivr', 'lib/jobs', 'lib/sandbox', 'lib/runtime', 'lib/server'],
  components: ['lib/base', 'lib/messages', 'lib/domain'],
  app: ['lib/base', 'lib/messages', 'lib/domain', 'components'],
};

const zones = Object.entries(layers).flatMap(([layer, allowed]) =>
  Object.keys(layers)
    .filter((other) => other !== layer && !allowed.includes(other))
    .map((other) => ({
      target: layer === 'app' && other === 'lib/sandbox' ? ['./app/*.*', './app/!(sandbox)/**'] : `./${layer}`,
      from: `./${other}`,
      message: `${layer} may not import ${other}: see docs/architecture.md.`,
    })),
);

// A state's format is reached only through lib/formats/state.
zones.push({
  target: ['./app', './lib/domain', './lib/ivr', './lib/jobs', './lib/runtime', './lib/server', './lib/cli'],
  from: ['./lib/formats/sets', './lib/formats/state-csv'],
  message: 'Use the interface in lib/formats/state, which hides the format: see docs/state-files.md.',
});

function without(names) {
  const rules = next.flatMap((part) => Object.keys(part.rules ?? {}));
  return Object.fromEntries(rules.filter((rule) => names.test(rule)).map((rule) => [rule, 'off']));
}

const config = [
  { ignores: ['**/.next/', 'dist/', '.bench/', '.opensdu/', 'next-env.d.ts', 'test-results/', 'playwright-report/'] },
  js.configs.recommended,
  ...next,
  ...typescript.configs.strict,
  {
    rules: {
      eqeqeq: 'error',
      // Whole-page navigation is deliberate: every page works without JavaScript, and none is prefetched.
      '@next/next/no-html-link-for-pages': 'off',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  {
    files: ['{app,bench,components,db,lib}/**/*.{ts,tsx}'],
    ignores: tests,
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      'import/no-restricted-paths': ['error', { zones }],
      '@typescript-eslint/explicit-module-boundary-types': 'error',
      '@typescript-eslint/no-floating-promises': 'error',
      // Typing every callback would take most of the run, so the callbacks that drop a promise are named below.
      '@typescript-eslint/no-misused-promises': ['error', { checksVoidReturn: false }],
      'no-restricted-syntax': [
        'error',
        {
          selector: 'CallExpression[callee.property.name=/^(forEach|filter|some|every|on|once)$/] > [async=true]',
          message: 'Nothing waits for this callback.',
        },
      ],
      '@typescript-eslint/switch-exhaustiveness-check': ['error', { considerDefaultExhaustiveForUnions: true }],
    },
  },
  // React Compiler's rules compile every file that they see, and the site does not use the compiler.
  { rules: without(/^react-hooks\/(?!rules-of-hooks|exhaustive-deps)/) },
  { files: ['{db,lib,scripts,bin}/**', ...tests], rules: without(/^(react|jsx-a11y|@next)/) },
  { files: tests, rules: { '@typescript-eslint/no-non-null-assertion': 'off' } },
];

export default config;
