import { BASELINE_DROP, cssFont, type Shape } from "./shapes";

const ALIGNMENTS = { start: "left", middle: "center", end: "right" } as const;

function paint(pen: CanvasRenderingContext2D, shape: Shape): void {
  pen.fillStyle = shape.color;
  pen.strokeStyle = shape.color;
  if (shape.kind === "rectangle") {
    pen.fillRect(shape.x, shape.y, shape.width, shape.height);
  } else if (shape.kind === "line") {
    pen.beginPath();
    for (const [x, y] of shape.points) pen.lineTo(x, y);
    pen.lineWidth = shape.width;
    pen.lineJoin = "round";
    pen.stroke();
  } else {
    pen.translate(...shape.at);
    if (shape.isTurned) pen.rotate(-Math.PI / 2);
    pen.font = cssFont(shape.font);
    pen.textAlign = ALIGNMENTS[shape.anchor];
    pen.textBaseline = "alphabetic";
    pen.fillText(shape.text, 0, shape.font.size * BASELINE_DROP);
  }
}

export function paintShapes(pen: CanvasRenderingContext2D, shapes: Shape[]): void {
  for (const shape of shapes) {
    pen.save();
    paint(pen, shape);
    pen.restore();
  }
}
