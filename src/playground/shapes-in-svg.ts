import { BASELINE_DROP, cssFont, type Shape } from "./shapes";

export function svgElement(name: string, attributes: Record<string, string | number>): SVGElement {
  const element = document.createElementNS("http://www.w3.org/2000/svg", name);
  for (const [attribute, value] of Object.entries(attributes)) element.setAttribute(attribute, String(value));
  return element;
}

function elementOf(shape: Shape): SVGElement {
  if (shape.kind === "rectangle") {
    const { x, y, width, height, color } = shape;
    return svgElement("rect", { x, y, width, height, fill: color });
  }
  if (shape.kind === "line") {
    const { points, color, width } = shape;
    return svgElement("polyline", { points: points.join(" "), fill: "none", stroke: color, "stroke-width": width });
  }
  const [x, y] = shape.at;
  const text = svgElement("text", {
    x,
    y: y + shape.font.size * BASELINE_DROP,
    fill: shape.color,
    "text-anchor": shape.anchor,
    ...(shape.isTurned && { transform: `rotate(-90 ${x} ${y})` }),
  });
  text.style.font = cssFont(shape.font);
  text.textContent = shape.text;
  return text;
}

export function svgGroup(shapes: Shape[], attributes: Record<string, string> = {}): SVGElement {
  const group = svgElement("g", attributes);
  for (const shape of shapes) group.append(elementOf(shape));
  return group;
}
