import type { Api } from '@standing/sdk';
import { useMutation, useQuery } from '@tanstack/react-query';
import { type ReactNode, useEffect, useRef } from 'react';
import { moment } from '../../shared/format';
import { Button } from '../parts/button';
import { Note } from '../parts/note';
import { Trouble } from '../parts/trouble';
import { say } from '../setup';
import { useAccountApi } from './account';

/** A download link is short-lived, so the one on the page is renewed. */
const RENEW = 60_000;

/** Shows the latest export, which a mail may have announced. `wanted`: the customer came here for this card. */
export function ExportCard({ wanted }: { wanted: boolean }): ReactNode {
  const call = useAccountApi();
  const {
    data: latest,
    error,
    refetch,
  } = useQuery({
    queryKey: ['export'],
    queryFn: async () => (await call<Api.List<Api.Export>>('exports')).data[0] ?? null,
    refetchInterval: ({ state }) =>
      state.data?.status === 'pending' ? 1000 : state.data?.status === 'ready' && RENEW,
  });
  const start = useMutation({ mutationFn: () => call('exports', {}), onSuccess: () => refetch() });
  const busy = start.isPending || latest?.status === 'pending';
  const url = busy ? null : latest?.downloadUrl;

  const card = useRef<HTMLElement>(null);
  useEffect(() => {
    if (wanted) card.current?.querySelector('button')?.focus();
  }, [wanted]);

  return (
    <section className="card" ref={card}>
      <h2>{say('export.title')}</h2>
      <p aria-live="polite">
        {latest && url ? say('export.ready', { date: moment(latest.requestedAt) }) : say('export.text')}
      </p>
      <Trouble failure={start.error ?? error} retry={start.error ? () => start.mutate() : refetch} />
      {!busy && latest?.status === 'failed' && <Note tone="danger" text="export.failed" />}
      <div className="actions">
        {url && (
          <a className="button primary" href={url}>
            {say('export.download')}
          </a>
        )}
        <Button busy={busy} onClick={() => start.mutate()}>
          {say(busy ? 'export.preparing' : url ? 'export.again' : 'action.export')}
        </Button>
      </div>
    </section>
  );
}
