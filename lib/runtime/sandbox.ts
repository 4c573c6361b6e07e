/** What start-up needs of the sandbox. It is imported only when needed, so a live process never loads any of it. */
export { createSandbox } from '@/lib/sandbox/sandbox';
export { withSandboxSecrets } from '@/lib/sandbox/secrets';
export { startSimulators } from '@/lib/sandbox/simulators';
