import { PAPER_STYLE, type PlotStyle } from '../../formats/plots/surface.js';

export const THEME_NAMES = ['dark', 'light'] as const;
export type ThemeName = (typeof THEME_NAMES)[number];

const DARK = {
  /** The first two lie behind the 3-D scene, at its middle and at its edge. */
  glow: '#182238',
  backdrop: '#080b13',
  surface: '#0f1420',
  raised: '#1a2233',
  rule: '#273047',
  muted: '#98a4ba',
  text: '#e9eef7',
  accent: '#6cb4ff',
  ray: '#ffc247',
  field: '#4ade9b',
  globe: '#1f3f6e',
  coast: '#b5cdf0',
  bubble: '#b3a4ff',
};

export type Theme = typeof DARK;

const LIGHT: Theme = {
  glow: '#ffffff',
  backdrop: '#ffffff',
  surface: '#ffffff',
  raised: '#eef1f6',
  rule: '#d5dae4',
  muted: '#525d70',
  text: '#141a26',
  accent: '#1668c7',
  ray: '#d97c00',
  field: '#0b9459',
  globe: '#d3e4fa',
  coast: '#30486e',
  bubble: '#6a4fd0',
};

export const THEMES = { dark: DARK, light: LIGHT };

/** The paper's colours, made light enough for a dark page. */
const DARK_SERIES =
  '#6cb4ff #ffa24d #4ade9b #f29ad0 #f5dd5d #9be3ff #b9a0ff #d6a08f #c3d64a #e9eef7 #ff6f8b #3fd4d9'.split(' ');

export const plotStyle = (theme: Theme, fontSize: number): PlotStyle => ({
  ink: theme === DARK ? '#b9c3d6' : theme.text,
  muted: theme === DARK ? '#7b879e' : PAPER_STYLE.muted,
  grid: theme === DARK ? '#20293d' : PAPER_STYLE.grid,
  band: theme === DARK ? '#2c3a58' : '#dbe7f7',
  colors: theme === DARK ? DARK_SERIES : PAPER_STYLE.colors,
  fontSize,
});

/** The style sheet takes its colours from here, as the canvases do. */
export function applyTheme(name: ThemeName): void {
  const { style } = document.documentElement;
  style.colorScheme = name;
  for (const [key, color] of Object.entries(THEMES[name])) style.setProperty(`--${key}`, color);
}

/** Canvases do not redraw when a font arrives, so it is waited for. */
export async function loadFonts(): Promise<void> {
  await document.fonts.load('12px Inter', 'aΔ').catch(() => {});
}
