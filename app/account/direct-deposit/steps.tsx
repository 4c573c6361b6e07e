import type { ReactNode } from 'react';
import { StepIndicator } from '@/components/step-indicator';
import type { DepositVisit } from './visit';

export function EnrollSteps({ here: { t }, current }: { here: DepositVisit; current: 0 | 1 }): ReactNode {
  const steps = [t('enroll.steps.account'), t('enroll.steps.confirm')];
  return <StepIndicator label={t('enroll.steps.label', { step: current + 1 })} steps={steps} current={current} />;
}
