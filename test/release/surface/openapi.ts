import { ok } from '../../support/http';
import { startStanding } from '../../support/standing';
import { type Facts, note } from './facts';

type Direction = 'request' | 'reply';

/** Each operation of the OpenAPI document, with its parameters and the fields of its request and replies. */
export async function openapi() {
  const standing = await startStanding({ role: 'api' });
  const { paths, components } = await ok(standing.anonymous.get('/openapi.json'));
  await standing.stop();
  const facts: Facts = {};

  const variants = (schema: any): any[] => {
    if (schema.$ref) return variants(components.schemas[schema.$ref.split('/').pop()]);
    return [schema, ...(schema.anyOf ?? schema.oneOf ?? schema.allOf ?? []).flatMap(variants)];
  };

  function noteField(thing: string, name: string, schema: any, required: boolean, direction: Direction) {
    const all = variants(schema);
    const nullable = all.some((one) => one.nullable || one.type === 'null');
    note(facts, thing, ...all.flatMap(({ type }) => (type ? `${name}:${type}` : [])));
    // A caller relies on leaving a field out or sending null, and on a reply doing neither.
    const promises =
      direction === 'request'
        ? { taken: true, optional: !required, nullable }
        : { always: required, 'not null': !nullable };
    for (const [word, holds] of Object.entries(promises)) if (holds) note(facts, thing, `${name} ${word}`);
    noteSchema(`${thing} .${name}`, schema, direction);
  }

  function noteSchema(thing: string, schema: any, direction: Direction) {
    for (const { enum: values, items, properties = {}, required = [] } of variants(schema)) {
      if (values) note(facts, thing, ...values.map(String));
      if (items) noteSchema(`${thing}[]`, items, direction);
      for (const [name, field] of Object.entries(properties))
        noteField(thing, name, field, required.includes(name), direction);
    }
  }

  for (const [path, operations] of Object.entries<any>(paths)) {
    for (const [method, { parameters = [], requestBody, responses }] of Object.entries<any>(operations)) {
      const route = `${method.toUpperCase()} ${path.replace(/\{\w+\}/g, '{}')}`;
      note(facts, route, ...Object.keys(responses));
      note(facts, `${route} request`);
      for (const { name, in: place, schema = {}, required } of parameters)
        if (place !== 'path') noteField(`${route} request`, `${place}/${name}`, schema, required, 'request');
      noteSchema(`${route} request`, requestBody?.content['application/json']?.schema ?? {}, 'request');
      for (const [status, { content }] of Object.entries<any>(responses))
        noteSchema(`${route} ${status}`, content?.['application/json']?.schema ?? {}, 'reply');
    }
  }
  return facts;
}

/** The one addition that breaks a caller: a new field of a released request that must be given. */
export const newDemands = (released: Facts, present: Facts) =>
  Object.entries(released).flatMap(([thing, words]) =>
    (present[thing] ?? [])
      .filter((word) => word.endsWith(' taken') && !words.includes(word))
      .filter((word) => !present[thing].includes(word.replace(/taken$/, 'optional')))
      .map((word) => `${thing}: ${word.replace(/taken$/, 'is required')}`),
  );
