import type { Stage } from '../timetable';

export async function sendStatements(_stage: Stage): Promise<void> {}
