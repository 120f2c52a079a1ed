import { alpha, type Theme, type ThemeOptions } from '@mui/material';

/** Text colours for light and dark, and the colour of a fill. Indigo is for Forever Trial alone. */
const TONES = {
  green: ['#166534', '#86efac', '#22a559'],
  blue: ['#075985', '#7dd3fc', '#1aa3e8'],
  indigo: ['#4338ca', '#b4bffd', '#6366f1'],
  amber: ['#854d0e', '#fcd34d', '#eab308'],
  orange: ['#9a3412', '#fdba74', '#f97316'],
  red: ['#b01b1b', '#fca5a5', '#ef4444'],
  grey: ['#465063', '#c3cad6', '#8b96a8'],
} as const;

export type Tone = keyof typeof TONES;

export const fillOf = (tone: Tone): string => TONES[tone][2];
export const inkOf = (tone: Tone) => (theme: Theme) => TONES[tone][theme.palette.mode === 'dark' ? 1 : 0];
export const tintOf = (tone: Tone): string => alpha(fillOf(tone), 0.14);

export const MONOSPACE = 'ui-monospace, SFMono-Regular, Menlo, Consolas, monospace';

const PALETTES = {
  light: {
    primary: { main: '#0f766e' },
    error: { main: '#c42020' },
    background: { default: '#f6f7f9', paper: '#ffffff' },
    text: { primary: '#171c26', secondary: '#586174' },
    divider: '#e2e5eb',
  },
  dark: {
    primary: { main: '#4fd8c4', contrastText: '#062a26' },
    error: { main: '#f98b8b', contrastText: '#330808' },
    background: { default: '#0e1117', paper: '#161b24' },
    text: { primary: '#e9ecf2', secondary: '#a0a9ba' },
    divider: '#29303d',
    action: { selected: 'rgba(255, 255, 255, 0.09)' },
  },
};

function themeFor(mode: 'light' | 'dark'): ThemeOptions {
  const palette = PALETTES[mode];
  const { primary, background, text, divider } = palette;
  const focusRing = { outline: `2px solid ${primary.main}`, outlineOffset: 1 };
  const components = {
    MuiCssBaseline: {
      styleOverrides: {
        ':focus-visible': focusRing,
        'input, textarea, [tabindex="-1"]': { outline: 'none !important' },
      },
    },
    MuiButtonBase: {
      defaultProps: { disableRipple: true },
      styleOverrides: { root: { '&.Mui-focusVisible': focusRing } },
    },
    MuiButton: {
      defaultProps: { disableElevation: true, variant: 'outlined' },
      styleOverrides: {
        root: {
          whiteSpace: 'nowrap',
          flexShrink: 0,
          minWidth: 0,
          '& .MuiButton-startIcon > svg': { fontSize: 17 },
        },
        outlined: {
          color: text.primary,
          background: background.paper,
          borderColor: alpha(text.primary, 0.18),
        },
      },
    },
    MuiPaper: { styleOverrides: { root: { backgroundImage: 'none' } } },
    MuiCard: { defaultProps: { variant: 'outlined' }, styleOverrides: { root: { borderRadius: 12 } } },
    MuiDialog: { styleOverrides: { paper: { borderRadius: 14, border: `1px solid ${divider}` } } },
    MuiLink: { defaultProps: { underline: 'hover' }, styleOverrides: { root: { fontWeight: 500 } } },
    MuiTextField: { defaultProps: { variant: 'outlined', size: 'small', fullWidth: true } },
    MuiFormControl: { defaultProps: { variant: 'outlined', size: 'small' } },
    MuiOutlinedInput: {
      styleOverrides: {
        root: { background: background.paper },
        notchedOutline: { borderColor: alpha(text.primary, 0.2) },
      },
    },
    MuiTooltip: {
      defaultProps: { disableInteractive: true },
      styleOverrides: { tooltip: { background: '#262d3b', fontSize: 12 } },
    },
    MuiTableRow: { styleOverrides: { root: { 'tbody &:last-child > td': { borderBottom: 0 } } } },
    MuiTableCell: {
      styleOverrides: {
        root: { borderColor: divider },
        sizeSmall: {
          padding: '9px 12px',
          '&:first-of-type': { paddingLeft: 20 },
          '&:last-of-type': { paddingRight: 20 },
        },
        head: { color: text.secondary, fontSize: 12, fontWeight: 600, whiteSpace: 'nowrap' },
      },
    },
  } as const;
  return {
    palette: { mode, ...palette },
    shape: { borderRadius: 8 },
    typography: {
      fontFamily: '"Inter Variable", system-ui, sans-serif',
      h1: { fontSize: 24, fontWeight: 680, letterSpacing: '-0.02em', lineHeight: 1.25 },
      h2: { fontSize: 15, fontWeight: 620, lineHeight: 1.4 },
      h6: { fontSize: 17, fontWeight: 620 },
      body1: { fontSize: 14 },
      body2: { fontSize: 13.5 },
      caption: { fontSize: 12.5, lineHeight: 1.45 },
      button: { fontSize: 13.5, fontWeight: 550, textTransform: 'none' },
    },
    components,
  };
}

export const lightTheme = themeFor('light');
export const darkTheme = themeFor('dark');
