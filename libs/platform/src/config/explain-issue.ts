import type { z } from 'zod';

const KINDS: Record<string, string> = {
  string: 'text',
  number: 'a number',
  int: 'a whole number',
  boolean: 'true or false',
  array: 'a list',
  tuple: 'a list',
  object: 'a set of keys and values',
  record: 'a set of keys and values',
};

const FORMATS: Record<string, string> = {
  email: 'an email address',
  url: 'a URL such as https://example.com',
  datetime: 'an ISO 8601 instant such as 2027-01-22T09:00:00Z',
};

/** Words a validation issue so that it follows the name of its key and says the fix. */
export const explainIssue: z.core.$ZodErrorMap = (issue) => {
  const unit = { string: ' characters', array: ' entries' }[issue.origin as string] ?? '';
  switch (issue.code) {
    case 'invalid_type': {
      const kind = KINDS[issue.expected] ?? issue.expected;
      return issue.input === undefined ? `is required: give ${kind}` : `must be ${kind}`;
    }
    case 'too_small':
      if (unit && issue.minimum === 1) return 'must not be empty';
      return `must be ${issue.inclusive === false ? 'more than' : 'at least'} ${issue.minimum}${unit}`;
    case 'too_big':
      return `must be at most ${issue.maximum}${unit}`;
    case 'invalid_value':
      return `must be one of: ${issue.values.map(String).join(', ')}`;
    case 'invalid_format':
      return FORMATS[issue.format] && `must be ${FORMATS[issue.format]}`;
    case 'unrecognized_keys': {
      const known = Object.keys((issue.inst as z.ZodObject).shape);
      return `is not a known key: remove it, or use one of ${known.join(', ')}`;
    }
    default:
      return undefined;
  }
};

export const pathOf = (issue: z.core.$ZodIssue): PropertyKey[] =>
  issue.code === 'unrecognized_keys' ? [...issue.path, ...issue.keys.slice(0, 1)] : issue.path;
