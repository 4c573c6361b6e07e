import type { Context } from '../context';
import { findWorkItem } from './items';

export async function sendAlert(ctx: Context, itemId: number): Promise<void> {
  const item = await findWorkItem(ctx, itemId);
  ctx.log.error({ workItem: item.id, kind: item.kind }, item.summary);
  await ctx.mail.send({
    to: ctx.policy.contact.alertEmail,
    subject: `OpenSDU needs attention: ${item.kind}`,
    text: `${item.summary}\n\nFor details: ${ctx.settings.url}/staff/work/${item.id}\nor: opensdu work show ${item.id}\n`,
    messageId: `<alert-${item.id}@${new URL(ctx.settings.url).hostname}>`,
  });
}
