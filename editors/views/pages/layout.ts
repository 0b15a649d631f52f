// Places a run's text so that its picture gets as large as it can. panel.css has the layouts.

/** The text is above the picture, or beside it; in `wide` the verdict and the tabs are too. */
type Layout = "stacked" | "beside" | "wide";

/** From this width on, a column holds the verdict and the tabs. */
const WIDE_PIXELS = 880;
const BESIDE_PIXELS = 420;
/** By this factor a picture must grow, to be worth a layout that is worse for the text. */
const WORTHWHILE = 1.1;
/** This share of the page's height can be taken from the text, for a picture that is small. */
const MOST_TAKEN = 0.08;

/**
 * `scale` measures how large the picture can be in the layout that is set. With `isSettled`, the
 * present one stays while it is good enough, so that turning a page moves no button.
 */
export function chooseLayout(main: HTMLElement, scale: () => number, isSettled: boolean): void {
  main.style.removeProperty("--spare");
  if (isSettled && scale() >= 1) {
    return;
  }
  const scaleIn = (layout: Layout) => {
    main.dataset.layout = layout;
    return scale();
  };
  const side = innerWidth >= WIDE_PIXELS ? "wide" : "beside";
  const merit = (layout: Layout) => scaleIn(layout) / (hasBrokenSteps(main) ? WORTHWHILE ** 2 : 1);
  const isSide = innerWidth >= BESIDE_PIXELS && merit(side) * WORTHWHILE >= merit("stacked");
  main.dataset.layout = isSide ? side : "stacked";
}

/** Whether a step of a derivation takes more than one line. */
function hasBrokenSteps(main: HTMLElement): boolean {
  const heights = [...main.querySelectorAll(".derivation .step")].map((step) => step.clientHeight);
  return Math.max(...heights) > 1.5 * Math.min(...heights);
}

/** Gives the text above a picture the height that the picture does not need, or takes a little. */
export function spareHeight(main: HTMLElement, pixels: number): void {
  const spare = Math.floor(Math.max(-MOST_TAKEN * innerHeight, pixels));
  main.style.setProperty("--spare", `${spare}px`);
}
