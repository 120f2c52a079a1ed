let offset = 0;

/** The service's time, whatever the reader's own clock says. */
export const serviceNow = (): number => Date.now() + offset;

export function setServiceClock({ headers }: Response): void {
  const time = headers.get('Standing-Time');
  if (time) offset = Date.parse(time) - Date.now();
}
