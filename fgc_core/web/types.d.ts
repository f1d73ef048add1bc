// The shapes that the pieces share. Scene is figures/scene.py, and Frame is screens/frames.py.

type Point = { x: number; y: number };
type Box = Point & { w: number; h: number };
type Message = { op: string; [key: string]: unknown };
type Send = (message: Message) => void;

/** What `mount(root, send)` gives. Data is stale if it predates a message that the piece sent. */
type Piece<Data> = { show(data: Data, isStale?: boolean): void; remove(): void };

/** The piece that draws it, its key, and its data. */
type Part = [string, string, never];

type Pen = { colour: string; width: number; dash: number[]; opacity: number; track?: number };
type SceneNode = Point & { id: number; name: string; label: string; inside: boolean };
type SceneEdge = {
  id: number;
  /** Only in the editor. Unlike `id`, which is an index, it outlasts a deletion. */
  identity?: number;
  u: number;
  v: number;
  safe: boolean;
  state: number;
  cost: number;
  bend: number;
  faint: boolean;
  marked: boolean;
  label: string;
  note: string;
  pen: number;
  tint: string;
  /** Like edges that are drawn as one line share this number. `count` says how many they are. */
  line: number;
  count: number;
};
type Outline = { name: string; colour: string; gap: number; walks: number[][] };
type Scene = {
  nodes: SceneNode[];
  edges: SceneEdge[];
  pens: Pen[];
  aspect: number;
  size: number;
  radius: number;
  dashes: boolean;
  legend: [string, string][];
  swatches: Record<string, Pen>;
  colours: Record<string, [string, string]>;
  omitted: string;
  shade: number[][];
  on_map: boolean;
  coins: number[];
  outlines: Outline[];
  halos: boolean;
};
type Hit = { node?: SceneNode; edge?: SceneEdge; isLabel?: boolean };
type Drag = { move(at: Point): void; end(at: Point): void; cancel(): void };

/** One picture. The camera is fitted again when `camera` changes. */
type Picture = {
  scene: Scene;
  camera: string;
  heading?: string;
  click?: string;
  movable?: boolean;
  options?: { labels: string; support: boolean };
  editing?: { rearranged: boolean; refusal: string; edge_ids: number[] };
};

/** One moment of a screen. `back`, `next` and `play` are the keys of other frames. */
type Frame = {
  key: string;
  pictures: Picture[];
  head: string;
  chart: string;
  panel: string;
  table?: { data: import("./table.js").TableData; under: string };
  back?: string;
  next?: string;
  play?: string;
  replay?: string;
  next_label: string;
  count: string;
  seconds: number;
};

/** A scene's nodes and edges may be places in `pool`. Frames last as long as `version`. */
type Frames = { frames: Frame[]; pool: string[]; version: string; is_complete?: boolean };
