import { money } from '@standing/portal/browser';
import type { Api } from '@standing/sdk';
import { keepPreviousData, useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { day } from '../../shared/format';
import { Trouble } from '../parts/trouble';
import { say } from '../setup';
import { useAccountApi } from './account';

const TONES = { paid: 'good', open: 'warning', failed: 'danger', draft: '', refunded: '', void: '' };

/** Each read asks the provider, so they are read again only when the account's `version` changes. */
export function Invoices({ version }: { version: number }): ReactNode {
  const call = useAccountApi();
  const { data, error, isPending, refetch } = useQuery({
    queryKey: ['invoices', version],
    queryFn: async () => (await call<Api.List<Api.Invoice>>('invoices')).data,
    staleTime: Infinity,
    placeholderData: keepPreviousData,
  });
  return (
    <section className="card">
      <h2>{say('invoices.title')}</h2>
      <Trouble failure={error} retry={refetch} />
      {isPending && <p>{say('page.loading')}</p>}
      {data?.length === 0 && <p>{say('invoices.none')}</p>}
      {data && data.length > 0 && (
        <table>
          <thead>
            <tr>
              <th scope="col">{say('invoices.date')}</th>
              <th scope="col">{say('invoices.amount')}</th>
              <th scope="col">{say('invoices.status')}</th>
            </tr>
          </thead>
          <tbody>
            {data.map((invoice) => (
              <tr key={invoice.id}>
                <td>
                  {invoice.url ? <a href={invoice.url}>{day(invoice.issuedAt)}</a> : day(invoice.issuedAt)}
                </td>
                <td>{money(invoice)}</td>
                <td>
                  <span className={`tag ${TONES[invoice.status]}`}>{say(`invoices.${invoice.status}`)}</span>
                </td>
              </tr>
            ))}
          </tbody>
        </table>
      )}
    </section>
  );
}
