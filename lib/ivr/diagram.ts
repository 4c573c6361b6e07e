/** The flow as Mermaid diagrams, one for each section, for docs/phone-flow.md. */
import { SECTIONS } from './flow';
import type { Step } from './step';

function shapeOf(name: string, step: Step): string {
  if (step.does) return `${name}([${name}])`;
  if (step.entry ?? step.card ?? step.consent) return `${name}[/${name}/]`;
  return step.choices ? `${name}[${name}]` : `${name}{${name}}`;
}

export function flowDiagram(): string {
  const sections = Object.entries(SECTIONS).map(([title, steps]) => {
    const entries: [string, Step][] = Object.entries(steps);
    const lines = entries.flatMap(([name, step]) => {
      const onward = step.leadsTo.filter((to) => to !== name).map((to) => (to in steps ? to : `${to}:::elsewhere`));
      return [shapeOf(name, step), ...onward.map((to) => `${name} --> ${to}`)];
    });
    const body = ['classDef elsewhere stroke-dasharray: 4', ...lines].map((line) => `  ${line}\n`).join('');
    return `## ${title}\n\n\`\`\`mermaid\nflowchart TD\n${body}\`\`\`\n`;
  });
  return [
    '# The call flow\n',
    'Drawn from the step table in `lib/ivr`. To draw it again, run `npx vitest run lib/ivr/diagram.test.ts --update`.\n',
    'A box is a menu, a slanted box takes a number, a card or a spoken consent, a diamond only decides, and a rounded box\n' +
      'is a queue, a transfer or the end. A dashed box is in another section. The keys that work everywhere are not drawn.\n',
    ...sections,
  ].join('\n');
}
