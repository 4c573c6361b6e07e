/** The few routes that the edge treats apart from the rest. */
import type { IncomingMessage } from 'node:http';

const WEBHOOK = /^\/api\/(ivr\/voice|ivr\/events|stripe\/webhook|texts\/reply)(\?|$)/;
const UPLOAD = /^(\/es)?\/(employer\/\d+\/(remit|new-hires)|staff\/files)\/upload(\?|$)/;

/** It takes a vendor's signature, and no cookie. */
export function isWebhook({ url = '' }: IncomingMessage): boolean {
  return WEBHOOK.test(url);
}

/** Its route reads nothing until it knows who is asking, and then stops at a limit of its own. */
export function isUpload({ url = '', method }: IncomingMessage): boolean {
  return method === 'POST' && UPLOAD.test(url);
}
