import { createHash, generateKeyPairSync, randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { mkdir } from 'node:fs/promises';
import { createServer, type AddressInfo, type Socket } from 'node:net';
import ssh2, { type AuthContext, type ParsedKey } from 'ssh2';
import type { Location } from '@/lib/vendors/file-exchange';
import { serveFiles, type SftpFault } from './sftp-files';

export type { SftpFault };

export interface SftpServer {
  /** Signs in by password. The path is under the root folder, with or without a leading slash. */
  location(path: string): Extract<Location, { type: 'sftp' }>;
  /** Makes the fault happen once, at its next chance. */
  inject(fault: SftpFault): void;
  /** Injected faults that have yet to happen. */
  pendingFaults: SftpFault[];
  /** Every path that a file was renamed to, in order, hidden names aside: "/out/a.ach". */
  published: string[];
  /** The method of every attempt to sign in. */
  signIns: string[];
  /** A private key that the server accepts in place of the password. */
  clientKey: string;
  connectionCount(): number;
  close(): Promise<void>;
}

const USERNAME = 'opensdu';

/** A real SFTP server on 127.0.0.1 that serves a folder. */
export async function startSftpServer(rootFolder: string): Promise<SftpServer> {
  await mkdir(rootFolder, { recursive: true });
  const [hostKey, clientKey] = [newKey(), newKey()];
  const password = randomUUID();
  const pendingFaults: SftpFault[] = [];
  const published: string[] = [];
  const signIns: string[] = [];
  const sockets = new Set<Socket>();

  function strikes(fault: SftpFault): boolean {
    const index = pendingFaults.indexOf(fault);
    if (index >= 0) pendingFaults.splice(index, 1);
    return index >= 0;
  }

  function accepts(attempt: AuthContext): boolean {
    if (attempt.username !== USERNAME) return false;
    if (attempt.method === 'password') return attempt.password === password;
    if (attempt.method !== 'publickey' || !attempt.key.data.equals(parse(clientKey).getPublicSSH())) return false;
    // A client first asks, without a signature, whether its key would do.
    return !attempt.signature || parse(clientKey).verify(attempt.blob!, attempt.signature, attempt.hashAlgo) === true;
  }

  const listener = createServer({ noDelay: true }, (socket) => {
    sockets.add(socket.once('close', () => sockets.delete(socket)));
    new ssh2.Server({ hostKeys: [hostKey] }, (client) => {
      client.on('error', () => socket.destroy());
      client.on('authentication', (attempt) => {
        signIns.push(attempt.method);
        if (accepts(attempt)) attempt.accept();
        else attempt.reject(['publickey', 'password']);
      });
      client.on('session', (acceptSession) =>
        acceptSession().on('sftp', (acceptSftp) =>
          serveFiles(acceptSftp(), {
            root: rootFolder,
            strikes,
            drop: () => socket.destroy(),
            onRenamed: (to) => published.push(to),
          }),
        ),
      );
    }).injectSocket(socket);
  });
  await once(listener.listen(0, '127.0.0.1'), 'listening');
  const { port } = listener.address() as AddressInfo;
  const digest = createHash('sha256').update(parse(hostKey).getPublicSSH()).digest('base64');

  return {
    location: (path) => ({
      type: 'sftp',
      host: '127.0.0.1',
      port,
      username: USERNAME,
      password,
      privateKeyFile: null,
      hostKey: `SHA256:${digest.replace(/=+$/, '')}`,
      path,
    }),
    inject: (fault) => void pendingFaults.push(fault),
    pendingFaults,
    published,
    signIns,
    clientKey,
    connectionCount: () => sockets.size,
    async close() {
      for (const socket of sockets) socket.destroy();
      await new Promise((resolve) => listener.close(resolve));
    },
  };
}

function newKey(): string {
  const { privateKey } = generateKeyPairSync('ec', { namedCurve: 'prime256v1' });
  return privateKey.export({ type: 'sec1', format: 'pem' }).toString();
}

function parse(key: string): ParsedKey {
  const parsed = ssh2.utils.parseKey(key);
  if (parsed instanceof Error) throw parsed;
  return parsed;
}
