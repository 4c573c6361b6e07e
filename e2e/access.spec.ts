/** Tries every page, route and action of the build as every role, as a stranger, and as another parent or employer. */
import { ROLES } from '@/lib/base/roles';
import { LIMITS } from '@/lib/formats/spreadsheets/limits';
import { LARGEST_BYTES } from '@/lib/server/edge/body';
import { THOROUGH } from '@/test/support/thorough';
import { castOn, type Cast } from './support/access-cast';
import { beginSending, edgeFault } from './support/access-edge';
import { EVERYONE, PARENTS, RULES, type Who } from './support/access-table';
import { entriesOfBuild, type Answer, type Entry } from './support/http';
import { expect, test } from './support/test';

const AT_ONCE = 4;
/** These delete what others use, or end the session, so they come last, in this order. */
const LAST = [
  '/employer/[employer]/remittances/[id]#discard',
  '/employer/[employer]/new-hires#discard',
  '/security#signOutAll',
  '/sign-in#signOutAction',
];
/** When it succeeds, it leads to the same page as being turned away does. */
const LEADS_HOME = '/account/received#askForCheck';

interface Try {
  entry: Entry;
  who: Who;
  /** Another employer, under its own number, asking for a record that is not its own. */
  ownDoor?: boolean;
}

const isIn = (group: readonly string[], who: Who): boolean => group.includes(who);

async function attempt(cast: Cast, { entry, who, ownDoor }: Try, fields: Record<string, string> = {}): Promise<Answer> {
  const [visitor, address] = [cast.visitors[who], cast.addressOf(entry, ownDoor)];
  if (!entry.actionId) return visitor.send(entry.method, address);
  const answer = await visitor.act(entry.actionId, address, fields);
  // This answer may be the page's, after an action that went ahead. Only the action's own will do.
  return answer.status === 404 || answer.status === 307 ? visitor.call(entry.actionId, address) : answer;
}

function isTurnedAway({ entry, who }: Try, { status, to }: Answer): boolean {
  if (entry.path.startsWith('/api/')) return status === 400 || status === 403;
  // An upload is sent back to its form, which asks for the sign-in.
  if (who === 'stranger')
    return to.startsWith('/sign-in?next=') || (entry.path.endsWith('/upload') && /^\/employer\/\d+\/[\w-]+$/.test(to));
  if (isIn(ROLES, who)) return to === (entry.path.startsWith('/staff') ? '/staff/denied' : '/staff');
  if (entry.path.startsWith('/employer/[employer]') && who !== 'employer') return status === 404;
  if (entry.key === 'GET /security/pin' && status === 404) return true;
  return to === (isIn(PARENTS, who) ? '/account' : '/employer');
}

/** Gives a line for each try of which `judge` complains. */
async function faultsOf(
  tries: Try[],
  judge: (each: Try) => Promise<[Answer, fault: string | false]>,
): Promise<string[]> {
  const faults: string[] = [];
  const queue = tries.values();
  const work = async (): Promise<void> => {
    for (const each of queue) {
      const [answer, ownFault] = await judge(each);
      const [{ status, to }, fault] = [answer, ownFault || edgeFault(answer)];
      if (fault || status >= 500)
        faults.push(`${each.entry.key} as ${each.who}: ${fault || 'failed'} (${status} ${to})`);
    }
  };
  await Promise.all(Array.from({ length: AT_ONCE }, work));
  return faults.sort();
}

test('every page, route and action has a row, and every row names one', () => {
  expect(
    entriesOfBuild()
      .map(({ key }) => key)
      .sort(),
  ).toEqual([...RULES.keys()].sort());
});

