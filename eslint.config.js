import js from '@eslint/js';
import typescript from 'typescript-eslint';
import { layers } from './scripts/lint-layers.mjs';

export default typescript.config(
  { ignores: ['dist', 'test/fixtures', 'python', '**/node_modules', 'src/*/embedded/*.js'] },
  js.configs.recommended,
  typescript.configs.recommended,
  { rules: { eqeqeq: 'error', '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }] } },
  {
    files: ['**/*.{js,mjs}'],
    languageOptions: {
      globals: Object.fromEntries(
        ['process', 'console', 'URL', 'Buffer', 'document', 'window', 'performance'].map((name) => [name, 'readonly']),
      ),
    },
  },
  {
    files: ['{src,formats,scenes,bench,scripts}/**/*.ts'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  {
    files: ['{src,formats,scenes}/**/*.ts'],
    plugins: { striations: { rules: { layers } } },
    rules: { 'striations/layers': 'error' },
  },
  { files: ['test/**'], rules: { '@typescript-eslint/no-explicit-any': 'off' } },
);
