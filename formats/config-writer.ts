import { Document, isScalar, visit } from 'yaml';

/** A config as YAML, with each list of numbers on one line. `comment` goes at the top. */
export function configToYaml(config: object, comment?: string): string {
  const document = new Document(config, { aliasDuplicateObjects: false });
  visit(document, {
    Seq: (_, list) => void (list.flow = list.items.every(isScalar)),
    Scalar(_, node) {
      // Strengths and densities read better as 1e+18. A large seed, which has many digits, stays as it is.
      const { value } = node;
      if (typeof value === 'number' && value >= 1e10 && value.toExponential().length < String(value).length)
        node.format = 'EXP';
    },
  });
  if (comment) document.commentBefore = ` ${comment}`;
  return document.toString({ lineWidth: 120, flowCollectionPadding: false });
}
