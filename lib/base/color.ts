/** The WCAG contrast ratio between white and a colour written #rrggbb: from 1 for white to 21 for black. */
export function contrastWithWhite(color: string): number {
  const linear = (at: number): number => {
    const channel = parseInt(color.slice(at, at + 2), 16) / 255;
    return channel <= 0.04045 ? channel / 12.92 : ((channel + 0.055) / 1.055) ** 2.4;
  };
  return 1.05 / (0.2126 * linear(1) + 0.7152 * linear(3) + 0.0722 * linear(5) + 0.05);
}
