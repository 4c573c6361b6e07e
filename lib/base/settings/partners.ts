/** Where files are exchanged with the bank, the state and the unit's accountants. */
import { fileURLToPath } from 'node:url';

/** `ledger` is the unit's own accounting system, which only receives. */
export type PartnerName = 'bank' | 'state' | 'ledger';

export type Location =
  | { type: 'folder'; path: string }
  | {
      type: 'sftp';
      host: string;
      port: number;
      username: string;
      password: string | null;
      privateKeyFile: string | null;
      /** As `ssh-keygen -l` prints it: SHA256:… */
      hostKey: string;
      path: string;
    };

export interface PgpKeyFiles {
  /** Files that we send are encrypted to this key, and named with `.pgp` added. */
  recipientKeyFile: string | null;
  /** Decrypts what we collect, and signs what we encrypt. */
  privateKeyFile: string | null;
  passphrase: string | null;
}

export interface Partner {
  sendTo: Location;
  collectFrom: Location | null;
  pgp: PgpKeyFiles;
}

export interface Variables {
  get(name: string): string | null;
  /** The path that a variable names, having checked that the file can be read. */
  file(name: string): string | null;
  fault(name: string, cure: string): void;
}

export function readPartner(
  name: PartnerName,
  variables: Variables,
  defaults: Pick<Partner, 'sendTo' | 'collectFrom'>,
): Partner {
  const prefix = `OPENSDU_${name.toUpperCase()}`;
  return {
    sendTo: readLocation(prefix, 'SEND_URL', variables) ?? defaults.sendTo,
    collectFrom: readLocation(prefix, 'COLLECT_URL', variables) ?? defaults.collectFrom,
    pgp: {
      recipientKeyFile: variables.file(`${prefix}_PGP_KEY_FILE`),
      privateKeyFile: variables.file('OPENSDU_PGP_PRIVATE_KEY_FILE'),
      passphrase: variables.get('OPENSDU_PGP_PASSPHRASE'),
    },
  };
}

function readLocation(prefix: string, suffix: string, variables: Variables): Location | null {
  const name = `${prefix}_${suffix}`;
  const value = variables.get(name);
  if (!value) return null;
  const url = URL.parse(value);
  if (url?.protocol === 'file:' && !url.host) return { type: 'folder', path: fileURLToPath(url) };
  if (url?.protocol !== 'sftp:' || !url.username || !url.hostname || url.password) {
    variables.fault(name, `Use file:///folder or sftp://user@host/folder, with any password in ${prefix}_PASSWORD`);
    return null;
  }

  const hostKey = variables.get(`${prefix}_HOST_KEY`) ?? '';
  if (!/^SHA256:[A-Za-z\d+/]{43}=?$/.test(hostKey)) {
    variables.fault(`${prefix}_HOST_KEY`, "Give the server's fingerprint as ssh-keygen -l prints it: SHA256:…");
  }
  const password = variables.get(`${prefix}_PASSWORD`);
  const privateKeyFile = variables.file(`${prefix}_SSH_KEY_FILE`);
  if (!password && !privateKeyFile) variables.fault(`${prefix}_SSH_KEY_FILE`, `Set this or ${prefix}_PASSWORD`);
  return {
    type: 'sftp',
    host: url.hostname,
    port: Number(url.port || 22),
    username: decodeURIComponent(url.username),
    password,
    privateKeyFile,
    hostKey,
    path: decodeURIComponent(url.pathname) || '.',
  };
}
