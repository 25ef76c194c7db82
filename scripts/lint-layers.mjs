// An ESLint rule that keeps imports, those of types too, pointing one way. docs/development.md draws the layers.
import { dirname, relative, resolve, sep } from 'node:path';

/** A folder may import only from itself and from those before it. */
const LAYERS = [
  'src/base',
  'src/numerics',
  'src/arrays',
  'src/geometry',
  'src/medium',
  'src/links',
  'src/parallel',
  'src/sampling',
  'src/propagation',
  'src/observation',
  'src/config',
  'src/model',
  'src/products',
  'src/run',
  'src/diagnostics',
  'src/index',
  'formats',
  'scenes',
  'src/cli',
];

/** The config takes the types of its values from these folders, but must not call into them. */
const PHYSICS = LAYERS.slice(LAYERS.indexOf('src/geometry'), LAYERS.indexOf('src/config'));

function layerOf(root, path) {
  const place = relative(root, path).split(sep).join('/');
  return LAYERS.find((layer) => place.startsWith(`${layer}/`) || place.replace(/\.[jt]s$/, '') === layer);
}

const importsOnlyTypes = (node) =>
  node.type === 'TSImportType' ||
  [node.importKind, node.exportKind].includes('type') ||
  (node.specifiers?.length > 0 && node.specifiers.every(({ importKind }) => importKind === 'type'));

export const layers = {
  meta: { type: 'problem', schema: [] },
  create(context) {
    const own = layerOf(context.cwd, context.filename);
    function check(node) {
      const path = (node.source ?? node.argument?.literal)?.value;
      if (!own || typeof path !== 'string' || !path.startsWith('.')) return;
      const other = layerOf(context.cwd, resolve(dirname(context.filename), path));
      if (LAYERS.indexOf(other) > LAYERS.indexOf(own)) {
        context.report({ node, message: `${own} must not import from ${other}, which is built on it.` });
      } else if (own === 'src/config' && PHYSICS.includes(other) && !importsOnlyTypes(node)) {
        context.report({ node, message: `src/config does no physics. Call ${other} from src/model instead.` });
      }
    }
    return {
      Program(node) {
        if (!own) context.report({ node, message: 'This file is in no layer. Add its folder to lint-layers.mjs.' });
      },
      'ImportDeclaration, ImportExpression, ExportNamedDeclaration, ExportAllDeclaration, TSImportType': check,
    };
  },
};
