import { posix } from 'node:path';
import {
  apply,
  applyTemplates,
  mergeWith,
  move,
  Rule,
  SchematicsException,
  strings,
  Tree,
  url,
} from '@angular-devkit/schematics';
import { findProject } from '../project.cjs';

export function evaluator(options: { name: string; project?: string; path?: string }): Rule {
  return async (tree: Tree, { logger }) => {
    const name = strings.dasherize(posix.basename(options.name)).replace(/-evaluator$/, '');
    if (!/^[a-z][a-z\d-]*$/.test(name)) {
      throw new SchematicsException(
        `"${options.name}" cannot name a rule. Start with a letter, and use letters, digits and dashes.`,
      );
    }
    const root = options.path ?? (await findProject(tree, options.project)).codeRoot;
    const className = `${strings.classify(name)}Evaluator`;
    logger.info(
      `Add to your providers: { provide: ROUTE_SECURITY_EVALUATORS, useClass: ${className}, multi: true }`,
    );
    return mergeWith(
      apply(url('./files'), [
        applyTemplates({
          name,
          className,
          rule: strings.camelize(name),
          reason: `${strings.underscore(name)}_required`,
        }),
        move(posix.join(root, posix.dirname(options.name))),
      ]),
    );
  };
}
