export { withKeycloak } from './with-keycloak';
