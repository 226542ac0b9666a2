// Everything is a POST to one URL, and an ended session is an error inside a 200.
import { promisify } from 'node:util';
import { createGraphQLError, createSchema, createYoga } from 'graphql-yoga';
import { startExpress } from './server.mjs';

const typeDefs = `
  type User { id: ID!, roles: [String!]! }
  type Notes { owner: ID! }
  type Query { me: User, notes(page: Int): Notes! }
  type Mutation {
    logIn(username: String!, password: String!): Boolean
    logOut: Boolean
    addNote(text: String!): Notes!
  }
`;

function refuse(code) {
  throw createGraphQLError(code, { extensions: { code } });
}

export async function startYoga() {
  const { app, describe, handleNote, server } = await startExpress();
  const notes = (_, { text }, { req }) => handleNote(req.user ?? refuse('UNAUTHENTICATED'), text);
  const resolvers = {
    Query: { me: (_, __, { req }) => (req.user ? describe(req.user) : null), notes },
    Mutation: {
      logIn: (_, { username, password }, { req }) =>
        password === `${username}-password`
          ? promisify(req.login).call(req, username)
          : refuse('BAD_USER_INPUT'),
      logOut: (_, __, { req }) => promisify(req.logout).call(req),
      addNote: notes,
    },
  };
  const yoga = createYoga({ schema: createSchema({ typeDefs, resolvers }) });
  app.use(yoga.graphqlEndpoint, yoga);
  return server;
}
