/** Every page, route and action of the console is made by one of these, which cannot be called without a permission. */
import { redirect } from 'next/navigation';
import type { ReactNode } from 'react';
import { homeOf, signedInVisit, type SignedIn } from '@/app/_lib/auth';
import type { RouteProps } from '@/app/_lib/route';
import { goTo, type Visit } from '@/app/_lib/visit';
import { refuse, type FormAction } from '@/components/form/state';
import { may, type Permission, type Refused, type StaffActor } from '@/lib/domain/access';
import { audit } from '@/lib/domain/audit/record';
import { FieldsRefused } from './form';
import { saying } from './said';

export interface StaffVisit extends Visit, SignedIn {
  actor: StaffActor;
}

/** Where an action leads, and what that page then says was done. */
export interface Done {
  /** The form's own page, unless given. */
  to?: string;
  said?: string;
}

/** A permission, or any one of several. */
type Needed = Permission | [Permission, ...Permission[]];

const DENIED = '/staff/denied';

export async function staffVisit(permission: Needed): Promise<StaffVisit> {
  const here = await signedInVisit();
  const { ctx, actor } = here;
  if (actor.kind !== 'staff') redirect(here.href(homeOf(here)));
  if (![permission].flat().some((each) => may(actor, each))) {
    await audit(ctx, actor, { action: 'was-denied', detail: String(permission) });
    redirect(DENIED);
  }
  return { ...here, actor, language: 'en', href: (path) => path };
}

/** By name, since an error from the command's bundle is of another class. */
function isNamed(error: unknown, name: 'Denied' | 'Refused'): error is Refused {
  return (error as Error | null)?.name === name;
}

/** The domain checks again, and may deny more than the permission does. */
async function guarded<Result>(permission: Needed, work: (here: StaffVisit) => Promise<Result>): Promise<Result> {
  const here = await staffVisit(permission);
  try {
    return await work(here);
  } catch (error) {
    if (!isNamed(error, 'Denied')) throw error;
    await audit(here.ctx, here.actor, { action: 'was-denied', detail: error.message });
    redirect(DENIED);
  }
}

export function staffPage<Param extends string = never>(
  permission: Needed,
  render: (here: StaffVisit, props: RouteProps<Param>) => Promise<ReactNode>,
): (props: RouteProps<Param>) => Promise<ReactNode> {
  return (props) => guarded(permission, (here) => render(here, props));
}

export function staffRoute<Param extends string = never>(
  permission: Needed,
  answer: (here: StaffVisit, request: Request, params: Record<Param, string>) => Promise<Response>,
): (request: Request, props: Pick<RouteProps<Param>, 'params'>) => Promise<Response> {
  return (request, { params }) => guarded(permission, async (here) => answer(here, request, await params));
}

/** A `Refused` from the domain or a form's reader is shown on the form, which keeps what was typed. */
export function staffAction(permission: Needed, act: (here: StaffVisit, form: FormData) => Promise<Done>): FormAction {
  return async (_, form) =>
    guarded(permission, async (here) => {
      try {
        const { to = here.path, said } = await act(here, form);
        goTo(saying(here.ctx, to, said));
      } catch (error) {
        if (!isNamed(error, 'Refused')) throw error;
        if (error instanceof FieldsRefused) return refuse(form, ...error.errors);
        return refuse(form, { field: error.field, message: error.message });
      }
    });
}
