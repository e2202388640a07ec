// The lowest WCAG contrast ratio of any text on the page, with that text.
() => {
  const channels = (colour) => colour.match(/[\d.]+/g).map(Number);
  const linear = (level) => (level <= 0.04045 ? level / 12.92 : ((level + 0.055) / 1.055) ** 2.4);
  const luminance = (colour) => {
    const [red, green, blue] = channels(colour).map((level) => linear(level / 255));
    return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
  };
  const background = (element) => {
    const colour = getComputedStyle(element).backgroundColor;
    return channels(colour)[3] === 0 ? background(element.parentElement) : colour;
  };
  const ratio = (element) => {
    const [one, other] = [getComputedStyle(element).color, background(element)].map(luminance);
    return (Math.max(one, other) + 0.05) / (Math.min(one, other) + 0.05);
  };
  const hasText = (element) =>
    [...element.childNodes].some((node) => node.nodeType === Node.TEXT_NODE && node.data.trim());
  return [...document.querySelectorAll("body :not(script)")]
    .filter(hasText)
    .map((element) => [ratio(element), element.textContent])
    .reduce((lowest, each) => (each[0] < lowest[0] ? each : lowest));
}
