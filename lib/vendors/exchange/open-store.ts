import type { Location } from '../file-exchange';
import { folderStore } from './folder';
import { sftpStore } from './sftp';
import type { Store } from './store';

/** The caller must close it. */
export async function openStore(location: Location): Promise<Store> {
  return location.type === 'folder' ? folderStore(location.path) : sftpStore(location);
}
