/** Stops a command with this message alone. It names what is wrong and the fix. */
export class StartupError extends Error {}
