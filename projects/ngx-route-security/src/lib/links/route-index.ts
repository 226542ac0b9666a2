import { Route, Routes, UrlSegment } from '@angular/router';

/** Positions in a list of routes, by the literal that their path starts with, or else under `''`. */
type Positions = Map<string, number[]>;

/** Spares each link of a large menu a pass over all the routes. */
export class RouteIndex {
  private readonly levels = new Map<Routes, Positions>();

  /** The routes that might match segments that start with `first`, in their order. */
  candidates(routes: Routes, first?: UrlSegment): Routes {
    const positions = this.levels.get(routes) ?? this.build(routes);
    const named = (first?.path && positions.get(first.path)) || [];
    return [...(positions.get('') ?? []), ...named]
      .sort((a, b) => a - b)
      .flatMap((position) => routes[position] ?? []);
  }

  private build(routes: Routes): Positions {
    const positions: Positions = new Map();
    routes.forEach((route, position) => {
      const key = keyOf(route);
      const list = positions.get(key) ?? [];
      list.push(position);
      positions.set(key, list);
    });
    // Apps change their routes in place, so an index serves only one burst of checks.
    queueMicrotask(() => this.levels.delete(routes));
    this.levels.set(routes, positions);
    return positions;
  }
}

function keyOf({ path = '' }: Route): string {
  const [first = ''] = path.split('/', 1);
  return /^[:*]/.test(first) ? '' : first;
}
