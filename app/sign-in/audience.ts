export type Audience = 'parent' | 'employer' | 'staff';

/** Everyone signs in on one page. Where they are going says who they probably are, and so which words they need. */
export function audienceOf(next: string): Audience {
  if (next.startsWith('/staff')) return 'staff';
  return next.startsWith('/employer') ? 'employer' : 'parent';
}
