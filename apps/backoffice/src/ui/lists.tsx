import DownloadIcon from '@mui/icons-material/FileDownloadOutlined';
import { Box, Button, Card, Stack, TablePagination } from '@mui/material';
import type { ReactNode } from 'react';
import {
  DataTable,
  type DataTableProps,
  FilterLiveForm,
  ListBase,
  type ListBaseProps,
  SearchInput,
  SelectInput,
  useListContext,
} from 'react-admin';
import { csvUrl } from '../api/data-provider';
import type { Choice, Total } from '../api/types';
import { atLeast, humanize } from './format';
import { Empty, Page, Panel, Waiting } from './page';
import { Hint } from './text';

interface ListProps extends Pick<ListBaseProps, 'resource' | 'sort' | 'filter' | 'perPage'> {
  title: string;
  about?: ReactNode;
  actions?: ReactNode;
  /** A `Table`. */
  children: ReactNode;
  /** Set for a list whose rows change by themselves. */
  live?: boolean;
}

export const listUrl = (resource: string, filter: object): string =>
  `/${resource}?filter=${encodeURIComponent(JSON.stringify(filter))}`;

/** `Rows` shows an error in place, so it needs no notice too. */
const queryOptions = (live?: boolean): object => ({
  onError: () => undefined,
  refetchInterval: live && 5000,
});

/** A page with one list, whose filters, order and page are kept in the URL. */
export function ListPage({
  title,
  about,
  actions,
  filters,
  banner,
  empty,
  live,
  children,
  ...list
}: ListProps & { filters?: ReactNode; banner?: ReactNode; empty: ReactNode }): ReactNode {
  return (
    <ListBase perPage={25} storeKey={false} queryOptions={queryOptions(live)} {...list}>
      <Page title={title} about={about} actions={actions}>
        {banner}
        <Card>
          {filters && <Filters>{filters}</Filters>}
          <Rows empty={empty}>{children}</Rows>
        </Card>
      </Page>
    </ListBase>
  );
}

/** A short list inside another page. */
export function ListPanel({
  title,
  about,
  actions,
  empty,
  live,
  children,
  ...list
}: ListProps & { empty: string }): ReactNode {
  return (
    <ListBase
      perPage={5}
      storeKey={false}
      disableSyncWithLocation
      queryOptions={queryOptions(live)}
      {...list}
    >
      <Panel title={title} about={about} actions={actions} flush>
        <Rows empty={<Hint sx={{ px: 2.5, pb: 2.5, fontSize: 13.5 }}>{empty}</Hint>}>{children}</Rows>
      </Panel>
    </ListBase>
  );
}

function useFiltered(): { filtered: boolean; clear: ReactNode } {
  const list = useListContext();
  const { setFilters } = list;
  const filterValues = list.filterValues as object;
  const clear = (
    <Button variant="text" size="small" onClick={() => setFilters({})}>
      Clear filters
    </Button>
  );
  return { filtered: Object.keys(filterValues).length > 0, clear };
}

function Filters({ children }: { children: ReactNode }): ReactNode {
  const { filtered, clear } = useFiltered();
  return (
    <FilterLiveForm debounce={250}>
      <Stack
        direction="row"
        sx={{
          flexWrap: 'wrap',
          alignItems: 'center',
          gap: 1.25,
          px: 2.5,
          py: 2,
          borderBottom: 1,
          borderColor: 'divider',
          '& .MuiFormControl-root': { m: 0, minWidth: 136, width: 'auto' },
        }}
      >
        {children}
        {filtered && clear}
      </Stack>
    </FilterLiveForm>
  );
}

function Rows({ empty, children }: { empty: ReactNode; children: ReactNode }): ReactNode {
  const list = useListContext();
  const { filtered } = useFiltered();
  const { data, total = 0, perPage } = list;
  if (list.error || !data) return <Waiting error={list.error} />;
  if (data.length === 0)
    return filtered ? <Empty title="Nothing matches">Try other words, or fewer filters.</Empty> : empty;
  const all = atLeast({ total, ...(list.meta as Omit<Total, 'total'>) });
  return (
    <>
      <Box tabIndex={0} sx={{ overflowX: 'auto', outlineOffset: '-2px !important' }}>
        {children}
      </Box>
      {(total > data.length || (total > 25 && perPage <= 100)) && (
        <TablePagination
          component="div"
          count={total}
          page={Math.min(list.page, Math.ceil(total / perPage)) - 1}
          rowsPerPage={perPage}
          onPageChange={(_, index) => list.setPage(index + 1)}
          onRowsPerPageChange={({ target }) => list.setPerPage(Number(target.value))}
          showFirstButton={list.page > 2}
          rowsPerPageOptions={[25, 50, 100].includes(perPage) ? [25, 50, 100] : []}
          labelDisplayedRows={({ from, to }) => `${from.toLocaleString()}–${to.toLocaleString()} of ${all}`}
          sx={{ borderTop: 1, borderColor: 'divider' }}
        />
      )}
    </>
  );
}

export const Table = (props: DataTableProps): ReactNode => (
  <DataTable bulkActionButtons={false} rowClick={false} hover={Boolean(props.rowClick)} {...props} />
);

export const Search = ({ source = 'q', label }: { source?: string; label: string }): ReactNode => (
  <SearchInput
    source={source}
    placeholder={label}
    helperText={false}
    slotProps={{ htmlInput: { 'aria-label': label, maxLength: 300 } }}
    sx={{ flex: '1 1 260px' }}
  />
);

export const Choose = ({
  source,
  label,
  among,
  all = 'All',
}: {
  source: string;
  label: string;
  among: (Choice | string)[];
  all?: string;
}): ReactNode => (
  <SelectInput
    source={source}
    label={label}
    choices={among.map((choice) =>
      typeof choice === 'string' ? { id: choice, name: humanize(choice) } : choice,
    )}
    emptyText={all}
    translateChoice={false}
    helperText={false}
  />
);

export function ExportButton(): ReactNode {
  const list = useListContext();
  return (
    <Button
      href={csvUrl(list.resource, list.filterValues as Record<string, unknown>)}
      download
      startIcon={<DownloadIcon />}
    >
      Export CSV
    </Button>
  );
}
