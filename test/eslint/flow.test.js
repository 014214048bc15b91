import plugin from 'reiterate/eslint';
import { check, plain } from './harness.js';

const rule = plugin.rules['no-iterator-reuse'];
const run = (title, bodies) =>
  check(
    plain,
    title,
    rule,
    bodies.map((body) => `function f(a, b) { let it = gen(); ${body} }`),
    {
      prelude: 'function* gen() {}',
    },
  );

run('branches', [
  'if (a) [...it]; else [...it];',
  'if (a) [...it]; [...§it];',
  'if (a) [...it]; if (b) [...§it];',
  'a ? [...it] : new Set(it);',
  'a && [...it]; [...§it];',
  'if ([...it].length > 0) [...§it];',
  'const count = [...it].length; if (count) [...§it];',
  'if (a) return [...it]; [...it];',
  'if (a) throw new AggregateError(it); [...it];',
  'switch (a) { case 1: [...it]; break; default: [...it]; }',
  'switch (a) { case 1: [...it]; case 2: [...§it]; }',
  '[...it]; return; [...it];',
  'if (a) { log(...it); process.exit(1); } [...it];',
]);

run('tests that exclude each other', [
  'if (a) [...it]; if (!a) [...it];',
  'if (a) [...it]; if (a) [...§it];',
  "if (a.mode === 'x') [...it]; if ('y' === a.mode) [...it];",
  "if (a === 'x') [...it]; if (a !== 'x' && b) [...it];",
  "if (a === 'x') [...it]; if (a !== 'y') [...§it];",
  'if (a) [...it]; if (a || b) return; [...it];',
  'if (a) { [...it]; b = true; } if (!b) [...it];',
  'let all; if (a) all = [...it]; all ??= [...it];',
  'let found; for (const x of it) if (x) found = x; if (!found) [...§it];',
]);

run('loops', [
  'for (const x of a) [...§§it];',
  'for (const x of a) if (x.active) [...§§it];',
  "for (const x of a) if (b === 'all') [...§§it];",
  'while ([...§§it].length > 0);',
  'do [...§§it]; while (a);',
  'for (; a; [...§§it]);',
  'for (const all = [...it]; a; );',
  'for (const x of a) { const own = gen(); [...own]; }',
  'for (const x of a) { [...it]; it = gen(); }',
  'for (const x of a) { [...§§it]; if (x) it = gen(); }',
  'for (it of a) [...it];',
  'for (const x of a) if (x) { [...it]; break; }',
  'out: for (const x of a) for (const y of b) { [...it]; break out; }',
  'out: for (const x of a) for (const y of b) { [...§§it]; continue out; }',
  'for (let i = 0; i < a; i++) if (i === 0) [...it];',
  'for (const x of a) if (!b) { b = true; [...it]; }',
  'for (const x of a) { if (b) continue; b = true; [...it]; }',
  'for (const x of a) b ??= [...it];',
  'if (b) return; b = true; for (const x of a) [...§§it];',
]);

run('errors', [
  'try { return [...it]; } catch { return [...§it]; }',
  'try { risk(); return [...it]; } catch { return [...§it]; }',
  'try { risk(); } catch { return [...it]; } [...it];',
  'try { return [...it]; } finally { [...§it]; }',
  'try { risk(); } finally { [...it]; }',
  'for (;;) try { log(); return send([...§§it]); } catch {}',
  'for (;;) try { return send([...it]); } catch { it = gen(); }',
]);

run('assignment', [
  '[...it]; it = gen(); [...it];',
  '[...it]; if (a) it = gen(); [...§it];',
  'it = [...it]; [...it]; [...it];',
  'it = a ? [...it] : []; [...it];',
  '[a, it] = split([...it]); [...it];',
  '[...it]; ({ it = [] } = a); [...it];',
  'it = it.map(a); [...it];',
  'it = it.map(a); [...it]; [...§it];',
  '[...it]; { const it = []; [...it]; }',
  'const reset = () => { it = gen(); }; [...it]; reset(); [...it];',
]);

run('aliases', [
  'const same = it; [...it]; [...§same];',
  'const same = it; [...same]; [...§it];',
  'const old = it; it = gen(); [...old]; [...it];',
  'const odd = it.filter(a), even = it.filter(b); [...odd]; [...§even];',
  'const rest = a ? it : [...it]; [...rest];',
  'a.rows = it; [...a.rows]; [...§a.rows];',
  'a.rows = it; [...a.rows]; a.reload(); [...a.rows];',
  'a.rows = it; [...a.rows]; reload(a); [...a.rows];',
  'a.rows = it; [...a.rows]; a = b; [...a.rows];',
]);

run('functions of the file', [
  'const size = (items) => [...items].length; size(it); size(§it);',
  'const size = (items) => [...items].length, both = (x, y) => size(y); both(a, it); [...§it];',
  'const size = (x, items) => [...items].length; size(it, a); size(...b, it); [...it];',
  'const show = (items, all) => all && [...items]; show(it, false); [...it];',
  'const later = (items) => () => [...items]; later(it); [...it];',
  'function size(items) { items = a; return [...items]; } size(it); [...it];',
  'function head(items) { return items.next().value; } head(it); head(it);',
  'function spin(items) { spin(items); } spin(it); spin(it);',
  'function* odd(items) { for (const x of items) yield x; } odd(it); [...it];',
  'function* odd(items) { for (const x of items) yield x; } [...odd(it)]; [...§it];',
  'async function work(jobs) { for (const job of jobs) await job; } work(it); work(it);',
  'async function work(jobs) { for (const job of jobs) await job; } async () => [await work(it), await work(§it)];',
  'function head(items) { for (const x of items) return x; } head(it); head(§it);',
  'function head(items) { for (const x of items) return x; } it = [].keys(); head(it); head(it);',
]);

run('closures', [
  'return () => { [...it]; [...§it]; };',
  'a.forEach(() => [...§§it]);',
  'a.map((x) => { if (x.active) return [...§§it]; });',
  'a.some((x) => [...§§it].includes(x));',
  'a.some((x) => x && [...it]);',
  'a.forEach((x, index) => { if (index === 0) [...it]; });',
  'Array.from(a, () => [...§§it]);',
  'const row = () => [...§§it]; a.map(row);',
  'a.map(() => [...gen()]);',
  'a.then(() => [...it], () => [...it]);',
  'const all = () => [...it]; all();',
  'const all = () => [...it]; all(); §all();',
  'all(); [...§it]; function all() { return [...it]; }',
  'const all = () => [...it]; const size = () => all().length; size(); §size();',
  'const all = () => (b ??= [...it]); all(); all();',
  'const all = (now) => { if (now) [...it]; }; all(false); all(true);',
  'const all = () => [...it]; all(); it = gen(); all();',
  '(() => [...it])(); [...§it];',
  'const both = () => [...it, ...§it]; both();',
  'const list = () => { for (const x of it) if (x) list(); }; list();',
  'function* lazy() { yield* it; } lazy(); [...it];',
]);
