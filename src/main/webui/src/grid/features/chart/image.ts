const MARGIN = 16;
const CAPTION = 32;

/** The chart as a PNG, under its caption and on the theme's background. */
export function imageOf(chart: HTMLCanvasElement, caption: string): Promise<Blob> {
  const { color, backgroundColor, fontFamily, direction } = getComputedStyle(chart.closest(".lg") ?? chart);
  const { clientWidth: width, clientHeight: height } = chart;
  const scale = chart.width / width;
  const image = document.createElement("canvas");
  image.width = (width + 2 * MARGIN) * scale;
  image.height = (height + CAPTION + 2 * MARGIN) * scale;
  const context = image.getContext("2d");
  if (context) {
    context.fillStyle = backgroundColor;
    context.fillRect(0, 0, image.width, image.height);
    context.scale(scale, scale);
    Object.assign(context, { fillStyle: color, font: `600 15px ${fontFamily}`, textBaseline: "top", direction });
    context.fillText(caption, direction === "rtl" ? MARGIN + width : MARGIN, MARGIN, width);
    context.drawImage(chart, MARGIN, MARGIN + CAPTION, width, height);
  }
  return new Promise((resolve, reject) =>
    image.toBlob((blob) => (blob ? resolve(blob) : reject(new RangeError("The image is too large.")))),
  );
}
