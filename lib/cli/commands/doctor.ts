/** `opensdu doctor`: whether this machine, with these settings, could run the unit. It changes nothing. */
import { counted } from '@/lib/base/counted';
import { BadSettings, loadSettings, type Environment, type Settings } from '@/lib/base/settings';
import { examineDatabase } from '../doctor/database';
import { failed, ok, skipped, type Finding } from '../doctor/finding';
import { examineHome, examinePartners } from '../doctor/places';
import { examineVendors } from '../doctor/vendors';
import { table, type Outcome } from '../output';

export async function doctor(environment: Environment): Promise<Outcome> {
  const checks = await findings(environment);
  const failures = checks.filter(({ status }) => status === 'failed').length;
  const rows = checks.flatMap(({ status, check, message, cure }) => [
    ...message.split('\n').map((line, index) => (index === 0 ? [status, check, line] : ['', '', line])),
    ...(cure ? [['', '', `→ ${cure}`]] : []),
  ]);
  return {
    json: { ok: failures === 0, checks },
    text: [...table(rows), '', failures === 0 ? 'No check failed.' : `${counted(failures, 'check')} failed.`],
    failed: failures > 0,
  };
}

async function findings(environment: Environment): Promise<Finding[]> {
  let settings: Settings;
  try {
    settings = loadSettings(environment);
  } catch (error) {
    if (!(error instanceof BadSettings)) throw error;
    return [
      ...error.faults.map(({ name, cure }) => ({ check: 'settings', ...failed(name, cure) })),
      { check: 'the rest', ...skipped('Nothing else can be checked until the settings are right.') },
    ];
  }
  const found = await Promise.all([
    examineHome(settings),
    examineDatabase(settings),
    examineVendors(settings),
    examinePartners(settings),
  ]);
  return [{ check: 'settings', ...ok(`They are complete for ${settings.mode} mode.`) }, ...found.flat()];
}
