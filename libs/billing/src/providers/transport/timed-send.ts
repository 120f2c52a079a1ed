import { request as http } from 'node:http';
import { request as https } from 'node:https';
import { type Env, readEnv, SECOND } from '@standing/platform';
import { z } from 'zod';
import type { Send } from '../provider';
import { ProviderError } from '../provider-error';

const SETTINGS = { STANDING_PROVIDER_TIMEOUT_SECONDS: z.coerce.number().min(0.1).max(120).default(10) };
const utf8 = new TextDecoder();

/** The time-out covers the whole reply, body included. Not `fetch`, which costs several times the processor time. */
export function timedSend(provider: string, env: Env): Send {
  const seconds = readEnv(env, SETTINGS).STANDING_PROVIDER_TIMEOUT_SECONDS;
  return (url, { method, headers, body }) =>
    new Promise((resolve, reject) => {
      const options = { method, headers: { 'user-agent': 'Standing', ...headers } };
      const request = (url.startsWith('https:') ? https : http)(url, options, (response) => {
        const chunks: Buffer[] = [];
        response.on('data', (chunk: Buffer) => chunks.push(chunk)).on('error', reject);
        response.on('end', () => {
          const { statusCode: status = 0, headers } = response;
          resolve({ status, headers, text: utf8.decode(Buffer.concat(chunks)) });
        });
      });
      const timer = setTimeout(() => {
        reject(new ProviderError('unreachable', `${provider} did not answer within ${seconds} s.`));
        request.destroy();
      }, seconds * SECOND);
      request.on('error', reject).on('close', () => clearTimeout(timer));
      request.end(body);
    });
}
