import { redirect } from 'next/navigation';
import { staffPage } from '../_lib/guard';

export default staffPage('see-reports', async () => redirect('/staff/reports/collections'));
