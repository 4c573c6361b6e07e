'use client';

import type { ReactNode } from 'react';
import { CheckboxField } from '../form/fields';
import { useField } from '../form/form';

/** A box that appears only once the server has asked for it. */
export function Confirmation({ name, label }: { name: string; label: string }): ReactNode {
  const { error, value } = useField(name);
  return error || value ? <CheckboxField name={name} label={label} /> : null;
}
