// The pictures that can be saved of a run.
import type { Format } from "../protocol";
import type { Grammar } from "./grammar";
import type { Shown } from "./run";

const FORMATS: { format: Format; name: string; extension: string }[] = [
  { format: "svg", name: "SVG", extension: "svg" },
  { format: "dot", name: "Graphviz DOT", extension: "dot" },
  { format: "latex", name: "LaTeX", extension: "tex" },
];

export interface Export {
  label: string;
  /** That of the format. */
  name: string;
  extension: string;
  fileName: string;
  write(): Promise<string>;
}

export function exportsOf({ grammar, run, number, place }: Shown<Grammar>): Export[] {
  const views = [
    (run.steps !== null || run.closest !== undefined) && "Derivation",
    run.tried.length > 0 && "Chart",
    place.page !== undefined && "Page",
  ].filter((view) => view !== false);
  if (views.length === 0) {
    throw new Error("this run has neither a derivation nor a chart to export.");
  }
  const stem = grammar.name.replace(/(?<=.)\.[^.]*$/, "");
  return views.flatMap((view) =>
    FORMATS.map(({ format, name, extension }) => ({
      label: `${view === "Page" ? "The page in view" : view} as ${name}`,
      name,
      extension,
      fileName: `${stem}-${view.toLowerCase()}.${extension}`,
      async write() {
        const part = view === "Chart" ? {} : { ...place, step: place.step ?? 0 };
        const argument = { ...part, run: number, format, chart: view !== "Derivation" };
        return (await grammar.execute("exportRun", argument)).text;
      },
    })),
  );
}
