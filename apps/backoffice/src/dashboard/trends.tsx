import { Box } from '@mui/material';
import { BarChart } from '@mui/x-charts/BarChart';
import type { ReactNode } from 'react';
import type { Stats } from '../api/types';
import { fillOf, type Tone } from '../layout/theme';
import { utcDay } from '../ui/format';
import { Empty, Panel } from '../ui/page';

interface Series {
  label: string;
  tone: Tone;
  data: number[];
}

const sum = (counts: number[]): number => counts.reduce((a, b) => a + b, 0);

function Bars({
  days,
  series,
  height,
  empty,
}: {
  days: string[];
  series: Series[];
  height: number;
  empty: string;
}): ReactNode {
  if (series.every(({ data }) => sum(data) === 0)) return <Empty title={empty} />;
  return (
    <BarChart
      height={height}
      xAxis={[{ data: days.map(utcDay), disableTicks: true, categoryGapRatio: 0.35, tickLabelMinGap: 24 }]}
      yAxis={[{ tickMinStep: 1, tickNumber: 4, disableLine: true, disableTicks: true, width: 44 }]}
      series={series.map(({ tone, ...rest }) => ({ ...rest, color: fillOf(tone) }))}
      hideLegend={series.length === 1}
      grid={{ horizontal: true }}
      margin={{ left: 0, right: 20, top: 10, bottom: 0 }}
      borderRadius={3}
      skipAnimation
      sx={{
        '& .MuiChartsAxis-line': { strokeOpacity: 0.25 },
        '& .MuiChartsAxis-tickLabel': { opacity: 0.75 },
      }}
    />
  );
}

/** Loaded by itself, since the charts are a third of the app's weight. */
export default function Trends({ pastDays, comingDays }: Stats): ReactNode {
  const weeks = Array.from({ length: 12 }, (_, index) => pastDays.slice(-84).slice(index * 7, index * 7 + 7));
  return (
    <>
      <Panel title="Trials ending" about="Each day of the next three weeks, in UTC.">
        <Bars
          height={220}
          days={comingDays.map(({ day }) => day)}
          series={[
            {
              label: 'Trials ending',
              tone: 'blue',
              data: comingDays.map(({ trialsEnding }) => trialsEnding),
            },
          ]}
          empty="No trial ends in these weeks"
        />
      </Panel>
      <Box sx={{ gridColumn: '1 / -1' }}>
        <Panel title="Trials and first payments" about="Each of the last 12 weeks, by its first day.">
          <Bars
            height={200}
            days={weeks.map(([first]) => first?.day ?? '')}
            series={[
              {
                label: 'Trials started',
                tone: 'blue',
                data: weeks.map((week) => sum(week.map((day) => day.trialsStarted))),
              },
              {
                label: 'First payments',
                tone: 'green',
                data: weeks.map((week) => sum(week.map((day) => day.firstPayments))),
              },
            ]}
            empty="Nothing happened in these weeks"
          />
        </Panel>
      </Box>
    </>
  );
}
