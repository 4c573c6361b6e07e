/** Lays one notice out as plain text and as HTML. */
import { escapeHtml } from '@/lib/base/html';
import { pathIn, type Language } from '@/lib/base/language';
import { formatPhone } from '@/lib/base/identifiers';
import { translator } from '@/lib/messages';
import type { Context } from '../context';

export interface NoticeContent {
  language: Language;
  sender: string;
  accent: string;
  subject: string;
  paragraphs: string[];
  facts: [label: string, value: string][];
  quote: { heading: string; text: string } | null;
  link: { label: string; url: string } | null;
  footer: string;
}

/** Our name and our number, as they head and end everything that we send. */
export function letterheadOf(
  ctx: Context,
  language: Language,
): Pick<NoticeContent, 'language' | 'sender' | 'accent' | 'footer'> {
  return {
    language,
    sender: translator(language, 'payments')('unit', { state: ctx.policy.name }),
    accent: ctx.policy.accentColor,
    footer: translator(language, 'notices')('help', { phone: formatPhone(ctx.policy.contact.phone) }),
  };
}

export function linkTo(
  ctx: Context,
  language: Language,
  label: string,
  path: string,
): NonNullable<NoticeContent['link']> {
  return { label, url: ctx.settings.url + pathIn(language, path) };
}

export function asText({ sender, paragraphs, facts, quote, link, footer }: NoticeContent): string {
  const table = facts.map(([label, value]) => `${label}: ${value}`).join('\n');
  const blocks = [
    ...paragraphs,
    table,
    quote && `${quote.heading}:\n${quote.text}`,
    link && `${link.label}: ${link.url}`,
    `${sender}\n${footer}`,
  ];
  return `${blocks.filter(Boolean).join('\n\n')}\n`;
}

export function asHtml(content: NoticeContent): string {
  const { language, sender, accent, subject, paragraphs, facts, quote, link, footer } = content;
  const tag = (name: string, style: string, text: string): string =>
    `<${name} style="${style}">${escapeHtml(text)}</${name}>`;
  const cell = 'padding:10px 0;border-top:1px solid #dfe3e8;vertical-align:top';
  const rows = facts.map(
    ([label, value]) =>
      `<tr>${tag('th', `${cell};text-align:left;font-weight:400`, label)}${tag('td', `${cell};text-align:right;font-weight:700`, value)}</tr>`,
  );
  return `<!doctype html>
<html lang="${language}"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width">${tag('title', '', subject)}</head>
<body style="margin:0;background:#fff;color:#1b1f24;font:16px/1.5 system-ui,sans-serif">
<main style="max-width:560px;margin:0 auto;padding:24px 20px">
${tag('p', `margin:0;font-weight:700;color:${accent}`, sender)}
${tag('h1', 'margin:12px 0 16px;font-size:24px;line-height:1.25', subject)}
${paragraphs.map((text) => tag('p', 'margin:0 0 12px', text)).join('\n')}
<table style="width:100%;margin:20px 0;border-collapse:collapse">${rows.join('')}</table>
${quote ? tag('h2', 'margin:0 0 4px;font-size:16px', quote.heading) + tag('p', 'margin:0 0 20px', quote.text) : ''}
${link ? `<p><a href="${escapeHtml(link.url)}" style="display:inline-block;padding:12px 20px;border-radius:8px;background:${accent};color:#fff;font-weight:700;text-decoration:none">${escapeHtml(link.label)}</a></p>` : ''}
${tag('p', 'margin:24px 0 0;font-size:14px;color:#4a5460', footer)}
</main></body></html>`;
}
