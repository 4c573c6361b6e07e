import { notFound, redirect } from 'next/navigation';
import { errorOf } from '@/app/account/autopay/words';
import { Submit } from '@/components/form/form';
import { Panel, StaffForm } from '@/components/staff/kit';
import { termsState } from '@/lib/domain/autopay/setup';
import { ConsolePage } from '../../../../_lib/console-page';
import { staffPage } from '../../../../_lib/guard';
import { personPath, viewing } from '../../../_lib/person';
import { Script } from '../../../_lib/script';
import { authorizeChange } from '../actions';

export default staffPage<'id' | 'draft'>('serve-parents', async (here, { params }) => {
  const { id, draft } = await params;
  const { actor, language } = await viewing(here, id, 'verified', 'A change to autopay');
  const found = await termsState(here.ctx, actor, draft, language);
  const back = { href: personPath(id, '/autopay'), label: 'Autopay' };
  if (found.state === 'not-found') notFound();
  if (found.state === 'authorized') redirect(back.href);
  if (found.state === 'invalid')
    return <ConsolePage title="This change cannot be made" lead={errorOf(here, found, []).message} back={back} />;
  return (
    <ConsolePage title="Go over the change" lead="Nothing has changed yet." back={back}>
      <Panel>
        <StaffForm action={authorizeChange} hidden={{ person: id, draft, terms: found.review.terms }}>
          <Script language={language} words={found.review.authorization} />
          <Submit>Make the change</Submit>
        </StaffForm>
      </Panel>
    </ConsolePage>
  );
});