test('each admits those whom its row names, turns the rest away, and shows no one another’s records', async ({
  product,
}) => {
  test.setTimeout(600_000);
  const entries = entriesOfBuild().filter(({ key }) => RULES.has(key));
  const cast = await castOn(product, entries);
  const ruleOf = ({ entry }: Try) => RULES.get(entry.key)!;
  const all = entries.flatMap((entry) => EVERYONE.map((who): Try => ({ entry, who })));
  // Unless the run is thorough, staff try a third of what is not theirs, and everyone else a third of the console.
  const isFarFetched = (each: Try): boolean =>
    each.who !== 'stranger' &&
    isIn(ROLES, each.who) !== each.entry.path.startsWith('/staff') &&
    (ruleOf(each).admits === EVERYONE || !ruleOf(each).admits.includes(each.who));
  const tries = all.filter(
    (each) => THOROUGH || !isFarFetched(each) || (entries.indexOf(each.entry) + EVERYONE.indexOf(each.who)) % 3 === 0,
  );
  const admitted = tries.filter((each) => ruleOf(each).admits.includes(each.who));
  const before = await cast.holdings();

  const outsiders = tries.filter((each) => !admitted.includes(each));
  const letIn = await faultsOf(outsiders, async (each) => {
    const answer = await attempt(cast, each, cast.theirForm(each.entry));
    return [answer, !isTurnedAway(each, answer) && 'was let in'];
  });
  expect.soft(letIn).toEqual([]);

  const neighbors = [
    ...admitted.filter(({ entry, who }) => who === 'other-parent' && entry.path.startsWith('/account')),
    ...admitted
      .filter((each) => ruleOf(each).admits.join() === 'employer')
      .map(({ entry }): Try => ({ entry, who: 'other-employer', ownDoor: true })),
  ].filter((each) => each.entry.actionId || ruleOf(each).owner);
  const shown = await faultsOf(neighbors, async (each) => {
    const answer = await attempt(cast, each, cast.theirForm(each.entry));
    return [answer, !each.entry.actionId && answer.status === 200 && 'was shown another’s'];
  });
  expect.soft(shown).toEqual([]);

  await test.step('no form is taken from another site, even with its owner’s cookie', async () => {
    const forms = admitted.filter(
      (each) => each.entry.method === 'POST' && each.who === (ruleOf(each).owner ?? ruleOf(each).admits[0]),
    );
    expect(forms.length).toBe(entries.filter(({ method, path }) => method === 'POST' && !/^\/api/.test(path)).length);
    const taken = await faultsOf(forms, async ({ entry, who }) => {
      const headers = { origin: 'https://elsewhere.example', ...(entry.actionId && { 'next-action': entry.actionId }) };
      const answer = await cast.visitors[who].send('POST', cast.addressOf(entry), new FormData(), headers);
      return [answer, answer.status !== 403 && 'took a form from another site'];
    });
    expect.soft(taken).toEqual([]);
  });

  await test.step('no route reads a large body, except an upload from someone who may send one', async () => {
    const chunked = Buffer.alloc(LARGEST_BYTES.webhook + 1);
    const routes = new Map(entries.map((entry) => [`${entry.method} ${cast.addressOf(entry)}`, entry]));
    for (const [route, entry] of routes) {
      const begin = (who: Who, body: Parameters<typeof beginSending>[3]): Promise<string> =>
        beginSending(product.url + cast.addressOf(entry), entry.method, { cookie: cast.visitors[who].cookie() }, body);
      const [who = 'stranger'] = RULES.get(entry.key)!.admits;
      if (entry.path.endsWith('/upload')) {
        expect.soft(await begin('stranger', { declared: chunked.length }), route).toMatch(/^30[37] (?!.*refused)/);
        expect.soft(await begin(who, { declared: 2 ** 30 }), route).toMatch(/refused=too-large$/);
        if (who !== 'employer') continue;
        const tooMuch = Buffer.alloc(LIMITS.bytes + chunked.length);
        expect.soft(await begin(who, { chunked: tooMuch }), route).toMatch(/refused=too-large$/);
        continue;
      }
      const answers = [await begin(who, { declared: chunked.length }), await begin(who, { chunked })];
      if (answers.join() !== '413,413') expect.soft(answers, route).toEqual(['413', '413']);
    }
  });
  expect.soft(await cast.holdings()).toEqual(before);

  // Pages go first, since an action may discard the record that one shows.
  const rounds = [
    admitted.filter(({ entry }) => !entry.actionId),
    admitted.filter(({ entry }) => entry.actionId && !LAST.includes(entry.key)),
    ...LAST.map((key) => admitted.filter(({ entry }) => entry.key === key)),
  ];
  for (const round of rounds) {
    const keptOut = await faultsOf(round, async (each) => {
      const { admits, owner } = ruleOf(each);
      const answer = await attempt(cast, each);
      // Or else a neighbor's being refused it would prove nothing.
      if (owner === each.who && answer.status === 404) return [answer, 'was not found by its owner'];
      return [
        answer,
        admits !== EVERYONE && each.entry.key !== LEADS_HOME && isTurnedAway(each, answer) && 'was turned away',
      ];
    });
    expect.soft(keptOut).toEqual([]);
  }
});
