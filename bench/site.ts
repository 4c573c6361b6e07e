/** Pages and phone steps beside a bare Next site's, and the staff's pages. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { must } from '@/lib/base/failure';
import { keepSearch } from '@/lib/domain/staff/search';
import { PACKAGE_ROOT } from '@/lib/runtime/package-root';
import type { State } from './batch';
import { ask, holding, millisecondsOf, requestsPerSecond } from './requests';
import { median, type Comparison } from './results';
import { withBareSite, type Site } from './servers';
import { parent, supervisor, type Parent } from './visitors';
import { order, payer } from './world';

const CONNECTIONS = 20;
const SECONDS = 5;
const SEARCHED_PEOPLE = 12;

type Client = () => Promise<unknown>;

/** Spread among those who have a year of postings. */
export async function parents(site: Site, { cases }: State, count: number): Promise<Parent[]> {
  const made = [];
  for (let index = 0; index < count; index++) made.push(await parent(site, Math.floor((index * cases) / 20 / count)));
  return made;
}

export async function compareWithBareSite(site: Site, state: State): Promise<Comparison[]> {
  const visitors = await parents(site, state, CONNECTIONS);

  async function rates(work: string, ours: Client[], theirs: Client[]): Promise<Comparison> {
    const found: [number, number][] = [];
    for (let run = 0; run <= state.runs; run++) {
      found.push([await requestsPerSecond(ours, SECONDS), await requestsPerSecond(theirs, SECONDS)]);
    }
    // The first round warms both up.
    const of = (side: 0 | 1): number => median(found.slice(1).map((pair) => pair[side]));
    return { work, ours: of(0), baseline: of(1), unit: 'requests/s', target: { atLeast: 0.5 } };
  }

  return withBareSite(state.url, async (bare) => [
    await rates(
      `A signed-in bill page, ${CONNECTIONS} connections`,
      visitors.map((visitor) => async () => holding(await visitor.open('/account'), visitor.id)),
      visitors.map((visitor) => async () => holding(await ask(bare, `/query?id=${visitor.id}`), '<p>')),
    ),
    await rates(
      `A phone status step, ${CONNECTIONS} connections`,
      await Promise.all(visitors.map((visitor) => visitor.call())),
      visitors.map((visitor) => async () => holding(await ask(bare, '/route', {}, visitor.id), '')),
    ),
    heaviestPage(),
  ]);
}

interface RouteScripts {
  route: string;
  firstLoadChunkPaths: string[];
}

/** Gzipped kB of the scripts that each page of a build loads, from the build's own account of them. */
function scriptsOf(project: string): { route: string; kilobytes: number }[] {
  const report = join(project, '.next', 'diagnostics', 'route-bundle-stats.json');
  return (JSON.parse(readFileSync(report, 'utf8')) as RouteScripts[]).map(({ route, firstLoadChunkPaths }) => ({
    route,
    kilobytes:
      firstLoadChunkPaths.reduce((total, path) => total + gzipSync(readFileSync(join(project, path))).length, 0) / 1000,
  }));
}

function heaviestPage(): Comparison {
  const pages = scriptsOf(PACKAGE_ROOT).filter(({ route }) => !/^\/(staff|employer|sandbox)/.test(route));
  const heaviest = must(pages.sort((a, b) => b.kilobytes - a.kilobytes)[0], 'a page');
  const empty = must(
    scriptsOf(join(PACKAGE_ROOT, 'bench', 'bare')).find(({ route }) => route === '/'),
    'the empty page',
  );
  const work = `JavaScript on the heaviest of ${pages.length} parents' pages`;
  return { work, ours: heaviest.kilobytes, baseline: empty.kilobytes, unit: 'kB', target: { moreBy: 20 } };
}

/** Median milliseconds. A search is as slow as its slowest kind. */
export async function timeStaffPages(site: Site, { cases }: State): Promise<{ search: number; today: number }> {
  const { actor, open } = await supervisor(site);
  const numbers = Array.from({ length: SEARCHED_PEOPLE }, (_, index) =>
    Math.floor((index * cases) / 20 / SEARCHED_PEOPLE),
  );
  const kinds: ((n: number) => string)[] = [
    (n) => `${payer(n).firstName} ${payer(n).lastName}`,
    (n) => payer(n).lastName.slice(0, 4),
    (n) => payer(n).participantId,
    (n) => payer(n).ssn,
    (n) => payer(n).phone,
    (n) => order(n).caseNumber,
    (n) => order(n).orderNumber,
  ];
  async function medianOf(paths: string[]): Promise<number> {
    const times = [];
    for (const path of [...paths, ...paths]) {
      times.push(
        await millisecondsOf(async () => {
          const answer = await open(path);
          if (!answer.location.includes('/staff/people/'))
            holding(answer, path.includes('today') ? 'cut-off' : 'Search results');
        }),
      );
    }
    return median(times);
  }
  const searches = [];
  for (const typed of kinds) {
    const kept = await Promise.all(numbers.map((n) => keepSearch(site.ctx, actor, typed(n))));
    searches.push(await medianOf(kept.map((token) => `/staff/search?for=${token}`)));
  }
  return { search: Math.max(...searches), today: await medianOf(numbers.map(() => '/staff/today')) };
}
