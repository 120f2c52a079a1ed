import { alpha, Box } from '@mui/material';
import type { Upcoming } from '@standing/sdk';
import type { ReactNode } from 'react';
import { fillOf } from '../layout/theme';
import { date, DAY } from '../ui/format';
import { NOTICES, STATES } from './states';

/** The states side by side. Widths go by the root of their length, so that a week stays visible beside years. */
export function TimelineBar({
  periods,
  now,
  asOf,
}: {
  periods: Upcoming[];
  now: number;
  asOf: number | null;
}): ReactNode {
  const starts = periods.map(({ from }) => Date.parse(from));
  const present = Math.max(now, starts[0] ?? now);
  const end = Math.max(present, ...starts) + 14 * DAY;
  return (
    <Box
      role="img"
      aria-label={periods.map(({ state, from }) => `${STATES[state].name} from ${date(from)}`).join(', ')}
      sx={{ display: 'flex', gap: '2px', py: 2.75 }}
    >
      {periods.map(({ state, from, notices: [notice] }, index) => {
        const sameState = periods[index - 1]?.state === state;
        const [start, stop] = [Date.parse(from), starts[index + 1] ?? end];
        const isLast = index === periods.length - 1;
        const share = (instant: number): number =>
          Math.min(100, Math.max(0, (100 * (instant - start)) / (stop - start || 1)));
        const holds = (instant: number): boolean => start <= instant && (instant < stop || isLast);
        const fill = fillOf(STATES[state].tone);
        const hatch = `repeating-linear-gradient(135deg, ${alpha(fill, 0.55)} 0 4px, ${alpha(fill, 0.2)} 4px 8px)`;
        return (
          <Box
            key={index}
            title={`${STATES[state].name} from ${date(from)}`}
            sx={{
              position: 'relative',
              flex: `${Math.sqrt((stop - start) / DAY) + 0.2} 1 0`,
              minWidth: 2,
              containerType: 'inline-size',
            }}
          >
            <Box
              sx={{
                height: 22,
                borderRadius: '4px',
                maskImage: isLast ? 'linear-gradient(90deg, #000 calc(100% - 40px), transparent)' : 'none',
              }}
              style={{
                background: `linear-gradient(90deg, ${fill} ${share(present)}%, transparent 0), ${hatch}`,
              }}
            />
            <Box
              sx={{
                position: 'absolute',
                top: 26,
                fontSize: 12,
                color: 'text.secondary',
                whiteSpace: 'nowrap',
                '@container (max-width: 88px)': { display: 'none' },
              }}
            >
              {sameState && notice ? NOTICES[notice].name : STATES[state].name}
            </Box>
            {holds(present) && <Marker at={share(present)} label="Now" />}
            {asOf !== null && holds(asOf) && <Marker at={share(asOf)} />}
          </Box>
        );
      })}
    </Box>
  );
}

const Marker = ({ at, label }: { at: number; label?: string }): ReactNode => (
  <Box
    style={{ left: `${at}%` }}
    sx={{
      position: 'absolute',
      top: -5,
      height: 30,
      zIndex: 1,
      borderLeft: `2px ${label ? 'solid' : 'dashed'}`,
      borderColor: 'text.primary',
    }}
  >
    <Box
      sx={{ position: 'absolute', top: -17, transform: 'translateX(-50%)', fontSize: 11.5, fontWeight: 650 }}
    >
      {label}
    </Box>
  </Box>
);
