import { EnvironmentInjector } from '@angular/core';
import { Params, UrlMatchResult, UrlSegment, UrlSegmentGroup } from '@angular/router';
import { Question } from '../decision/route-request';

/** A route whose own path has matched. Whether it ends up with the URL is still open. */
export interface Visit extends Question {
  readonly parent?: Visit;
  readonly injector: EnvironmentInjector;
  readonly checked: boolean;
  /** The part of the URL that the route was offered, and the group that this is the end of. */
  readonly segments: UrlSegment[];
  readonly group: UrlSegmentGroup;
  /** The outlet being filled. */
  readonly outlet: string;
  readonly match: UrlMatchResult;
  /** The parameters as they were before each matrix parameter on the way overrode one. */
  readonly overridden: readonly Params[];
}

export function paramsAt(
  parent: Visit | undefined,
  { consumed, posParams }: UrlMatchResult,
): Pick<Visit, 'params' | 'overridden'> {
  const before: Params = parent ? { ...parent.params } : {};
  for (const name in posParams) before[name] = posParams[name]?.path;
  const earlier = parent?.overridden ?? [];
  const matrix = consumed.at(-1)?.parameters ?? {};
  const names = Object.keys(matrix);
  if (!names.length) return { params: before, overridden: earlier };
  const overrides = names.some(
    (name) => Object.hasOwn(before, name) && before[name] !== matrix[name],
  );
  return {
    params: { ...before, ...matrix },
    overridden: overrides ? [...earlier, before] : earlier,
  };
}

/**
 * What has to be granted for the visit to go on: normally its own route, if that is checked.
 * `/users/1/edit;id=2` shows `id=1` to some components and `id=2` to others, so where a matrix
 * parameter overrides another, every checked route on the way has to pass with both values.
 */
export function questionsAt(visit: Visit): Question[] {
  const { params, overridden, parent } = visit;
  const questions: Question[] = [];
  if (overridden.length > (parent?.overridden.length ?? 0)) {
    for (let above = parent; above; above = above.parent) {
      if (above.checked) questions.unshift({ ...above, params });
    }
  }
  if (visit.checked) {
    questions.push(visit);
    for (const old of overridden) questions.push({ ...visit, params: { ...params, ...old } });
  }
  return questions;
}
