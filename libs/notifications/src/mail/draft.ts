const FIELDS = ['subject', 'heading', 'label', 'highlight', 'button', 'footnote'] as const;
type Fields = Record<(typeof FIELDS)[number], string | null>;

/** What a kind's template says: `field: value` lines, a line of three dashes, and paragraphs. */
export type Draft = Fields & {
  subject: string;
  paragraphs: string[];
};

export function parseDraft(output: string): Draft {
  const [head = '', ...body] = output.split(/^---$/m);
  const fields = Object.fromEntries(FIELDS.map((field) => [field, null])) as Fields;
  for (const line of head.split('\n').filter((text) => text.trim())) {
    const field = FIELDS.find((name) => line.trimStart().startsWith(`${name}:`));
    if (!field) throw new Error(`each line above "---" must begin with one of ${FIELDS.join(':, ')}:`);
    fields[field] = line.slice(line.indexOf(':') + 1).trim();
  }
  const paragraphs = body
    .join('---')
    .split(/\n\s*\n/)
    .map((paragraph) => paragraph.trim().replace(/\s*\n\s*/g, ' '))
    .filter(Boolean);
  if (!fields.subject || paragraphs.length === 0) {
    throw new Error('it must have a "subject:" line, then a line "---", then the text');
  }
  return { ...fields, subject: fields.subject, heading: fields.heading ?? fields.subject, paragraphs };
}

export function textOf(
  { heading, paragraphs, label, highlight, button, footnote }: Draft,
  link: string,
): string {
  const parts = [
    heading,
    ...paragraphs,
    highlight && [label, highlight].filter(Boolean).join(': '),
    button && `${button}:\n${link}`,
    footnote,
  ];
  return `${parts.filter(Boolean).join('\n\n')}\n`;
}
