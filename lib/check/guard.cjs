// usage: node guard.cjs PID FOLDER
//
// Kills a compiler and its children when standard input closes, which it does even if mldoc is killed.
// Unless mldoc has written something first, it is gone, and so its scratch folder is removed too.
const { spawnSync } = require('node:child_process');
const { readFileSync, rmSync } = require('node:fs');

const [pid, folder] = process.argv.slice(2);
const isOrphan = readFileSync(0).length === 0;
try {
  if (process.platform === 'win32') spawnSync('taskkill', ['/pid', pid, '/t', '/f']);
  else process.kill(-pid, 'SIGKILL');
} catch {
  // It has ended already.
}
if (isOrphan) rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
