import type { ReactNode } from 'react';

const PATHS = {
  check: 'M5 12.5l4.5 4.5L19 7.5',
  clock: 'M12 3a9 9 0 1 0 0 18 9 9 0 0 0 0-18zM12 7.5V12l3 2',
  alert: 'M12 4L2.5 20h19zM12 10v4.5M12 17.3v.1',
  pause: 'M9 6v12M15 6v12',
  lock: 'M5 11h14v9H5zM8 11V8a4 4 0 0 1 8 0v3',
  archive: 'M3 5h18v4H3zM5 9v10h14V9M10 13h4',
  star: 'M12 3l2.5 6.5L21 12l-6.5 2.5L12 21l-2.5-6.5L3 12l6.5-2.5z',
  mail: 'M3 6h18v12H3zM3 7l9 6.5L21 7',
};

export type IconName = keyof typeof PATHS;

export function Icon({ name }: { name: IconName }): ReactNode {
  return (
    <svg className="icon" viewBox="0 0 24 24" aria-hidden="true">
      <path d={PATHS[name]} />
    </svg>
  );
}
