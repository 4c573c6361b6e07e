/** Fails a whole thorough run in which some page was never audited in one of its languages. */
import { readdirSync } from 'node:fs';
import type { FullConfig, Reporter, Suite, TestCase, TestResult } from '@playwright/test/reporter';
import { languagesOf, pagesOfBuild } from './built-pages';

export default class AuditedPages implements Reporter {
  private audited = new Set<string | undefined>();
  private isWhole = false;

  printsToStdio = (): boolean => false;

  onBegin(config: FullConfig, suite: Suite): void {
    const files = new Set(suite.allTests().map(({ location }) => location.file));
    this.isWhole = files.size === readdirSync(config.rootDir).filter((name) => name.endsWith('.spec.ts')).length;
  }

  onTestEnd(_test: TestCase, { annotations }: TestResult): void {
    for (const { type, description } of annotations) if (type === 'audited') this.audited.add(description);
  }

  async onEnd(): Promise<{ status: 'failed' } | undefined> {
    if (!this.isWhole) return undefined;
    const wanted = pagesOfBuild().flatMap((route) => languagesOf(route).map((language) => `${language} ${route}`));
    const missed = wanted.filter((each) => !this.audited.has(each));
    console.log(`${wanted.length - missed.length} of ${wanted.length} pages were audited, counting each language.`);
    for (const each of missed) console.log(`  Never audited: ${each}`);
    return missed.length > 0 ? { status: 'failed' } : undefined;
  }
}
