/** The home folder, and where files are exchanged. Nothing is written, so a server's leave to write is not tried. */
import { constants, existsSync } from 'node:fs';
import { access, stat, statfs } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { counted } from '@/lib/base/counted';
import type { Settings } from '@/lib/base/settings';
import type { Location } from '@/lib/base/settings/partners';
import { probeLocation, probePgp } from '@/lib/vendors/probes';
import { examine, failed, ok, warning, type Finding, type Verdict } from './finding';

const LEAST_FREE_GB = 1;

/** A folder that is not there yet is judged by the nearest above it, which is given. */
async function checkWritable(folder: string): Promise<string> {
  if (!existsSync(folder)) return checkWritable(dirname(folder));
  if (!(await stat(folder)).isDirectory()) throw new Error(`${folder} is not a folder.`);
  await access(folder, constants.R_OK | constants.W_OK | constants.X_OK);
  return folder;
}

export function examineHome({ home }: Settings): Promise<Finding> {
  return examine('home', 'Set OPENSDU_HOME to a folder that this user can write to.', async () => {
    for (const name of ['inbox', 'outbox']) await checkWritable(join(home, name));
    const { bavail, bsize } = await statfs(await checkWritable(home));
    const free = (bavail * bsize) / 2 ** 30;
    const message = `${home} can be written to, and has ${free.toFixed(1)} GB free.`;
    return free < LEAST_FREE_GB ? warning(message, 'Free some disk space.') : ok(message);
  });
}

export function examinePartners({ partners, home }: Settings): Promise<Finding[]> {
  const findings = Object.entries(partners).flatMap(([name, { sendTo, collectFrom, pgp }]) => {
    const prefix = `OPENSDU_${name.toUpperCase()}`;
    const place = (use: string, location: Location): Promise<Finding> => {
      const setting = `${prefix}_${use.toUpperCase()}_URL`;
      const cure =
        location.type === 'sftp'
          ? `Check ${setting}, ${prefix}_HOST_KEY and the key or password, and that their firewall lets this machine in.`
          : `Mount or make the folder and let this user write to it, or correct ${setting}.`;
      return examine(`${name} ${use}`, cure, () => judgeLocation(location, home, cure));
    };
    const keys = (): Promise<Finding> =>
      examine(
        `${name} pgp`,
        `Check ${prefix}_PGP_KEY_FILE, OPENSDU_PGP_PRIVATE_KEY_FILE and OPENSDU_PGP_PASSPHRASE.`,
        () => probePgp(pgp).then(() => ok('The keys can be used.')),
      );
    return [
      place('send', sendTo),
      ...(collectFrom ? [place('collect', collectFrom)] : []),
      ...(pgp.recipientKeyFile || pgp.privateKeyFile ? [keys()] : []),
    ];
  });
  return Promise.all(findings);
}

async function judgeLocation(location: Location, home: string, cure: string): Promise<Verdict> {
  const { path } = location;
  if (location.type === 'folder' && (await checkWritable(path)) !== path) {
    // Elsewhere it is likely a share that is not mounted, and files left in its place would reach nobody.
    return path.startsWith(join(home, '/')) ? ok(`${path} will be made.`) : failed(`${path} is not there.`, cure);
  }
  const where = location.type === 'sftp' ? `${location.host}:${path}` : path;
  return ok(`${where} holds ${counted(await probeLocation(location), 'file')}.`);
}
