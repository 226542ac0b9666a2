export { withExpressions } from './with-expressions';
