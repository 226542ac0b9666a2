import { spawn } from 'node:child_process';
import { startDemoProvider } from './demo-provider.mjs';
import { ROOT } from './run.mjs';

const provider = await startDemoProvider('http://127.0.0.1:4200');
console.log(`OpenID provider at ${provider.origin}`);
const cli = 'node_modules/@angular/cli/bin/ng.js';
const server = spawn(process.execPath, [cli, 'serve', 'demo', '-c', 'oidc'], {
  cwd: ROOT,
  stdio: 'inherit',
});
server.on('exit', (code) => process.exit(code ?? 0));
process.on('SIGTERM', () => server.kill());
