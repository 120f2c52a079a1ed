import type { Api } from '@standing/sdk';
import { useMutation, type UseMutationResult, useQueryClient } from '@tanstack/react-query';
import { createContext, use } from 'react';
import type { Failure } from '../api';
import { asMember } from './visit';

export const AccountId = createContext('');

type Call = <Reply>(path: string, body?: object) => Promise<Reply>;

/** Calls the product API, under this account's path. */
export function useAccountApi(): Call {
  const base = `/v1/accounts/${encodeURIComponent(use(AccountId))}`;
  return (path, body) => asMember(`${base}/${path}`, body);
}

export interface Command {
  path: string;
  body: Api.Purchase | Api.PlanChange | Api.CommandTarget | Api.PortalRequest;
}

export type Commander = UseMutationResult<unknown, Failure, Command> & { retry: () => void };

/** Sends a command. A reply with a `url` leads on to the provider; after any other, the page is read again. */
export function useCommand(onDone?: () => void): Commander {
  const [call, client] = [useAccountApi(), useQueryClient()];
  const mutation = useMutation({
    mutationFn: ({ path, body }: Command) =>
      call<Api.Checkout | Api.CommandResult | Api.PortalLink>(path, body),
    async onSettled(reply) {
      if (reply?.url) return location.assign(reply.url);
      void client.invalidateQueries({ queryKey: ['invoices'] });
      await client.invalidateQueries({ queryKey: ['overview'] });
      if (reply) onDone?.();
    },
  });
  return { ...mutation, retry: () => mutation.variables && mutation.mutate(mutation.variables) };
}
