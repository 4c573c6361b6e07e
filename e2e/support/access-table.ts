/**
 * Who may use each page, route and action. `e2e/access.spec.ts` fails for any in the build that has no row here. Roles
 * are written out, not taken from the permissions, so that widening one takes two deliberate changes.
 *
 * A path is a GET, unless a method is given. `/folder#one #two` are the actions of a folder. A `*` marks an address that
 * names one owner's record, which the others who are admitted must not be shown.
 */
import { ROLES } from '@/lib/base/roles';

export const PARENTS = ['payer', 'payee', 'other-parent'] as const;
const EMPLOYERS = ['employer', 'other-employer'] as const;
export const EVERYONE = ['stranger', ...PARENTS, ...EMPLOYERS, ...ROLES] as const;

export type Who = (typeof EVERYONE)[number];

export interface Rule {
  admits: readonly Who[];
  owner?: Who;
}

// prettier-ignore
const TABLE: [admits: readonly Who[], entries: string[], owner?: Who][] = [
  [EVERYONE, [
    '/', '/accessibility', '/privacy', '/not-found', '/problem',
    '/help', '/help/counties', '/help/fees', '/help/receiving', '/help/tax-refunds', '/help/timing', '/help/ways-to-pay',
    '/activate', '/activate/account', '/activate/code', '/activate/sent', '/activate#askForCode #enterCode #setUpAccount',
    '/pay', '/pay/review/[token]', '/pay/done/[token]', '/pay/track/[token]', '/pay#begin #confirm #cancel',
    '/sign-in', '/sign-in/code', '/sign-in/session', 'POST /sign-in/session',
    '/sign-in#signInAction #secondFactorAction #signOutAction',
    '/reset-password', '/reset-password#askForLink #choosePassword',
    '/verify-email/release', '/verify-email#releaseAddress', '/not-me', '/not-me#freeze',
    '/employer', '/employer/sign-up', '/employer/template', '/employer/invitation/[token]',
    '/employer#sendSignUpLink #createSignIn #acceptAsNewUser',
    '/staff/join', '/staff/join#join',
    '/sandbox', '/sandbox#signInAsDemo #signInAsStaff #moveOn', '/sandbox/sample-payroll',
    '/sandbox/files', '/sandbox/files/[name]', '/sandbox/files/[name]/download',
    '/sandbox/mailbox', '/sandbox/mailbox/[id]', '/sandbox/mailbox/[id]/pdf', '/sandbox/mailbox/[id]#replyToText',
    '/sandbox/phone', '/sandbox/phone#dial #play #skipToOpening', '/sandbox/test-data', '/sandbox/test-data#actOnCharge',
    '/sandbox/bank-error', '/sandbox/bank-error#plantAction',
  ]],
  // It takes a vendor's signature, and no sign-in, as do Twilio's webhooks in lib/server/twilio.ts.
  [[], ['POST /api/stripe/webhook']],

  [[...PARENTS, ...EMPLOYERS, ...ROLES], ['/sign-in/stay']],
  [[...PARENTS, ...EMPLOYERS], [
    '/security', '/security/authenticator', '/security/email', '/security/mobile', '/security/mobile/code',
    '/security/notices', '/security/password', '/security/recovery-codes',
    '/security#saveEmail #savePassword #addApp #changeApp #putCodesAway #saveMobile #enterMobileCode #forgetMobile',
    '/security#saveNotices #signOutOne #signOutAll',
    '/verify-email', '/verify-email#confirmAddress #sendLinkAgain',
    '/employer/register', '/employer#askToRegister #enterCode #accept',
  ]],

  [PARENTS, [
    '/account', '/security/pin', '/security#savePin', '/account/address', '/account/address#changeAddress',
    '/account/bills', '*/account/bills/[order]/[file]', '/account/statements', '/account/statements/[file]',
    '/account/pay#startPayment', '*/account/pay/[draft]', '*/account/pay/[draft]/bank',
    '/account/pay/[draft]#confirmPayment #payByCardInstead', '/account/pay/[draft]/bank#addAccount',
    '/account/payments', '/account/payments/export.csv', '*/account/activity/[id]', '*/account/payments/[confirmation]',
    '*/account/payments/[confirmation]/receipt.pdf', '*/account/payments/[confirmation]/cancel',
    '*/account/payments/[confirmation]/retry', '*/account/payments/[confirmation]/retry/[date]',
    '/account/payments/[confirmation]/cancel#cancel', '/account/payments/[confirmation]/retry#pickDate #consentToRetry',
    '/account/autopay', '/account/autopay/new', '*/account/autopay/[id]', '*/account/autopay/[id]/cancel',
    '*/account/autopay/review/[draft]', '/account/autopay#draft #authorize #change',
    '/account/methods', '/account/methods/bank', '*/account/methods/[method]/confirm', '*/account/methods/[method]/remove',
    '/account/methods#addCard #addAccount #confirmAccount #remove',
    '/account/requests', '/account/requests/new', '/account/requests/new/details', '*/account/requests/[reference]',
    '/account/requests/new/details#reportMissing',
  ], 'payer'],
  [['payer'], ['/account/pay']],
  [['payee', 'other-parent'], [
    '/account/received', '*/account/received/[id]', '/account/received/statements', '/account/received/statements/[file]',
    '/account/received#reportCheck #askForCheck',
    '/account/direct-deposit', '/account/direct-deposit/new', '/account/direct-deposit/review', '/account/direct-deposit/stop',
    '/account/direct-deposit#giveAccount #chooseProof #confirmAccount #discardDraft #cancelRequest #freezeRequest #stop',
  ], 'payee'],

  [['employer'], [
    '', '/accounts', '/accounts/add', '/accounts#saveAccount #dropAccount #askToMerge',
    '/remit', 'POST /remit/upload', '/remit#fillRoster #repeatLast #forgetColumns',
    '/remittances', '*/remittances/[id]', '*/remittances/[id]/cancel', '*/remittances/[id]/download/[name]',
    '*/remittances/[id]/pay', '*/remittances/[id]/review', '*/remittances/[id]/rows/[row]',
    '/remittances/[id]#answerPayDate #answerColumns #discard #searchRows #workOnRows #saveRow',
    '/remittances/[id]#savePlan #askApproval #confirm #cancel #sendAgain',
    '/repeats', '/repeats#skipOrStop', '/team', '/team#sendInvitation #withdraw #changeMember #saveSafeguards',
    '/roster', '/roster/add', '*/roster/[order]', '/roster#searchRoster #addToRoster #saveEmployee',
    '/new-hires', '/new-hires/add', '/new-hires/template', 'POST /new-hires/upload',
    '*/new-hires/uploads/[id]', '*/new-hires/uploads/[id]/rows/[row]',
    '/new-hires#report #withdraw #answerColumns #saveRow #dropRow #reportRows #discard',
  ].map((entry) => entry.replace(/\/|$/, '/employer/[employer]$&')), 'employer'],

  [ROLES, ['/staff', '/staff/denied']],
  [['agent', 'researcher', 'supervisor', 'county-worker', 'auditor'], [
    '/staff/search', '/staff/search#find', '/staff/people/[id]', '/staff/people/[id]#finish #showContact',
    '/staff/people/[id]/payments/[confirmation]', '/staff/people/[id]/disbursements/[disbursement]',
  ]],
  [['agent', 'researcher', 'supervisor', 'auditor'], ['/staff/employers/[fein]']],
  [['agent', 'supervisor'], [
    '/staff/calls', '/staff/calls#takeNext #putBack #closeOrDefer',
    '/staff/people/[id]#sendCode #checkCode #review #mailLetter #unlock #textLink #sendStatement #sendIncome #saveAddress',
    '/staff/people/[id]/pay', '/staff/people/[id]/pay/[draft]', '/staff/people/[id]/pay#begin #addAccount #confirm #steerCard #chargeCard',
    '/staff/people/[id]/autopay', '/staff/people/[id]/autopay/[draft]', '/staff/people/[id]/autopay#changeAutopay #draftChange #authorizeChange',
    '/staff/people/[id]/deposit', '/staff/people/[id]/deposit#draftDeposit #confirmDeposit #askToStop #endDeposit',
    '/staff/people/[id]/payments#cancel #reschedule #retry #sendReceipt',
  ]],
  [['agent', 'researcher', 'supervisor'], [
    '/staff/people/[id]#note', '/staff/people/[id]/payments#askRefund #askCorrection',
    '/staff/people/[id]/disbursements#changeDisbursement', '/staff/work#showNumberAction',
  ]],
  [['agent', 'researcher', 'supervisor', 'accountant', 'auditor'], ['/staff/work', '/staff/work/[id]', '/staff/work/approval/[id]']],
  [['agent', 'researcher', 'supervisor', 'accountant'], [
    '/staff/work#approvalAction #assignAction #closeAction #disbursementAction #dueDateAction #noteAction',
  ]],
  [['researcher', 'supervisor', 'accountant'], [
    '/staff/work/[id]/post', '/staff/files#settleDoubtAction',
    '/staff/work#applyAction #chooseOrdersAction #employerAction #goneBackAction #postAction #returnMoneyAction',
  ]],
  [['researcher', 'supervisor'], ['/staff/blocks', '/staff/blocks#placeBlockAction #liftBlockAction']],
  [['supervisor'], [
    '/staff/people/[id]#allowDebits', '/staff/work#liftLimitAction',
    '/staff/states', '/staff/states/[fips]', '/staff/states#changeAccountAction #removeAccountAction',
  ]],
  [['supervisor', 'accountant'], [
    'POST /staff/files/upload', '/staff/files#retryDeliveriesAction #sendAgainAction #holdFileAction',
    '/staff/reconciliation#reconcileAction #recordCheckAction', '/staff/reports#drawSampleAction #verdictAction',
    '/staff/today#closeDayAction #retryJobsAction',
  ]],
  [['supervisor', 'accountant', 'auditor'], [
    '/staff/files', '/staff/files/reports/[id]', '/staff/files/sent/[name]', '/staff/reconciliation',
    '/staff/reports', '/staff/reports/[report]', '/staff/reports/[report]/[file]',
  ]],
  [['supervisor', 'accountant', 'auditor', 'administrator'], ['/staff/today']],
  [['supervisor', 'administrator'], ['/staff/today#announceAction #endAnnouncementAction']],
  [['administrator'], ['/staff/team', '/staff/team/[id]', '/staff/team#invite #saveDuties #resetSignIn #switchAccess']],
  [['auditor'], ['/staff/audit']],
];

function keysOf(entry: string): string[] {
  const [place, ...actions] = entry.split(/ ?#/);
  if (actions.length > 0) return actions.map((action) => `${place}#${action}`);
  return [place.startsWith('/') ? `GET ${place}` : place];
}

export const RULES = new Map<string, Rule>(
  TABLE.flatMap(([admits, entries, owner]) =>
    entries.flatMap((entry) =>
      keysOf(entry.replace('*', '')).map(
        (key) => [key, { admits, owner: entry.includes('*') ? owner : undefined }] as const,
      ),
    ),
  ),
);
