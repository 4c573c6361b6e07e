/* global process, require */
// Preloaded into a process, this writes down at its exit every file whose code it loaded.
process.on('exit', () => {
  const session = new (process.getBuiltinModule('node:inspector').Session)();
  const scripts = Object.keys(require.cache);
  session.connect();
  session.on('Debugger.scriptParsed', ({ params }) => scripts.push(params.url));
  session.post('Debugger.enable');
  process.getBuiltinModule('node:fs').writeFileSync(process.env.SCRIPTS_LIST, JSON.stringify(scripts));
  session.disconnect();
});
