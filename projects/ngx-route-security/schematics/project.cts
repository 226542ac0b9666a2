import { SchematicsException, Tree } from '@angular-devkit/schematics';
import { ProjectDefinition, readWorkspace } from '@schematics/angular/utility';

export interface Project {
  readonly name: string;
  readonly definition: ProjectDefinition;
  /** Where the project's components live, such as `src/app`. */
  readonly codeRoot: string;
  /** Whether the workspace has no other application. */
  readonly isOnlyApp: boolean;
}

/** The named project, or the only application. */
export async function findProject(tree: Tree, wanted?: string): Promise<Project> {
  const { projects } = await readWorkspace(tree);
  const isApp = (project: ProjectDefinition) => project.extensions['projectType'] === 'application';
  const found = [...projects].filter(([name, project]) =>
    wanted ? name === wanted : isApp(project),
  );
  if (!found[0] || found.length > 1) {
    throw new SchematicsException(
      `Choose a project with --project: ${[...projects.keys()].join(', ')}.`,
    );
  }
  const [name, definition] = found[0];
  const sourceRoot = definition.sourceRoot ?? `${definition.root}/src`;
  const isOnlyApp = [...projects.values()].filter(isApp).length === 1;
  return {
    name,
    definition,
    isOnlyApp,
    codeRoot: `${sourceRoot}/${isApp(definition) ? 'app' : 'lib'}`,
  };
}
