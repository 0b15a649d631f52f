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

/** They are of the run as it is shown, even if the file has changed since. */
export function exportsOf({ grammar, run, number, place, step }: Shown<Grammar>): Export[] {
  const views = [
    place.page !== undefined && "Page",
    (run.steps !== null || run.closest !== undefined) && "Derivation",
    run.tried.length > 0 && "Chart",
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
        const part = { Page: place, Derivation: { step: step ?? 0 } }[view];
        const argument = { ...part, run: number, format, chart: view !== "Derivation" };
        return (await grammar.execute("exportRun", argument)).text;
      },
    })),
  );
}
