import * as fs from 'node:fs';
import path from 'node:path';
import ssh2, { type Attributes, type SFTPWrapper } from 'ssh2';

const { STATUS_CODE, flagsToString } = ssh2.utils.sftp;

/** Each happens once. The rename faults wait for a rename to a visible name: a publish or a set-aside. */
export type SftpFault =
  | 'drop-during-write'
  | 'drop-during-read'
  | 'drop-before-rename'
  | 'drop-after-rename'
  /** Reports a write as done without doing it. */
  | 'lose-write'
  /** Never answers a write. */
  | 'stall-write'
  /** Answers a stat with the protocol's catch-all failure. */
  | 'fail-stat';

export interface FileService {
  root: string;
  /** True, once, if the fault is due. */
  strikes(fault: SftpFault): boolean;
  drop(): void;
  onRenamed(to: string): void;
}

/** Less than clients ask for, as the protocol allows. */
const READ_LIMIT = 20_000;

/** Answers one SFTP channel from a folder. Synchronous, so that requests take effect in the order sent. */
export function serveFiles(sftp: SFTPWrapper, { root, strikes, drop, onRenamed }: FileService): void {
  const local = (remote: string): string => path.join(root, path.posix.resolve('/', remote));
  const files = new Map<string, number>();
  const listings = new Map<string, string[]>();
  const fdOf = (handle: Buffer): number => files.get(handle.toString()) ?? -1;
  let dropped = false;

  function hangUp(): void {
    dropped = true;
    drop();
  }

  function on<A extends unknown[]>(request: string, answer: (id: number, ...args: A) => void): void {
    sftp.on(request, (id: number, ...args: A) => {
      if (dropped) return;
      try {
        answer(id, ...args);
      } catch (error) {
        const missing = (error as NodeJS.ErrnoException).code === 'ENOENT';
        sftp.status(id, missing ? STATUS_CODE.NO_SUCH_FILE : STATUS_CODE.FAILURE);
      }
    });
  }
  const ok = (id: number): void => sftp.status(id, STATUS_CODE.OK);

  on('OPEN', (id, remote: string, flags: number) => {
    files.set(String(id), fs.openSync(local(remote), flagsToString(flags) ?? 'r'));
    sftp.handle(id, Buffer.from(String(id)));
  });
  on('READ', (id, handle: Buffer, position: number, length: number) => {
    if (position > 0 && strikes('drop-during-read')) return hangUp();
    const data = Buffer.alloc(Math.min(length, READ_LIMIT));
    const count = fs.readSync(fdOf(handle), data, 0, data.length, position);
    if (count > 0) sftp.data(id, data.subarray(0, count));
    else sftp.status(id, STATUS_CODE.EOF);
  });
  on('WRITE', (id, handle: Buffer, position: number, data: Buffer) => {
    if (strikes('stall-write')) return;
    if (strikes('lose-write')) return ok(id);
    const cut = strikes('drop-during-write');
    fs.writeSync(fdOf(handle), data, 0, cut ? data.length >> 1 : data.length, position);
    if (cut) hangUp();
    else ok(id);
  });
  on('CLOSE', (id, handle: Buffer) => {
    if (!listings.delete(handle.toString())) fs.closeSync(fdOf(handle));
    files.delete(handle.toString());
    ok(id);
  });
  on('STAT', (id, remote: string) => {
    if (strikes('fail-stat')) throw new Error('Failure');
    sftp.attrs(id, attributes(fs.statSync(local(remote))));
  });
  on('OPENDIR', (id, remote: string) => {
    const paths = fs.readdirSync(local(remote)).map((name) => path.join(local(remote), name));
    listings.set(String(id), paths);
    sftp.handle(id, Buffer.from(String(id)));
  });
  on('READDIR', (id, handle: Buffer) => {
    const page = listings.get(handle.toString())!.splice(0, 50);
    if (page.length === 0) return sftp.status(id, STATUS_CODE.EOF);
    sftp.name(
      id,
      page.map((file) => ({ filename: path.basename(file), longname: '', attrs: attributes(fs.lstatSync(file)) })),
    );
  });
  on('MKDIR', (id, remote: string) => {
    fs.mkdirSync(local(remote));
    ok(id);
  });
  on('REMOVE', (id, remote: string) => {
    fs.unlinkSync(local(remote));
    ok(id);
  });
  // Overwrites, as many servers do in spite of the protocol.
  on('RENAME', (id, from: string, to: string) => {
    const visible = !path.posix.basename(to).startsWith('.');
    if (visible && strikes('drop-before-rename')) return hangUp();
    fs.renameSync(local(from), local(to));
    if (visible) onRenamed(path.posix.resolve('/', to));
    if (visible && strikes('drop-after-rename')) return hangUp();
    ok(id);
  });

  sftp.once('close', () => {
    dropped = true;
    for (const fd of files.values()) fs.closeSync(fd);
  });
}

function attributes({ mode, uid, gid, size, atimeMs, mtimeMs }: fs.Stats): Attributes {
  return { mode, uid, gid, size, atime: Math.floor(atimeMs / 1000), mtime: Math.floor(mtimeMs / 1000) };
}
